import type { Warn } from '../../base/errors/warning.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import type { RequestOptions } from '../../base/options/options.ts'
import type { MaybePromise } from '../../base/support/promises.ts'
import { namesPart } from '../request/extra-part.ts'
import type { Part } from '../request/part.ts'
import { partOf } from '../request/request-parts.ts'
import { type RequestResult, Route } from '../request/route.ts'
import { PARTS } from '../request/spec.ts'
import type { RawResponse } from '../response/response-headers.ts'
import { type ResponseCheck, stopWatching, watchResponse } from '../response/watch.ts'
import { absentExtraWarner } from './absent-extras.ts'
import { warnOfAbsentParams } from './absent-params.ts'
import { DECLARATION, declarationOf } from './declaration.ts'
import { byPart } from './merge-options.ts'
import { isInstance, keepServerObjects } from './server-objects.ts'
import { toError, toServerError } from './to-error.ts'
import { mergeAndNote, rewind, type Validation } from './validations.ts'

/** How to reach the parts of one framework's requests. */
export interface Framework<Request> {
  /** A part, or an `extra` property, as the framework or earlier middleware left it. */
  get(request: Request, part: string): unknown
  /** Puts a decoded part in the place of the request's own. It is never asked to replace the headers. */
  set(request: Request, part: string, value: unknown): void
  /** The body, as `receivedBody` gives it, or a promise of it. */
  body(request: Request, warn?: Warn): unknown
  /**
   * What holds a multipart form's files outside the body. By default, what `get` gives for `file` and `files`.
   * `warn` is given if the route's schema describes a file.
   */
  files?(request: Request, warn?: Warn): readonly unknown[]
  /** The pattern that the params come from, such as `/users/:id`. It is `''` outside a route, and absent if unknown. */
  routePath?(request: Request): string | undefined
  /** Is shown a route's first request, to warn of a set-up that gets in the way of the described parts. */
  review?(request: Request, parts: readonly string[], warn: Warn): void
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
  /** Whether the route's responses are filtered, so that none may leave as the handler gave it. */
  readonly filters: boolean
  /** Gives the framework's middleware its `read` method, and lets OpenAPI generation recognise it. */
  equip<Middleware extends object>(middleware: Middleware): Middleware & { read(request: Request): JsonObject }
}

/** The error that stops a request, or nothing if it may go on. A promise only if something had to be waited for. */
type Verdict = MaybePromise<Error | undefined>

// A WeakMap would do, but would keep every request alive through a garbage collection or two.
const LAST_VALIDATION = Symbol('gatepost.validation')
type Noted = { [LAST_VALIDATION]?: Validation }

const NO_PARTS: readonly Part[] = []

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
  const route = new Route(
    spec,
    sparingParams(options),
    (request: Request, warn) =>
      framework.files?.(request, warn) ?? [framework.get(request, 'file'), framework.get(request, 'files')],
  )
  const gatekeeper = new Gatekeeper(framework, route)
  const { responses } = route
  const declaration = declarationOf(route)
  const read = (request: Request): JsonObject => gatekeeper.read(request)
  return {
    pass(request) {
      const verdict = gatekeeper.validate(request)
      return verdict instanceof Promise ? verdict.then(raise) : raise(verdict)
    },
    guard(request, next) {
      const verdict = gatekeeper.validate(request)
      if (verdict instanceof Promise) verdict.then(next)
      else next(verdict)
    },
    watch: responses && ((request, response) => watchResponse(responses, request, response)),
    filters: responses?.filters ?? false,
    equip: (middleware) => Object.assign(middleware, { read, [DECLARATION]: declaration }),
  }
}

/** Routers name the params, and an outer router adds its own. So `unknownKeys` applies to them only where it names them. */
function sparingParams<Request>(options: RequestOptions<Request>): RequestOptions<Request> {
  if (!isObject(options as unknown) || options.unknownKeys === undefined || namesPart(options, 'params')) return options
  return { ...options, unknownKeys: { ...byPart(options.unknownKeys), params: 'schema' } }
}

function raise(error: Error | undefined): undefined {
  if (error !== undefined) throw error
  return undefined
}

/** Takes a request through the steps: collect its parts, pick their schemas, check them, and hand the results on. */
class Gatekeeper<Request extends object> {
  readonly #framework: Framework<Request>
  readonly #route: Route
  readonly #describes: { readonly params: boolean; readonly query: boolean; readonly body: boolean }
  readonly #extras: readonly string[]
  readonly #warnOfAbsent: (request: Request, name: string) => void
  #isReviewed = false

  constructor(framework: Framework<Request>, route: Route) {
    const { names, spec, settings } = route
    this.#framework = framework
    this.#route = route
    this.#describes = { params: names.includes('params'), query: names.includes('query'), body: names.includes('body') }
    this.#extras = Object.keys(spec.extra ?? {})
    this.#warnOfAbsent = absentExtraWarner((request, name) => framework.get(request, name), names, settings.warn)
  }

