import { isObject } from '../../base/json/values.ts'
import { headerValue } from '../../run/decode/headers.ts'
import { failure, missingBody, type Outcome } from '../../validator/stages/outcome.ts'
import { isJson, isUtf8, JSON_TYPE, parseContentType } from '../request/media-type.ts'

/** A response that is about to be sent. */
export interface ResponseParts {
  readonly status: number
  readonly headers?: unknown
  /** A string or bytes are the content itself, which is JSON unless the headers say otherwise. Any other value is to be sent as JSON. */
  readonly body?: unknown
  /** What the handler gave, if `body` is what the framework made of it. */
  readonly payload?: unknown
}

/** JSON that cannot be checked. */
export interface Unchecked {
  readonly state: 'unchecked'
  readonly cause: 'stream' | 'encoding' | 'mediaType'
}

const WITHOUT_CONTENT: readonly number[] = [204, 205, 304]
const OPENING_BRACKETS: readonly unknown[] = ['{', '[', 0x7b, 0x5b]

/** The value that a client would parse from a response, or its failure to. Nothing if the response holds no JSON. */
export function receivedJson({ status, headers, body }: ResponseParts): Outcome | Unchecked | undefined {
  if (status < 200 || WITHOUT_CONTENT.includes(status)) return undefined
  const isStream = isStreamOrFile(body)
  const content = body === undefined ? '' : body
  if (!isStream && typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    return parse(JSON.stringify(content) ?? '')
  }

  const header = headerValue(headers, 'content-type')
  const contentType = parseContentType(header === undefined ? undefined : String(header))
  const isLabelledJson = isJson(contentType.mediaType)
  if (isStream) return isLabelledJson && header !== undefined ? unchecked('stream') : undefined
  if (!isLabelledJson) return isJsonDocument(content as string | Uint8Array) ? unchecked('mediaType') : undefined
  if (typeof content === 'string') return content === '' && header === undefined ? undefined : parse(content)

  if ((headerValue(headers, 'content-encoding') ?? 'identity') !== 'identity') return unchecked('encoding')
  if (isUtf8(contentType)) return parse(decode(content as Uint8Array))
  try {
    return { state: 'passed', value: JSON.parse(decode(content as Uint8Array, contentType.charset)) }
  } catch {
    // A client may know a charset, or a byte order, that `TextDecoder` does not.
    return unchecked('encoding')
  }
}

function unchecked(cause: Unchecked['cause']): Unchecked {
  return { state: 'unchecked', cause }
}

/** An object or a list, as from `send(JSON.stringify(value))`. Text such as `42` is hardly meant as JSON. */
function isJsonDocument(content: string | Uint8Array): boolean {
  if (!OPENING_BRACKETS.includes(content[0])) return false
  return parse(typeof content === 'string' ? content : decode(content)).state === 'passed'
}

function decode(bytes: Uint8Array, charset?: string): string {
  return new TextDecoder(charset).decode(bytes)
}

/** Node's streams can `pipe`, web streams have `getReader`, and a `Blob`, `File` or `Response` has `arrayBuffer`. */
export function isStreamOrFile(body: unknown): boolean {
  return isObject(body) && [body.pipe, body.getReader, body.arrayBuffer].some((method) => typeof method === 'function')
}

function parse(text: string): Outcome {
  if (text === '') return missingBody()
  try {
    return { state: 'passed', value: JSON.parse(text) }
  } catch {
    return failure('contentMediaType', { contentMediaType: JSON_TYPE }, 'must be well-formed JSON')
  }
}
