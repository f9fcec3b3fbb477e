import type { ResponseCheck } from './watch.ts'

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
