import { problem } from '../../base/errors/problem.ts'
import { ValidationError } from '../../base/errors/validation-error.ts'
import { explainParserError } from './parser-errors.ts'
import { uploadIssues } from './upload-issues.ts'

export interface ProblemResponse {
  readonly status: number
  /** With names in lower case. Add `vary` to what the response already has. */
  readonly headers: Readonly<Record<string, string>>
  /** JSON text. */
  readonly body: string
}

const CONTENT_TYPE = { 'content-type': 'application/problem+json; charset=utf-8' }

/**
 * The RFC 9457 response for one of Gatepost's errors or a body parser's. Nothing for any other error.
 * `isParsing` says that something has read from the request, but has left no body.
 *
 * @example
 * const response = problemResponse(error, request.headers)
 * if (response === undefined) throw error
 */
export function problemResponse(
  error: unknown,
  requestHeaders?: unknown,
  isParsing = false,
): ProblemResponse | undefined {
  if (error instanceof ValidationError) {
    const { status, message, issues, truncated, language } = error
    const headers =
      language === undefined ? CONTENT_TYPE : { ...CONTENT_TYPE, 'content-language': language, vary: 'Accept-Language' }
    return { status, headers, body: JSON.stringify(problem(status, message, issues, truncated)) }
  }
  const refusal = explainParserError(error, requestHeaders, isParsing)
  return (
    refusal && {
      status: refusal.status,
      headers: CONTENT_TYPE,
      body: JSON.stringify(problem(refusal.status, refusal.detail, uploadIssues(error))),
    }
  )
}
