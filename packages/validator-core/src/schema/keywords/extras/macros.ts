import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { exclusiveMaximum, exclusiveMinimum, maximum, minimum } from '../number/bounds.ts'
import { propertyNames } from '../object/property-names.ts'
import { readNames } from '../operands.ts'

function between(name: string, lower: Keyword<number>, upper: Keyword<number>): Keyword<never> {
  return {
    name,
    read(value, reader) {
      const [from, to] = readRange(value, reader)
      if (from === to && lower === exclusiveMinimum) reader.refuse('No number lies between these.')
      reader.apply(lower, from)
      return reader.apply(upper, to)
    },
  }
}

function readRange(value: unknown, reader: Reader): [number, number] {
  const isRange = Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] <= value[1]
  return isRange ? (value as [number, number]) : reader.refuse('Expected two numbers, the lower one first.')
}

export const range = between('range', minimum, maximum)
export const exclusiveRange = between('exclusiveRange', exclusiveMinimum, exclusiveMaximum)

/** Pydantic writes these for a bound on a union, or on a field that has a validator. */
export const shortBounds: readonly Keyword<never>[] = Object.entries({
  ge: minimum,
  gt: exclusiveMinimum,
  le: maximum,
  lt: exclusiveMaximum,
}).map(([name, bound]) => ({
  name,
  read(value, reader) {
    if (Number.isFinite(value)) return reader.apply(bound, value as number)
    const reason = `"${name}" takes a number. For dates, use "formatMinimum" or "formatMaximum".`
    if (reader.settings.strict) reader.doubt({ code: 'GATEPOST_UNKNOWN_KEYWORD', reason, isStrict: true })
    return undefined
  },
}))

// Unlike `properties` with `false`, this declares nothing, so it does not change which keys count as unknown.
export const prohibited: Keyword<never> = {
  name: 'prohibited',
  read: (value, reader) =>
    reader.apply(propertyNames, reader.subschema('child', { not: { enum: readNames(value, reader) } })),
}