  /** It neither throws nor rejects. */
  validate(request: Request): Verdict {
    try {
      const validation: Validation<Request> = {
        request,
        route: this.#route,
        earlier: (request as Noted)[LAST_VALIDATION],
        sent: this.#collect(request),
        parts: this.#route.fixedParts ?? NO_PARTS,
        values: undefined as never,
        found: undefined,
        placed: undefined,
      }
      return validation.sent.body instanceof Promise ? this.#waitForBody(validation) : this.#start(validation)
    } catch (thrown) {
      return toError(thrown)
    }
  }

  read(request: Request): JsonObject {
    let validation = (request as Noted)[LAST_VALIDATION]
    while (validation !== undefined && validation.route !== this.#route) validation = validation.earlier
    if (validation === undefined) {
      throw new Error('This validate() has not passed the request. Put it before the handler that calls read().')
    }
    const { values } = validation
    for (const part of PARTS) if (!this.#route.names.includes(part)) values[part] ??= this.#framework.get(request, part)
    return values
  }

  /** Only the described parts are fetched, as fetching may mean parsing. */
  #collect(request: Request): JsonObject {
    const framework = this.#framework
    const { names, settings } = this.#route
    if (!this.#isReviewed) {
      this.#isReviewed = true
      framework.review?.(request, names, settings.warn)
      if (this.#describes.params)
        warnOfAbsentParams(this.#route, framework.get(request, 'params'), framework.routePath?.(request))
    }
    const sent: JsonObject = {
      params: this.#describes.params ? framework.get(request, 'params') : undefined,
      query: this.#describes.query ? framework.get(request, 'query') : undefined,
      headers: framework.get(request, 'headers'),
      body: undefined,
    }
    for (let index = 0; index < this.#extras.length; index++) {
      const name = this.#extras[index] as string
      sent[name] = framework.get(request, name)
      if (sent[name] === undefined || sent[name] === null) this.#warnOfAbsent(request, name)
    }
    // Last, so that nothing can throw while a promise of the body is left with nobody to wait for it.
    if (this.#describes.body) sent.body = framework.body(request, settings.warn)
    return sent
  }

  #waitForBody(validation: Validation<Request>): Verdict {
    const { sent } = validation
    return (sent.body as Promise<unknown>).then((body) => {
      sent.body = body
      return this.#start(validation)
    }, toError)
  }

  /** From here on the app's own functions run, and what they throw is the server's fault. */
  #start(validation: Validation<Request>): Verdict {
    try {
      if (validation.earlier !== undefined) {
        for (const name of this.#route.names) if (name !== 'headers') rewind(validation, name)
      }
      const verdict = this.#route.fixedParts === undefined ? this.#pickAndCheck(validation) : this.#check(validation)
      return verdict instanceof Promise ? verdict.catch(toServerError) : verdict
    } catch (thrown) {
      return toServerError(thrown)
    }
  }

  #pickAndCheck(validation: Validation<Request>): Verdict {
    const check = (parts: readonly Part[]): Verdict => this.#check(Object.assign(validation, { parts }))
    const parts = this.#route.pickParts(validation.request)
    return parts instanceof Promise ? parts.then(check) : check(parts)
  }

  #check(validation: Validation<Request>): Verdict {
    const result = this.#route.check(validation.parts, validation.sent, validation.request, undefined)
    return result instanceof Promise ? this.#waitForChecks(validation, result) : this.#handOn(validation, result, false)
  }

  async #waitForChecks(
    validation: Validation<Request>,
    result: Promise<RequestResult<JsonObject>>,
  ): Promise<Error | undefined> {
    return this.#handOn(validation, await result, true)
  }

  #handOn(validation: Validation<Request>, result: RequestResult<JsonObject>, hasWaited: boolean): Error | undefined {
    const { request, parts } = validation
    if (!result.ok) {
      // An earlier validator of the route may be watching.
      stopWatching(request)
      return result.error
    }
    validation.values = result.value
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part
      const { name } = part
      if (name === 'headers') continue
      // A later validator finds out what this one did by running it again, which async checks rule out.
      const value = hasWaited || validation.found ? mergeAndNote(validation, part) : partOf(result.value, name)
      if (index < parts.length - this.#extras.length) this.#framework.set(request, name, value)
      else this.#replaceExtra(request, name, value, validation.sent[name])
    }
    ;(request as Noted)[LAST_VALIDATION] = validation
    return undefined
  }

  #replaceExtra(request: Request, name: string, value: unknown, found: unknown): void {
    if (isInstance(found)) return
    this.#framework.set(request, name, namesPart(this.#route.options, name) ? value : keepServerObjects(value, found))
  }
}
