// A parser puts U+FFFD for each byte that is not UTF-8, as in Latin-1 without a label. A client may send that character
// too, but it takes three bytes. So if the body could not have been written in as few bytes as were sent, it was misread.

import { isPlainObject } from '../../base/json/values.ts'
import { isJson, isUtf8, parseContentType, URLENCODED_TYPE } from '../request/media-type.ts'

/** Bodies are searched no deeper. */
const MOST_DEPTH = 16

/** The headers of the requests that were found sound. A second validator would see the body with its defaults. */
const sound = new WeakSet<object>()

/** Throws a body parser's kind of error, which `problemResponse` answers with 415. */
export function refuseReplacedBytes(body: unknown, headers: Readonly<Record<string, unknown>>): void {
  if (!new Search().finds(body, 0) || headers['content-encoding'] !== undefined || sound.has(headers)) return
  const contentType = parseContentType(headers['content-type'])
  const text = isUtf8(contentType) ? shortestText(body, contentType.mediaType) : ''
  const surplus = new TextEncoder().encode(text).length - Number(headers['content-length'])
  // Each replaced byte adds two. More than that is what middleware has added, and then nothing can be told.
  if (!(surplus > 0 && surplus <= 2 * (text.split('\uFFFD').length - 1))) {
    sound.add(headers)
    return
  }
  const error = new Error('The request body must be sent in the charset UTF-8.')
  throw Object.assign(error, { status: 415, statusCode: 415, expose: true, type: 'charset.unsupported' })
}

/** Looks for U+FFFD. A wrong charset shows early, so a large body is not searched to its end. */
class Search {
  #valuesLeft = 1000

  finds(value: unknown, depth: number): boolean {
    if (typeof value === 'string') return value.includes('\uFFFD')
    if (typeof value !== 'object' || depth === MOST_DEPTH) return false
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length && this.#valuesLeft-- > 0; index++) {
        if (this.finds(value[index], depth + 1)) return true
      }
    } else if (isPlainObject(value)) {
      for (const key in value) if (this.#valuesLeft-- > 0 && this.finds(value[key], depth + 1)) return true
    }
    return false
  }
}

/** No longer than what was sent for this body, whichever way that was spelt. */
function shortestText(body: unknown, mediaType: string): string {
  if (typeof body === 'string') return body
  if (mediaType === URLENCODED_TYPE) {
    const fields = Object.entries(body as object).map(([name, value]) => [name, value].flat().filter(isText).join('='))
    return fields.join('&')
  }
  try {
    return isJson(mediaType)
      ? JSON.stringify(body, (_, value) => (typeof value === 'number' ? shortest(value) : value))
      : ''
  } catch {
    // It is too deep, or middleware has added what JSON cannot hold.
    return ''
  }
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== ''
}

/** `1e9` is shorter than JavaScript writes it. */
function shortest(number: number): number {
  return /000|e/.test(String(number)) ? 100 : number
}
