import type { ResponseCheck } from './watch.ts'

interface NodeResponse {
  readonly headersSent: boolean
  once(event: 'finish', listener: () => void): unknown
  getHeader(name: string): unknown
  /** The head as it was sent. What is given to `writeHead` alone is found nowhere else. */
  readonly _header?: string | null
}

/** Nearly every response has been seen by then, and its headers are not asked for. */
class SentHead {
  readonly #response: NodeResponse

  constructor(response: NodeResponse) {
    this.#response = response
  }

  get headers(): object {
    const head = this.#response._header ?? ''
    return { 'content-type': this.#response.getHeader('content-type') ?? /^content-type: (.*)/im.exec(head)?.[1] }
  }
}

/**
 * Has `check` warn if Node's response ends with JSON that it never saw, such as a piped stream.
 *
 * @example
 * warnIfBypassed(res, check)
 */
export function warnIfBypassed(response: NodeResponse, check: ResponseCheck): void {
  const report = (): unknown => check(new SentHead(response))
  if (response.headersSent) report()
  // A mock may have no events.
  else response.once?.('finish', report)
}
