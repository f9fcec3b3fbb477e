// What an adapter needs around a response's check, so that nothing else leaves in place of what was checked.

import type { RawResponse, ResponseCheck } from './watch.ts'

/** The headers that say how the content is to be read. */
const CONTENT_HEADERS = ['content-type', 'content-encoding', 'content-length']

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

interface NodeResponse {
  readonly headersSent: boolean
  once(event: 'finish', listener: () => void): unknown
  getHeader(name: string): unknown
  /** The head as it was sent. What is given to `writeHead` alone is found nowhere else. */
  readonly _header?: string | null
}

/**
 * Has `check` warn if Node's response ends with JSON that it never saw, such as a piped stream.
 *
 * @example
 * warnIfBypassed(res, check)
 */
export function warnIfBypassed(response: NodeResponse, check: ResponseCheck): void {
  function report(): void {
    const type = response.getHeader('content-type') ?? /^content-type: (.*)/im.exec(response._header ?? '')?.[1]
    check({ headers: { 'content-type': type } })
  }
  if (response.headersSent) report()
  // A mock may have no events.
  else response.once?.('finish', report)
}
