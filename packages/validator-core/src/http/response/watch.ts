import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { toError } from '../adapter/to-error.ts'
import { isStreamOrFile, type ResponseParts } from './received-json.ts'
import type { Responses } from './responses.ts'

type HeaderValue = string | number | readonly string[]

/** The little that is needed of Node's `ServerResponse`. */
export interface RawResponse {
  statusCode: number
  readonly headersSent?: boolean
  getHeaders(): Readonly<Record<string, HeaderValue | undefined>>
  setHeader(name: string, value: HeaderValue): unknown
  removeHeader(name: string): unknown
}

/**
 * Checks what is about to be sent, and gives the error to raise in its place, or a promise if it has to wait.
 * It does not throw. With an error, the status is 500 and the handler's headers are gone.
 */
export type ResponseCheck = (outgoing: Omit<ResponseParts, 'status'>) => MaybePromise<Error | undefined>

// On the request, so that it holds for all validators of a route.
const IS_WATCHED = Symbol.for('gatepost.isWatched')

/** Stands for content that has left, which is as far out of reach as a stream's. */
const SENT_CONTENT = { pipe() {} }

type Watched = { readonly method?: unknown; [IS_WATCHED]?: boolean }

/** Call it before the handler runs: the headers set so far are the ones that an error response keeps. */
export function watchResponse(responses: Responses, request: Watched, response: RawResponse): ResponseCheck {
  const earlierHeaders = copyHeaders(response)
  request[IS_WATCHED] = request.method !== 'HEAD'
  let hasSeenContent = false

  function refuse(error: Error | undefined): Error | undefined {
    // Another error may have overtaken an async check, and its response is not to be touched.
    if (error === undefined || !request[IS_WATCHED]) return error
    stopWatching(request)
    restoreHeaders(response, earlierHeaders)
    response.statusCode = 500
    return error
  }

  return (outgoing) => {
    const { headersSent } = response
    if (!request[IS_WATCHED] || (headersSent && hasSeenContent)) return undefined
    // Once the headers have left, nothing can replace the response, and a warning is all that can come of it.
    const body = headersSent ? SENT_CONTENT : outgoing.body
    hasSeenContent = !isStreamOrFile(body)
    try {
      const parts = { status: response.statusCode, headers: response.getHeaders(), ...outgoing, body }
      const result = responses.run(parts, request)
      if (!isPromise(result)) return refuse(result.error)
      return result.then(({ error }) => error, toError).then(refuse)
    } catch (thrown) {
      return headersSent ? undefined : refuse(toError(thrown))
    }
  }
}

/**
 * Leaves a request's response unchecked from now on. An adapter calls it once an error is raised,
 * as a mismatch in the error's response would hide the error.
 *
 * @example
 * app.onError((error, request) => stopWatching(request))
 */
export function stopWatching(request: object): void {
  if (IS_WATCHED in request) request[IS_WATCHED] = false
}

/** Lists are copied too, as a framework may add a cookie in place. */
function copyHeaders(response: RawResponse): Map<string, HeaderValue | undefined> {
  return new Map(
    Object.entries(response.getHeaders()).map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]),
  )
}

function restoreHeaders(response: RawResponse, earlier: ReadonlyMap<string, HeaderValue | undefined>): void {
  for (const name of Object.keys(response.getHeaders())) response.removeHeader(name)
  for (const [name, value] of earlier) if (value !== undefined) response.setHeader(name, value)
}
