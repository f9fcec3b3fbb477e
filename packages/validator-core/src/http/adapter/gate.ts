import type { ValidationError } from '../../base/errors/validation-error.ts'
import type { JsonObject } from '../../base/json/values.ts'
import type { RequestOptions } from '../../base/options/options.ts'
import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { partOf } from '../request/request-parts.ts'
import { type RequestResult, Route } from '../request/route.ts'
import { PARTS } from '../request/spec.ts'
import { type RawResponse, type ResponseCheck, stopWatching, watchResponse } from '../response/watch.ts'
import { DECLARATION } from './declaration.ts'
import { failAsServer, toError } from './to-error.ts'

/** How to reach the parts of one framework's requests. */
export interface Framework<Request> {
  /** A part, or an `extra` property, as the framework or earlier middleware left it. */
  get(request: Request, part: string): unknown
  /** Puts a decoded part in the place of the request's own. It is never asked to replace the headers. */
  set(request: Request, part: string, value: unknown): void
  /** The body, as `receivedBody` gives it. */
  body(request: Request): unknown
  /** An object that lasts as long as the request, where what `read` returns is kept. By default the request itself. */
  locals?(request: Request): object | undefined
}

/** One route's validation, joined to a framework. */
export interface Gate<Request> {
  /**
   * Validates a request and puts its decoded parts in place, or throws a `ValidationError`.
   * It returns a promise only if something has to be waited for.
   */
  pass(request: Request): Promise<void> | undefined
  /** Like `pass`, for frameworks that take a callback. `next` is called exactly once, with any error. */
  guard(request: Request, next: (error?: Error) => void): void
  /** Starts to watch the response, once the request has passed. A route without `responses` has no such method. */
  readonly watch: ((request: Request, response: RawResponse) => ResponseCheck) | undefined
  /** Gives the framework's middleware its `read` method, and lets OpenAPI generation recognise it. */
  equip<Middleware extends object>(middleware: Middleware): Middleware & { read(request: Request): JsonObject }
}

/** What the gates that a request has passed made of it, the latest first. */
interface Passage {
  readonly route: Route
  readonly values: JsonObject
  readonly earlier: Passage | undefined
}

// A WeakMap would do, but would keep every request alive through a garbage collection or two.
const PASSAGE = Symbol('gatepost.passage')

/**
 * Compiles a route for a framework. An adapter wraps the result in that framework's kind of middleware.
 *
 * @example
 * const gate = createGate({ get: (req, part) => req[part], set: Reflect.set, body: (req) => req.body }, spec, {})
 * await gate.pass(req)
 */
export function createGate<Request extends object>(
  framework: Framework<Request>,
  spec: unknown,
  options: RequestOptions<Request>,
): Gate<Request> {
  const route = new Route(spec, options)
  const { responses } = route
  const names = route.parts.map(({ name }) => name)
  const describes = { params: names.includes('params'), query: names.includes('query'), body: names.includes('body') }
  const extraNames = Object.keys(route.spec.extra ?? {})
  const replaced = names.filter((name) => name !== 'headers')
  const notesOn = (request: Request): { [PASSAGE]?: Passage } => framework.locals?.(request) ?? request

  function admit(request: Request, result: RequestResult<JsonObject>): ValidationError | undefined {
    if (!result.ok) {
      // An earlier validator of the route may be watching.
      stopWatching(request)
      return result.error
    }
    for (const name of replaced) framework.set(request, name, partOf(result.value, name))
    const notes = notesOn(request)
    notes[PASSAGE] = { route, values: result.value, earlier: notes[PASSAGE] }
    return undefined
  }

  function attempt(request: Request): MaybePromise<ValidationError | undefined> {
    // Only the described parts are fetched, as fetching may mean parsing.
    const parts: JsonObject = {
      params: describes.params ? framework.get(request, 'params') : undefined,
      query: describes.query ? framework.get(request, 'query') : undefined,
      headers: framework.get(request, 'headers'),
      body: describes.body ? framework.body(request) : undefined,
    }
    for (const name of extraNames) parts[name] = framework.get(request, name)
    let result: MaybePromise<RequestResult<JsonObject>>
    try {
      result = route.run(parts, { context: request })
    } catch (thrown) {
      return failAsServer(thrown)
    }
    return isPromise(result) ? result.then((settled) => admit(request, settled), failAsServer) : admit(request, result)
  }

  function attemptSafely(request: Request): MaybePromise<Error | undefined> {
    try {
      const refusal = attempt(request)
      return isPromise(refusal) ? refusal.catch(toError) : refusal
    } catch (thrown) {
      return toError(thrown)
    }
  }

  function read(request: Request): JsonObject {
    let passage = notesOn(request)[PASSAGE]
    while (passage !== undefined && passage.route !== route) passage = passage.earlier
    const values = passage?.values
    if (values === undefined) {
      throw new Error('This validate() has not passed the request. Put it before the handler that calls read().')
    }
    for (const part of PARTS) if (!names.includes(part)) values[part] ??= framework.get(request, part)
    return values
  }

  return {
    pass(request) {
      const refusal = attemptSafely(request)
      return isPromise(refusal) ? refusal.then(raise) : raise(refusal)
    },
    guard(request, next) {
      const refusal = attemptSafely(request)
      if (isPromise(refusal)) refusal.then(next)
      else next(refusal)
    },
    watch: responses && ((request, response) => watchResponse(responses, request, response)),
    equip: (middleware) => Object.assign(middleware, { read, [DECLARATION]: { spec: route.spec, options } }),
  }
}

function raise(error: Error | undefined): undefined {
  if (error !== undefined) throw error
  return undefined
}
