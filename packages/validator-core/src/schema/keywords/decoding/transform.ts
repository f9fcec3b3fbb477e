import { code } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import { STRING } from '../../../base/json/type-set.ts'
import { suggestion } from '../../../base/support/suggestion.ts'

type Step = (text: string) => string

const steps = new Map<string, Step>([
  ['trim', (text) => text.trim()],
  ['trimStart', (text) => text.trimStart()],
  ['trimEnd', (text) => text.trimEnd()],
  ['trimLeft', (text) => text.trimStart()],
  ['trimRight', (text) => text.trimEnd()],
  ['toLowerCase', (text) => text.toLowerCase()],
  ['toUpperCase', (text) => text.toUpperCase()],
  // A browser sends a textarea's line breaks as CRLF, though its `maxlength` counts each as one.
  ['normalizeNewlines', (text) => text.replace(/\r\n?/g, '\n')],
])

export const transform: Keyword<readonly Step[], string> = {
  name: 'transform',
  appliesTo: STRING,
  read: (value, reader) => [value].flat().map((name) => readStep(name, reader)),
  prepare: (chosen, { value }) => chosen.reduce((text, step) => step(text), value),
  generatePrepare: (chosen, value, constants) =>
    chosen.reduce((text, step) => code`${constants.constant(step)}(${text})`, value),
}

function readStep(name: unknown, reader: Reader): Step {
  const step = name === 'toEnumCase' ? toEnumCase(reader) : steps.get(name as string)
  if (step !== undefined) return step
  const known = [...steps.keys(), 'toEnumCase']
  return reader.refuse(
    `Unknown transform ${quote(name)}.${(typeof name === 'string' && suggestion(name, known)) || ` Use ${known.join(', ')}.`}`,
  )
}

/** Spells text as the `enum` beside it does. */
function toEnumCase(reader: Reader): Step {
  const values = reader.sibling('enum')
  if (!Array.isArray(values)) return reader.refuse('"toEnumCase" needs an "enum" beside it.')
  const texts = values.filter((value) => typeof value === 'string')
  const spellings = new Map(texts.map((text) => [text.toLowerCase(), text]))
  if (spellings.size < texts.length) reader.refuse('"toEnumCase" needs values that differ in more than their case.')
  return (text) => spellings.get(text.toLowerCase()) ?? text
}
