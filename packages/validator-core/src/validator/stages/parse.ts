import { findSyntaxError } from '../../base/json/syntax.ts'
import { failure, type Outcome } from './outcome.ts'

/** The value of JSON text, or its `syntax` failure. A byte-order mark is skipped, as RFC 8259 allows. */
export function parseJson(text: string): Outcome {
  if (typeof text !== 'string')
    throw new TypeError('parse() takes JSON text. Decode bytes first, and give a value to validate().')
  const start = text.startsWith('\uFEFF') ? 1 : 0
  try {
    return { state: 'passed', value: JSON.parse(text.slice(start)) }
  } catch {
    const position = start + findSyntaxError(text.slice(start))
    const lines = text.slice(start, position).split(/\r\n?|\n/)
    const [line, column] = [lines.length, (lines.at(-1) as string).length + 1]
    const fault = position === text.length ? 'ends too soon' : 'has an unexpected character'
    return failure(
      'syntax',
      { position, line, column },
      `must be well-formed JSON, but ${fault} at line ${line}, column ${column}`,
    )
  }
}
