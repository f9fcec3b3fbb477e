import { code, ensure, literal } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { countCodePoints } from '../../../base/json/text.ts'
import { STRING } from '../../../base/json/type-set.ts'
import { isCount, readCount } from '../operands.ts'
import { plural } from '../wording.ts'

// A code point takes one or two UTF-16 units, so counting is only needed near the limit.

const isAtLeast = (text: string, limit: number): boolean =>
  text.length >= 2 * limit - 1 || countCodePoints(text) >= limit
const isAtMost = (text: string, limit: number): boolean => text.length <= limit || countCodePoints(text) <= limit

export const minLength: Keyword<number, string> = {
  name: 'minLength',
  fromData: 'must have at least as many characters as % says',
  appliesTo: STRING,
  read: readCount,
  hasFixedMessage: true,
  judgeBy: (limit, text) => (isCount(limit) ? isAtLeast(text, limit) : undefined),
  interpret: (limit, place, run) => isAtLeast(place.value, limit) || run.fail(place, { limit }),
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
  hasFixedMessage: true,
  judgeBy: (limit, text) => (isCount(limit) ? isAtMost(text, limit) : undefined),
  interpret: (limit, place, run) => isAtMost(place.value, limit) || run.fail(place, { limit }),
  generate(limit, { value }, generator) {
    const count = code`${generator.constant(countCodePoints)}(${value})`
    return ensure(code`${value}.length <= ${literal(limit)} || ${count} <= ${literal(limit)}`)
  },
  message: ({ limit }: { limit: number }) => `must be at most ${plural(limit, 'character')} long`,
}
