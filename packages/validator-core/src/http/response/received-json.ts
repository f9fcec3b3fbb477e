import { OPENING_BRACKET } from '../../base/json/syntax.ts'
import { isContainer, isObject } from '../../base/json/values.ts'
import { headerValue } from '../../run/decode/headers.ts'
import { ANY_BYTES } from '../../run/files/keywords.ts'
import { isJson, isUtf8, parseContentType } from '../request/media-type.ts'

/** A response that is about to be sent. */
export interface ResponseParts {
  readonly status: number
  readonly headers?: unknown
  /** A string or bytes are the content itself, which is JSON unless the headers say otherwise. Any other value is to be sent as JSON. */
  readonly body?: unknown
  /** What the handler gave, if `body` is what the framework made of it. */
  readonly payload?: unknown
}

/** JSON that cannot be checked, or a value that was written as something else. */
export interface Unchecked {
  readonly cause: 'stream' | 'encoding' | 'mediaType' | 'serializer' | 'lines' | 'unlabelled'
}

const JSON_LINES = /[/+](?:x-)?(?:ndjson|jsonl|jsonlines|json-seq)$/

/** Enough of some bytes to find an opening bracket behind the usual white space. */
const OPENING_LENGTH = 16

export function isContent(body: unknown): body is string | Uint8Array {
  return typeof body === 'string' || ArrayBuffer.isView(body)
}

/** Node's streams can `pipe`, web streams have `getReader`, and a `Blob`, `File` or `Response` has `arrayBuffer`. */
export function isStreamOrFile(body: unknown): boolean {
  return (
    isObject(body) &&
    (typeof body.pipe === 'function' || typeof body.getReader === 'function' || typeof body.arrayBuffer === 'function')
  )
}

/** The text that a client would parse as JSON, of a body that is content or a stream. Nothing if it holds no JSON. */
export function receivedJson({ headers, body = '', payload }: ResponseParts): string | Unchecked | undefined {
  const header = headerValue(headers, 'content-type')
  const contentType = parseContentType(header === undefined ? undefined : String(header))
  const isLabelledJson = isJson(contentType.mediaType)
  const isCompressed = (headerValue(headers, 'content-encoding') ?? 'identity') !== 'identity'
  if (JSON_LINES.test(contentType.mediaType)) return { cause: 'lines' }
  // This is what @fastify/compress's `reply.compress` makes of a value.
  if (isCompressed && contentType.mediaType === ANY_BYTES) return { cause: 'unlabelled' }
  if (!isContent(body)) return isLabelledJson && header !== undefined ? { cause: 'stream' } : undefined
  if (!isLabelledJson) {
    if (isJsonDocument(body)) return { cause: 'mediaType' }
    return isContainer(payload) && !isContent(payload) ? { cause: 'serializer' } : undefined
  }
  if (typeof body === 'string') return body === '' && header === undefined ? undefined : body

  if (isCompressed) return { cause: 'encoding' }
  if (isUtf8(contentType)) return decode(body)
  try {
    const text = decode(body, contentType.charset)
    JSON.parse(text)
    return text
  } catch {
    // A client may know a charset, or a byte order, that `TextDecoder` does not.
    return { cause: 'encoding' }
  }
}

/** An object or a list, as from `send(JSON.stringify(value))`. Text such as `42` is hardly meant as JSON. */
function isJsonDocument(content: string | Uint8Array): boolean {
  const isText = typeof content === 'string'
  if (!OPENING_BRACKET.test(isText ? content : decode(content.subarray?.(0, OPENING_LENGTH) ?? content))) return false
  try {
    JSON.parse(isText ? content : decode(content))
    return true
  } catch {
    return false
  }
}

function decode(bytes: Uint8Array, charset?: string): string {
  return new TextDecoder(charset).decode(bytes)
}
