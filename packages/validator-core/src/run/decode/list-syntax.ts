import { isIndex } from '../../base/json/pointer.ts'
import type { JsonObject } from '../../base/json/values.ts'

/** The items of an object such as `{ 0: 'a', 7: 'b' }`, in order and with the gaps closed. */
export function itemsByIndex(object: JsonObject): unknown[] | undefined {
  const keys = Object.keys(object)
  if (keys.length === 0 || !keys.every(isIndex)) return undefined
  return keys.sort((one, other) => one.length - other.length || (one < other ? -1 : 1)).map((key) => object[key])
}

/** The members of a header's list (RFC 9110, section 5.6.1). A comma between quotes separates nothing. */
export function splitHeader(text: string): string[] {
  const members: string[] = []
  let start = 0
  let isQuoted = false
  for (let index = 0; index <= text.length; index++) {
    if (text[index] === '"') isQuoted = !isQuoted
    else if (isQuoted && text[index] === '\\' && index + 1 < text.length) index++
    else if (index === text.length || (text[index] === ',' && !isQuoted)) {
      members.push(text.slice(start, index).trim())
      start = index + 1
    }
  }
  return members.filter((member) => member !== '')
}

/** On short text this is several times quicker than `split`, which leaves JavaScript for V8's runtime. */
export function splitAtCommas(text: string): string[] {
  const pieces: string[] = []
  let start = 0
  for (let end = text.indexOf(','); end !== -1; end = text.indexOf(',', start)) {
    pieces.push(text.slice(start, end).trim())
    start = end + 1
  }
  pieces.push(text.slice(start).trim())
  return pieces
}
