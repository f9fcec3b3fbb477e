import type { Keyword, Reader } from '../../graph/model.ts'
import { quote } from '../../json/quote.ts'
import { STRING } from '../../json/type-set.ts'
import { suggestion } from '../../support/suggestion.ts'

type Step = (text: string) => string

const steps = new Map<string, Step>([
  ['trim', (text) => text.trim()],
  ['trimStart', (text) => text.trimStart()],
  ['trimEnd', (text) => text.trimEnd()],
  ['toLowerCase', (text) => text.toLowerCase()],
  ['toUpperCase', (text) => text.toUpperCase()],
])

export const transform: Keyword<readonly Step[], string> = {
  name: 'transform',
  appliesTo: STRING,
  read: (value, reader) => [value].flat().map((name) => steps.get(name as string) ?? refuseStep(name, reader)),
  prepare: (chosen, { value }) => chosen.reduce((text, step) => step(text), value),
}

function refuseStep(name: unknown, reader: Reader): never {
  const known = [...steps.keys()]
  return reader.refuse(
    `Unknown transform ${quote(name)}.${suggestion(String(name), known) || ` Use ${known.join(', ')}.`}`,
  )
}
