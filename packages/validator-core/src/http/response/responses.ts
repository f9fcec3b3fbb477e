import { ResponseValidationError } from '../../base/errors/response-validation-error.ts'
import { discard, isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { IssueList } from '../../run/explain/issues.ts'
import { chooseLanguage } from '../../run/explain/language.ts'
import type { RouteConfiguration } from '../../validator/part-schema.ts'
import { type Checker, type Outcome, settle } from '../../validator/stages/outcome.ts'
import { type ResponseParts, receivedJson } from './received-json.ts'
import { readResponseSchemas } from './response-schemas.ts'

export type ResponseResult =
  { readonly ok: true; readonly error?: undefined } | { readonly ok: false; readonly error: ResponseValidationError }

export const MAY_BE_SENT: ResponseResult = Object.freeze({ ok: true })

/** A route's `responses`, compiled. */
export class Responses {
  /** Whether some schema is known to have async checks. */
  readonly isAsync: boolean
  readonly #checkers: ReadonlyMap<string, Checker>
  readonly #route: RouteConfiguration

  constructor(responses: object, route: RouteConfiguration) {
    this.#route = route
    this.#checkers = readResponseSchemas(responses, route)
    this.isAsync = [...this.#checkers.values()].some(({ isAsync }) => isAsync)
  }

  /** Checks a response, and gives a promise only if something had to be waited for. */
  run(response: ResponseParts, context: unknown): MaybePromise<ResponseResult> {
    const checker = this.#checkerFor(String(response.status))
    const received = checker && receivedJson(response)
    const outcome = received?.state === 'passed' ? checker?.run(received.value, context) : received
    if (outcome?.state !== 'waiting') return this.#conclude(outcome, response, context)
    return settle([outcome], this.#route.settings.limits).then(([last]) => this.#conclude(last, response, context))
  }

  #checkerFor(status: string): Checker | undefined {
    return this.#checkers.get(status) ?? this.#checkers.get(`${status[0]}XX`) ?? this.#checkers.get('default')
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
