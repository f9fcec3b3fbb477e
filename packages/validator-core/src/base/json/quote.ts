import { LONGEST_QUOTE, shorten } from './text.ts'
import { isContainer } from './values.ts'

/** The start of a value's JSON. It stops reading there, however large or deep the value is. */
export function quote(value: unknown): string {
  if (typeof value === 'string' && value.length < LONGEST_QUOTE) return shorten(JSON.stringify(value))
  let text = ''
  function write(part: unknown): void {
    if (typeof part === 'string') text += JSON.stringify(part.slice(0, LONGEST_QUOTE))
    else if (part instanceof Date) write(part.toJSON())
    else if (!isContainer(part)) text += String(part)
    else writeMembers(part as Record<string, unknown>, Array.isArray(part))
  }
  function writeMembers(container: Record<string, unknown>, isArray: boolean): void {
    text += isArray ? '[' : '{'
    let separator = ''
    for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
      if (text.length > LONGEST_QUOTE) return
      text += isArray ? separator : `${separator}${JSON.stringify(String(key).slice(0, LONGEST_QUOTE))}:`
      write(container[key])
      separator = ','
    }
    text += isArray ? ']' : '}'
  }
  write(value)
  return shorten(text)
}
