import { code, ensure, literal } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { findDuplicate } from '../../../base/json/duplicates.ts'
import { ARRAY } from '../../../base/json/type-set.ts'
import { readBoolean } from '../operands.ts'

export const uniqueItems: Keyword<true, unknown[]> = {
  name: 'uniqueItems',
  appliesTo: ARRAY,
  fromData: 'must not have duplicates, as % says',
  read: (value, reader) => readBoolean(value, reader) || undefined,
  interpret(_, place, run) {
    const duplicate = findDuplicate(place.value, run.settings.limits.depth - place.depth - 1)
    return duplicate === undefined || run.fail(place, { i: duplicate[1], j: duplicate[0] })
  },
  generate(_, { value, depth }, generator) {
    const levels = code`${literal(generator.settings.limits.depth - 1)} - (${depth})`
    return ensure(code`${value}.length < 2 || ${generator.constant(findDuplicate)}(${value}, ${levels}) === undefined`)
  },
  message: ({ i, j }: { i: number; j: number }) => `must not have duplicates, but items ${j} and ${i} are equal`,
}
