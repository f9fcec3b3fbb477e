import { ResponseValidationError } from '../../base/errors/response-validation-error.ts'
import { discard, isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { IssueList } from '../../run/explain/issues.ts'
import { chooseLanguage } from '../../run/explain/language.ts'
import type { RouteConfiguration } from '../../validator/part-schema.ts'
import { type Checker, type Outcome, settle } from '../../validator/stages/outcome.ts'
import { type ResponseParts, receivedJson } from './received-json.ts'
import { readResponseSchemas } from './response-schemas.ts'
import { ResponseWarnings } from './warnings.ts'

export type ResponseResult =
  { readonly ok: true; readonly error?: undefined } | { readonly ok: false; readonly error: ResponseValidationError }

export const MAY_BE_SENT: ResponseResult = Object.freeze({ ok: true })

/** A route's `responses`, compiled. */
export class Responses {
  /** Whether some schema is known to have async checks. */
  readonly isAsync: boolean
  readonly #checkers: ReadonlyMap<string, Checker>
  readonly #route: RouteConfiguration
  readonly #warnings: ResponseWarnings

  constructor(responses: object, route: RouteConfiguration) {
    this.#route = route
    this.#warnings = new ResponseWarnings(route.settings.warn)
    this.#checkers = readResponseSchemas(responses, route)
    this.isAsync = [...this.#checkers.values()].some(({ isAsync }) => isAsync)
  }

  /** Checks a response, and gives a promise only if something had to be waited for. */
  run(response: ResponseParts, context: unknown): MaybePromise<ResponseResult> {
    const key = this.#keyFor(String(response.status))
    if (key === undefined) return MAY_BE_SENT
    const received = receivedJson(response)
    if (received?.state === 'unchecked') {
      this.#warnings.unchecked(received, key, context)
      return MAY_BE_SENT
    }
    if (received?.state !== 'passed') return this.#conclude(received, response, context)

    const conclude = (outcome: Outcome | undefined): ResponseResult => {
      if (outcome?.state === 'passed') this.#warnings.compare(received.value, outcome.value, key, context)
      return this.#conclude(outcome, response, context)
    }
    const outcome = (this.#checkers.get(key) as Checker).run(received.value, context)
    if (outcome.state !== 'waiting') return conclude(outcome)
    return settle([outcome], this.#route.settings.limits).then(([last]) => conclude(last))
  }

  #keyFor(status: string): string | undefined {
    if (this.#checkers.has(status)) return status
    return [`${status[0]}XX`, 'default'].find((key) => this.#checkers.has(key))
  }

  #conclude(outcome: Outcome | undefined, response: ResponseParts, context: unknown): ResponseResult {
    if (outcome?.state !== 'failed') return MAY_BE_SENT
    const { settings, options } = this.#route
    // The issues are for the server, so the client has no say in their language.
    const list = new IssueList(settings, chooseLanguage(settings, undefined)).add(outcome.findings, 'response')
    const payload = 'payload' in response ? response.payload : response.body
    const error = new ResponseValidationError(list.issues, {
      status: response.status,
      payload,
      truncated: list.truncated,
    })
    if (options.onResponseMismatch === undefined) return { ok: false, error }
    const report = options.onResponseMismatch(error, context as never)
    if (isPromise(report)) discard(report)
    return MAY_BE_SENT
  }
}
