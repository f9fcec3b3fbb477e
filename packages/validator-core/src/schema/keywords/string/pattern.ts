import { ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { STRING } from '../../../base/json/type-set.ts'
import type { Pattern } from '../../../base/patterns/pattern.ts'
import { readPattern, readText } from '../operands.ts'
import { generateMatch } from './generate-match.ts'

export const pattern: Keyword<Pattern, string> = {
  name: 'pattern',
  appliesTo: STRING,
  fromData: 'must match the pattern at %',
  read(value, reader) {
    if (value instanceof RegExp) reader.refuse('Expected a string. Pass the RegExp\'s "source", or use "regexp".')
    const source = readText(value, reader)
    if (reader.settings.strict && isWrappedInSlashes(source)) {
      const reason = 'A pattern has no slashes around it. Remove them, or write "\\\\/" to match a slash.'
      reader.doubt({ code: 'GATEPOST_SUSPECT_VALUE', reason, isStrict: true })
    }
    return readPattern(source, undefined, reader)
  },
  hasFixedMessage: true,
  interpret: (expected, place, run) => expected.test(place.value) || run.fail(place, { pattern: expected.source }),
  generate: (expected, { value }, generator) => ensure(generateMatch(expected, value, generator)),
  message: ({ pattern: source }: { pattern: string }) => `must match the pattern ${source}`,
}

/** Looks like a RegExp literal. A plain path such as `/api/` does not, having no operator in it. */
function isWrappedInSlashes(source: string): boolean {
  return /^\/(?:[^/\\]|\\.)+\/[dgimsuvy]*$/.test(source) && /[\^$[\\+*|{]/.test(source)
}
