import { type Code, code, ensure, literal } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { NUMERIC } from '../../../base/json/type-set.ts'
import { readNumber } from '../operands.ts'

type Bound = Keyword<number, number>

function bound(
  name: string,
  comparison: Code,
  wording: string,
  holds: (value: number, limit: number) => boolean,
): Bound {
  return {
    name,
    appliesTo: NUMERIC,
    fromData: `must be ${wording} the value at %`,
    hasFixedMessage: true,
    read: readNumber,
    judgeBy: (limit, value) => (Number.isFinite(limit) ? holds(value, limit as number) : undefined),
    interpret: (limit, place, run) => holds(place.value, limit) || run.fail(place, { comparison, limit }),
    generate: (limit, { value }) => ensure(code`${value} ${comparison} ${literal(limit)}`),
    write: (limit) => ({ [name]: limit }),
    message: ({ limit }: { limit: number }) => `must be ${wording} ${limit}`,
  }
}

export const minimum: Bound = bound('minimum', code`>=`, 'at least', (value, limit) => value >= limit)
export const maximum: Bound = bound('maximum', code`<=`, 'at most', (value, limit) => value <= limit)
export const exclusiveMinimum: Bound = bound(
  'exclusiveMinimum',
  code`>`,
  'greater than',
  (value, limit) => value > limit,
)
export const exclusiveMaximum: Bound = bound('exclusiveMaximum', code`<`, 'less than', (value, limit) => value < limit)

/** Draft-04's spelling, in which `true` makes the inclusive bound beside it exclusive. */
function withFlag(exclusive: Bound, inclusive: Bound): Bound {
  return {
    ...exclusive,
    read(value, reader) {
      if (typeof value !== 'boolean') return reader.apply(exclusive, readNumber(value, reader))
      const limit = reader.sibling(inclusive.name)
      if (limit === undefined) reader.refuse(`As true or false, this needs "${inclusive.name}" beside it.`)
      return value ? reader.apply(exclusive, readNumber(limit, reader.at(inclusive.name))) : undefined
    },
  }
}

function unlessFlagged(inclusive: Bound, exclusive: Bound): Bound {
  return {
    ...inclusive,
    read: (value, reader) =>
      reader.sibling(exclusive.name) === true ? undefined : reader.apply(inclusive, readNumber(value, reader)),
  }
}

export const flaggedBounds: readonly Bound[] = [
  unlessFlagged(minimum, exclusiveMinimum),
  unlessFlagged(maximum, exclusiveMaximum),
  withFlag(exclusiveMinimum, minimum),
  withFlag(exclusiveMaximum, maximum),
]
