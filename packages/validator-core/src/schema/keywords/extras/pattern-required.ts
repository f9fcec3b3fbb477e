import type { Keyword } from '../../../base/graph/keyword.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { isListOfStrings, type JsonObject, keysOf } from '../../../base/json/values.ts'
import type { Pattern } from '../../../base/patterns/pattern.ts'
import { readPattern } from '../operands.ts'

export const patternRequired: Keyword<readonly Pattern[], JsonObject> = {
  name: 'patternRequired',
  appliesTo: OBJECT,
  read: (value, reader) =>
    isListOfStrings(value)
      ? value.map((source, index) => readPattern(source, undefined, reader, index))
      : reader.refuse('Expected an array of patterns.'),
  interpret: (patterns, place, run) =>
    run.every(
      patterns,
      (pattern) =>
        keysOf(place.value).some((key) => pattern.test(key)) || run.fail(place, { missingPattern: pattern.source }),
    ),
  message: ({ missingPattern }: { missingPattern: string }) =>
    `must have a property whose name matches ${missingPattern}`,
}
