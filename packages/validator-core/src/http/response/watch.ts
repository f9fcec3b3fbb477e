import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { toError } from '../adapter/to-error.ts'
import type { ResponseParts } from './received-json.ts'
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

type Watched = { readonly method?: unknown; [IS_WATCHED]?: boolean }

/** Call it before the handler runs: the headers set so far are the ones that an error response keeps. */
export function watchResponse(responses: Responses, request: Watched, response: RawResponse): ResponseCheck {
  const earlierHeaders = copyHeaders(response)
  request[IS_WATCHED] = request.method !== 'HEAD'

  function refuse(error: Error | undefined): Error | undefined {
    // Another error may have overtaken an async check, and its response is not to be touched.
    if (error === undefined || !request[IS_WATCHED]) return error
    stopWatching(request)
    restoreHeaders(response, earlierHeaders)
    response.statusCode = 500
    return error
  }

  return (outgoing) => {
    // Once the headers have left, the response is a stream that nothing can replace.
    if (!request[IS_WATCHED] || response.headersSent) return undefined
    try {
      const result = responses.run(
        { status: response.statusCode, headers: response.getHeaders(), ...outgoing },
        request,
      )
      if (!isPromise(result)) return refuse(result.error)
      return result.then(({ error }) => error, toError).then(refuse)
    } catch (thrown) {
      return refuse(toError(thrown))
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
