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

const WITHOUT_CONTENT: readonly number[] = [204, 205, 304]

/** The value that a client would parse from a response, or its failure to. Nothing if the response holds no JSON. */
export function receivedJson({ status, headers, body }: ResponseParts): Outcome | undefined {
  if (status < 200 || WITHOUT_CONTENT.includes(status) || isStreamOrFile(body)) return undefined
  const content = body === undefined ? '' : body
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) return parse(JSON.stringify(content) ?? '')

  const header = headerValue(headers, 'content-type')
  const contentType = parseContentType(header === undefined ? undefined : String(header))
  if (!isJson(contentType.mediaType)) return undefined
  if (typeof content === 'string') return content === '' && header === undefined ? undefined : parse(content)

  const isReadable = isUtf8(contentType) && (headerValue(headers, 'content-encoding') ?? 'identity') === 'identity'
  return isReadable ? parse(new TextDecoder().decode(content as Uint8Array)) : undefined
}

/** Node's streams can `pipe`, web streams have `getReader`, and a `Blob`, `File` or `Response` has `arrayBuffer`. */
function isStreamOrFile(body: unknown): boolean {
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
