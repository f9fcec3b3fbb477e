// What keeps a response's head true to its content, when a check waits, refuses the content or replaces it.

type HeaderValue = string | number | readonly string[]
type Headers = Readonly<Record<string, HeaderValue | undefined>>

/** The little that is needed of Node's `ServerResponse`. */
export interface RawResponse {
  statusCode: number
  readonly headersSent?: boolean
  getHeaders(): Headers
  setHeader(name: string, value: HeaderValue): unknown
  removeHeader(name: string): unknown
}

/** The headers that say how the content is to be read. */
const CONTENT_HEADERS = ['content-type', 'content-encoding', 'content-length']

/** Lists are copied too, as a framework may add a cookie in place. */
export function copyHeaders(response: RawResponse): Headers {
  const headers = response.getHeaders()
  const copy: Record<string, HeaderValue | undefined> = {}
  for (const name in headers) {
    const value = headers[name]
    copy[name] = Array.isArray(value) ? [...value] : value
  }
  return copy
}

export function restoreHeaders(response: RawResponse, earlier: Headers): void {
  for (const name of Object.keys(response.getHeaders())) response.removeHeader(name)
  for (const [name, value] of Object.entries(earlier)) if (value !== undefined) response.setHeader(name, value)
}

/**
 * Notes a response's status and content headers, and gives the function that puts them back.
 * A handler runs on while an async check waits, and may change them, as in `reply.send(user).code(201)`.
 *
 * @example
 * const restore = pinResponse(res)
 * if ((await verdict) === undefined) restore()
 */
export function pinResponse(response: RawResponse): () => void {
  const { statusCode } = response
  const checked = response.getHeaders()
  return () => {
    if (response.headersSent) return
    if (response.statusCode !== statusCode) response.statusCode = statusCode
    const present = response.getHeaders()
    for (const name of CONTENT_HEADERS) {
      const value = checked[name]
      if (value === present[name]) continue
      if (value === undefined) response.removeHeader(name)
      else response.setHeader(name, value)
    }
  }
}

/**
 * Makes the length and the charset that a handler gave for its own content true of text that is sent instead, as UTF-8.
 *
 * @example
 * relabel(res, replacement.text)
 */
export function relabel(response: RawResponse, text: string): void {
  const { 'content-type': type, 'content-length': length } = response.getHeaders()
  if (length !== undefined) response.setHeader('content-length', new TextEncoder().encode(text).length)
  if (typeof type !== 'string') return
  const inUtf8 = type.replace(/(;\s*charset=)[^;]*/i, '$1utf-8')
  if (inUtf8 !== type) response.setHeader('content-type', inUtf8)
}
