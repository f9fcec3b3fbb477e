import { isContainer, type JsonObject } from '../../base/json/values.ts'

/** A number that a double may not hold exactly has more than 15 digits, or an exponent. */
const MAY_HAVE_LONG_NUMBER = /\d[\d.]{15}|\d[eE][-+\d]/
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[-+.\deE]*)/g

/** Writes what is left of the value of JSON text, with each number spelt as it was, so that no digit is lost. */
export function writeAsSpelt(remainder: unknown, source: string): string {
  if (!MAY_HAVE_LONG_NUMBER.test(source)) return JSON.stringify(remainder)
  const quoted = source.replace(STRING_OR_NUMBER, (token, digits) => (digits === undefined ? token : `"${digits}"`))
  return write(remainder, JSON.parse(quoted))
}

function write(value: unknown, spellings: unknown): string {
  if (typeof value === 'number') return spellings as string
  if (!isContainer(value)) return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map((item, index) => write(item, (spellings as unknown[])[index]))}]`
  const members = Object.entries(value).map(
    ([key, member]) => `${JSON.stringify(key)}:${write(member, (spellings as JsonObject)[key])}`,
  )
  return `{${members}}`
}
