import { brand } from './brand.ts'
import type { Issue } from './issue.ts'
import { type ProblemDetails, problem } from './problem.ts'
import { summarise } from './summary.ts'

interface ValidationErrorOptions {
  readonly status?: number | undefined
  readonly truncated?: boolean | undefined
  readonly language?: string | undefined
}

const canSkipStack = Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit')?.writable === true

/**
 * A request that its schemas refuse, with everything the client has to mend.
 *
 * @example
 * if (error instanceof ValidationError) response.status(error.status).json(error)
 */
export class ValidationError extends Error {
  declare readonly name: 'ValidationError'
  readonly code = 'GATEPOST_VALIDATION'
  /** The message is safe to show to the client. */
  readonly expose = true
  status: number
  statusCode: number
  readonly issues: readonly Issue[]
  /** There were more issues than `limits.issues`. */
  readonly truncated: boolean
  /** The language of the messages, when the validator has `languages`. */
  readonly language: string | undefined

  constructor(issues: readonly Issue[], { status = 400, truncated = false, language }: ValidationErrorOptions = {}) {
    // A client's mistake has no use for a stack trace, which would cost more than finding the mistake did.
    const message = summarise(issues, truncated)
    const { stackTraceLimit } = Error
    // Without a number as the limit, V8 does not even look at the stack.
    if (canSkipStack) Error.stackTraceLimit = undefined as never
    super(message)
    if (canSkipStack) Error.stackTraceLimit = stackTraceLimit
    this.stack = `ValidationError: ${message}`
    this.status = status
    this.statusCode = status
    this.issues = issues
    this.truncated = truncated
    this.language = language
  }

  toJSON(): ProblemDetails {
    return problem(this.status, this.message, this.issues, this.truncated)
  }

  static {
    brand(ValidationError, 'ValidationError')
  }
}
