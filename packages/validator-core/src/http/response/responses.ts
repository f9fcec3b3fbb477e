import { ResponseValidationError } from '../../base/errors/response-validation-error.ts'
import { isObject } from '../../base/json/values.ts'
import { discard, isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { IssueList } from '../../run/explain/issues.ts'
import { chooseLanguage } from '../../run/explain/language.ts'
import type { RouteConfiguration } from '../../validator/part-schema.ts'
import { type Failed, type Outcome, settle } from '../../validator/stages/outcome.ts'
import type { Serialised, Serialiser } from '../../validator/stages/serialiser.ts'
import { isContent, isStreamOrFile, type ResponseParts, receivedJson } from './received-json.ts'
import { readResponseSchemas } from './response-schemas.ts'
import { ResponseWarnings } from './warnings.ts'

/** What to send in the place of a response's body. */
export interface Replacement {
  /** Plain JSON. */
  readonly value: unknown
  /** To be sent instead of `value`, if the body was text, or if it has more digits than a number holds. */
  readonly text: string | undefined
}

export interface Response extends ResponseParts {
  /** The body is a value, whatever its type, and is shown again as text unless it is replaced now. */
  readonly isUnwritten?: boolean
}

/** With neither member, the response is sent as it is. */
export interface Verdict {
  readonly error?: ResponseValidationError
  readonly replacement?: Replacement
}

const AS_IT_IS: Verdict = {}

/** A route's `responses`, compiled. */
export class Responses {
  /** Whether some schema is known to have async checks. */
  readonly isAsync: boolean
  readonly filters: boolean
  readonly #serialisers: ReadonlyMap<string, Serialiser>
  readonly #route: RouteConfiguration
  readonly #warnings: ResponseWarnings

  constructor(responses: object, route: RouteConfiguration) {
    this.#route = route
    this.filters = route.options.filterResponses === true
    this.#warnings = new ResponseWarnings(route.settings.warn, this.filters)
    this.#serialisers = readResponseSchemas(responses, route)
    this.isAsync = [...this.#serialisers.values()].some(({ isAsync }) => isAsync)
  }

  /** Checks a response, and gives a promise only if something had to be waited for. */
  run(response: Response, context: unknown): MaybePromise<Verdict> {
    const { status } = response
    if (!this.#mayHaveContent(response)) return AS_IT_IS
    const key = this.#keyFor(String(status))
    if (key === undefined) {
      if (this.#warnings.wouldMissSchema(status) && (isValue(response) || receivedJson(response))) {
        this.#warnings.missSchema(status, context)
      }
      return AS_IT_IS
    }
    const serialised = this.#serialise(key, response, context)
    if (serialised === undefined) return AS_IT_IS
    const { outcome } = serialised
    if (outcome.state !== 'waiting') return this.#conclude(key, serialised, outcome, response, context)
    return settle([outcome], this.#route.settings.limits).then(([last]) =>
      this.#conclude(key, serialised, last as Outcome, response, context),
    )
  }

  /**
   * Filters the response to an error. It is never refused, as that would hide the error: one that does not fit its
   * schema is sent as it is, with a warning.
   */
  filterErrorResponse(response: Response, context: unknown): Replacement | undefined {
    const key = this.#keyFor(String(response.status))
    if (!this.filters || key === undefined || !this.#mayHaveContent(response)) return undefined
    const serialised = this.#serialise(key, response, context)
    if (serialised === undefined) return undefined
    const { outcome, value } = serialised
    if (outcome.state === 'waiting') discard(settle([outcome], this.#route.settings.limits))
    const isEmptied = isObject(value) && Object.keys(value).length === 0
    if (outcome.state !== 'failed' && !isEmptied) return serialised
    this.#warnings.misfitError(key, context)
    return undefined
  }

  /** A 205 must have no content either, but Node and Fastify would send what they are given. */
  #mayHaveContent({ status, body }: Response): boolean {
    if (status === 205) return this.filters && Boolean(body)
    return status >= 200 && status !== 204 && status !== 304
  }

  #keyFor(status: string): string | undefined {
    if (this.#serialisers.has(status)) return status
    return [`${status[0]}XX`, 'default'].find((key) => this.#serialisers.has(key))
  }

  #serialise(key: string, response: Response, context: unknown): Serialised | undefined {
    return isValue(response) ? this.#checkValue(key, response, context) : this.#checkContent(key, response, context)
  }

  #checkValue(key: string, { body, isUnwritten }: Response, context: unknown): Serialised | undefined {
    const serialiser = this.#serialisers.get(key) as Serialiser
    if (this.filters) return serialiser.run(body, context)
    // Without filtering, a value that is no plain JSON is left to whatever writes it, to send or to refuse.
    return (
      serialiser.runIfRegular(body, context) ??
      (isUnwritten ? undefined : serialiser.runOnText(JSON.stringify(body) ?? '', context))
    )
  }

  #checkContent(key: string, response: Response, context: unknown): Serialised | undefined {
    const received = receivedJson(response)
    if (typeof received === 'string') return (this.#serialisers.get(key) as Serialiser).runOnText(received, context)
    if (received !== undefined) this.#warnings.unchecked(received, key, context)
    return undefined
  }

  #conclude(key: string, serialised: Serialised, outcome: Outcome, response: Response, context: unknown): Verdict {
    const { value } = serialised
    if (outcome.state === 'passed') this.#warnings.compare(value, outcome.value, key, context)
    if (outcome.state === 'failed') {
      const error = this.#errorFor(outcome, response)
      const { onResponseMismatch } = this.#route.options
      if (onResponseMismatch === undefined) return { error }
      const report = onResponseMismatch(error, context as never)
      if (isPromise(report)) discard(report)
      // Malformed text, or a value that is too deep, could only be sent unfiltered.
      if (value === undefined) return this.filters && response.body ? { error } : AS_IT_IS
    }
    return this.filters || response.isUnwritten ? { replacement: serialised } : AS_IT_IS
  }

  #errorFor({ findings }: Failed, response: Response): ResponseValidationError {
    const { settings } = this.#route
    // The issues are for the server, so the client has no say in their language.
    const { issues, truncated } = new IssueList(settings, chooseLanguage(settings, undefined)).add(findings, 'response')
    const payload = 'payload' in response ? response.payload : response.body
    return new ResponseValidationError(issues, { status: response.status, payload, truncated })
  }
}

function isValue({ body, isUnwritten }: Response): boolean {
  return isUnwritten === true || !(body === undefined || isContent(body) || isStreamOrFile(body))
}
