import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { toError } from '../adapter/to-error.ts'
import { isStreamOrFile } from './received-json.ts'
import { copyHeaders, type RawResponse, restoreHeaders } from './response-headers.ts'
import type { Replacement, Response, Responses, Verdict } from './responses.ts'

/** What is about to be sent. */
export interface Outgoing extends Omit<Response, 'status'> {
  /** Is given what to send instead, before the check ends. `filterResponses` needs it. */
  readonly replace?: (replacement: Replacement) => void
  /** It is the response to an error, which is filtered but never refused. `stopWatching` says so for a whole request. */
  readonly answersError?: boolean
}

/**
 * Checks what is about to be sent, and gives the error to raise in its place, or a promise if it has to wait.
 * It does not throw. With an error, the status is 500 and the handler's headers are gone.
 */
export type ResponseCheck = (outgoing: Outgoing) => MaybePromise<Error | undefined>

// On the request, so that it holds for all validators of a route.
const IS_WATCHED = Symbol.for('gatepost.isWatched')
const ANSWERS_ERROR = Symbol.for('gatepost.answersError')

/** Stands for content that has left, which is as far out of reach as a stream's. */
const SENT_CONTENT = { pipe() {} }

type Watched = { readonly method?: unknown; [IS_WATCHED]?: boolean; [ANSWERS_ERROR]?: boolean }

/** Call it before the handler runs: the headers set so far are the ones that an error response keeps. */
export function watchResponse(responses: Responses, request: Watched, response: RawResponse): ResponseCheck {
  const earlierHeaders = copyHeaders(response)
  const isHead = request.method === 'HEAD'
  // The length and the ETag in an answer to HEAD must be those of the filtered content.
  const isExempt = isHead && !responses.filters
  request[IS_WATCHED] = true
  let hasSeenContent = false

  function refuse(error: Error): Error {
    // Another error may have overtaken an async check, and its response is not to be touched.
    if (!request[IS_WATCHED]) return error
    stopWatching(request)
    restoreHeaders(response, earlierHeaders)
    response.statusCode = 500
    return error
  }

  function conclude({ error, replacement }: Verdict, { replace }: Outgoing): Error | undefined {
    if (error !== undefined) return refuse(error)
    if (replacement === undefined) return undefined
    if (replace === undefined) return refuse(new Error('This adapter cannot filter responses: it gives no "replace".'))
    replace(replacement)
    return undefined
  }

  function filterErrorResponse({ headers = response.getHeaders(), replace, ...content }: Outgoing): undefined {
    if (response.headersSent || !(content.body || content.isUnwritten)) return
    try {
      const replacement = responses.filterErrorResponse({ ...content, status: response.statusCode, headers }, request)
      if (replacement !== undefined) replace?.(replacement)
    } catch {
      // What a getter throws here, it throws again when the framework writes the value.
    }
  }

  return (outgoing) => {
    if (request[IS_WATCHED] ? outgoing.answersError : request[ANSWERS_ERROR]) return filterErrorResponse(outgoing)
    if (isExempt || !request[IS_WATCHED]) return undefined
    const { headersSent } = response
    if (headersSent ? hasSeenContent || isHead : isHead && !outgoing.body) return undefined
    // Once the headers have left, nothing can replace the response, and a warning is all that can come of it.
    const body = headersSent ? SENT_CONTENT : outgoing.body
    const isUnwritten = !headersSent && outgoing.isUnwritten === true
    hasSeenContent = isUnwritten || !isStreamOrFile(body)
    try {
      const headers = isUnwritten ? undefined : (outgoing.headers ?? response.getHeaders())
      const payload = 'payload' in outgoing ? outgoing.payload : body
      const verdict = responses.run({ status: response.statusCode, headers, body, payload, isUnwritten }, request)
      if (!isPromise(verdict)) return conclude(verdict, outgoing)
      return verdict.then((settled) => conclude(settled, outgoing)).catch((thrown) => refuse(toError(thrown)))
    } catch (thrown) {
      return headersSent ? undefined : refuse(toError(thrown))
    }
  }
}

/**
 * Leaves a request's response unchecked from now on. An adapter calls it once an error is raised,
 * as a mismatch in the error's response would hide the error. Given the error, `filterResponses` still filters that response.
 *
 * @example
 * app.onError((error, request) => stopWatching(request, error))
 */
export function stopWatching(request: object, error?: unknown): void {
  const watched: Watched = request
  // Gatepost's own errors have stopped the watch already, and their responses are left alone.
  if (!watched[IS_WATCHED]) return
  watched[IS_WATCHED] = false
  if (error !== undefined) watched[ANSWERS_ERROR] = true
}
