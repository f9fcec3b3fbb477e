import { brand } from './brand.ts'
import type { Issue } from './issue.ts'
import { problem } from './problem.ts'

interface RefusedResponse {
  readonly status: number
  readonly payload: unknown
  readonly truncated?: boolean | undefined
}

/**
 * A response that its schema refuses. That is the server's fault, so the details are for the server alone:
 * the message, the stack and the JSON form, which frameworks send to the client, hold none of them.
 *
 * @example
 * if (error instanceof ResponseValidationError) log.error({ issues: error.issues, payload: error.payload })
 */
export class ResponseValidationError extends Error {
  declare readonly name: 'ResponseValidationError'
  readonly code = 'GATEPOST_RESPONSE_VALIDATION'
  readonly expose = false
  status = 500
  statusCode = 500
  /** The status that the handler chose. */
  readonly responseStatus: number
  readonly issues: readonly Issue[]
  /** There were more issues than `limits.issues`. */
  readonly truncated: boolean
  /** What the handler gave, before it became JSON. It is not enumerable, so it enters a log only on purpose. */
  declare readonly payload: unknown

  constructor(issues: readonly Issue[], { status, payload, truncated = false }: RefusedResponse) {
    super('The response does not match its schema.')
    this.responseStatus = status
    this.issues = issues
    this.truncated = truncated
    Object.defineProperty(this, 'payload', { value: payload, configurable: true })
  }

  /** An RFC 9457 problem, with the members that an app's own schema for a 500 is likely to require. */
  toJSON(): Record<string, string | number> {
    const { type, title, status, detail } = problem(this.status, this.message)
    return { type, title, status, detail, statusCode: status, code: this.code, error: title, message: detail }
  }

  static {
    brand(ResponseValidationError, 'ResponseValidationError')
  }
}
