import { code, ensure, literal } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { countCodePoints } from '../../../base/json/text.ts'
import { STRING } from '../../../base/json/type-set.ts'
import { readCount } from '../operands.ts'
import { plural } from '../wording.ts'

// A code point takes one or two UTF-16 units, so counting is only needed near the limit.

export const minLength: Keyword<number, string> = {
  name: 'minLength',
  fromData: 'must have at least as many characters as % says',
  appliesTo: STRING,
  read: readCount,
  interpret: (limit, place, run) =>
    place.value.length >= 2 * limit - 1 || countCodePoints(place.value) >= limit || run.fail(place, { limit }),
  generate(limit, { value }, generator) {
    const count = code`${generator.constant(countCodePoints)}(${value})`
    return ensure(code`${value}.length >= ${literal(2 * limit - 1)} || ${count} >= ${literal(limit)}`)
  },
  message: ({ limit }: { limit: number }) =>
    limit === 1 ? 'must not be empty' : `must be at least ${plural(limit, 'character')} long`,
}

export const maxLength: Keyword<number, string> = {
  name: 'maxLength',
  fromData: 'must have at most as many characters as % says',
  appliesTo: STRING,
  read: readCount,
  interpret: (limit, place, run) =>
    place.value.length <= limit || countCodePoints(place.value) <= limit || run.fail(place, { limit }),
  generate(limit, { value }, generator) {
    const count = code`${generator.constant(countCodePoints)}(${value})`
    return ensure(code`${value}.length <= ${literal(limit)} || ${count} <= ${literal(limit)}`)
  },
  message: ({ limit }: { limit: number }) => `must be at most ${plural(limit, 'character')} long`,
}
