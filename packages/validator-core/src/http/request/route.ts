import { ValidationError } from '../../base/errors/validation-error.ts'
import type { JsonObject } from '../../base/json/values.ts'
import type { CallOptions, RequestOptions } from '../../base/options/options.ts'
import { type Settings, toSettings } from '../../base/options/settings.ts'
import { discard, isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { headerValue } from '../../run/decode/headers.ts'
import { IssueList } from '../../run/explain/issues.ts'
import { chooseLanguage } from '../../run/explain/language.ts'
import type { RouteSpec } from '../../types/route.ts'
import type { RouteConfiguration } from '../../validator/part-schema.ts'
import { mustWait, type Outcome, settle } from '../../validator/stages/outcome.ts'
import { Responses } from '../response/responses.ts'
import { compileParts, type Part, type PartChecker } from './parts.ts'
import { partOf, type RequestParts, setPart } from './request-parts.ts'
import { readSpec } from './spec.ts'

export type RequestResult<Values> =
  { readonly ok: true; readonly value: Values } | { readonly ok: false; readonly error: ValidationError }

const UNSUPPORTED_MEDIA_TYPE = 415

/** A route's description, compiled. */
export class Route implements RouteConfiguration {
  readonly spec: RouteSpec<never>
  readonly options: RequestOptions<never>
  readonly settings: Settings
  readonly parts: readonly Part[]
  readonly responses: Responses | undefined
  /** Whether some part is known to have async checks. */
  readonly isAsync: boolean
  readonly #fixed: readonly PartChecker[] | undefined

  constructor(input: unknown, options: RequestOptions<never>) {
    this.options = options
    this.settings = toSettings(options)
    this.spec = readSpec(
      input,
      (options.keywords ?? []).flatMap((each) => (typeof each === 'string' ? [] : each?.keyword)),
    )
    this.parts = compileParts(this.spec, this)
    this.responses = this.spec.responses && new Responses(this.spec.responses, this)
    const fixed = this.parts.flatMap((part) => part.fixed ?? [])
    this.isAsync = fixed.some(({ isAsync }) => isAsync)
    this.#fixed = fixed.length === this.parts.length ? fixed : undefined
  }

  /** Validates a request, and gives a promise only if something had to be waited for. */
  run(request: RequestParts, call: CallOptions | undefined): MaybePromise<RequestResult<JsonObject>> {
    if (this.#fixed !== undefined) return this.#check(this.#fixed, request, call)
    const checkers = this.parts.map((part) => {
      const checker = part.fixed ?? (part.pick?.(call?.context) as MaybePromise<PartChecker>)
      // A later part's function may throw before anything waits for this one.
      if (isPromise(checker)) discard(checker)
      return checker
    })
    if (checkers.some(isPromise)) return Promise.all(checkers).then((found) => this.#check(found, request, call))
    return this.#check(checkers as PartChecker[], request, call)
  }

  #check(
    checkers: readonly PartChecker[],
    request: RequestParts,
    call: CallOptions | undefined,
  ): MaybePromise<RequestResult<JsonObject>> {
    const outcomes = new Array<Outcome>(checkers.length)
    for (let index = 0; index < checkers.length; index++) {
      const { name, isText } = this.parts[index] as Part
      const sent = partOf(request, name)
      outcomes[index] = (checkers[index] as PartChecker).run(
        isText ? (sent ?? {}) : sent,
        call?.context,
        request.headers,
      )
    }
    if (!mustWait(outcomes)) return this.#conclude(outcomes, request, call)
    return settle(outcomes, this.settings.limits).then((settled) => this.#conclude(settled, request, call))
  }

  #conclude(
    outcomes: readonly Outcome[],
    request: RequestParts,
    call: CallOptions | undefined,
  ): RequestResult<JsonObject> {
    const value = { params: request.params, query: request.query, headers: request.headers, body: request.body }
    for (let index = 0; index < outcomes.length; index++) {
      const outcome = outcomes[index] as Outcome
      if (outcome.state !== 'passed') return { ok: false, error: this.#refuse(outcomes, request, call) }
      setPart(value, (this.parts[index] as Part).name, outcome.value)
    }
    return { ok: true, value }
  }

  #refuse(outcomes: readonly Outcome[], { headers }: RequestParts, call: CallOptions | undefined): ValidationError {
    const language =
      this.settings.languages &&
      chooseLanguage(this.settings, call?.language ?? headerValue(headers, 'accept-language'))
    const list = new IssueList(this.settings, language)
    let { status } = this.options
    for (const [index, outcome] of outcomes.entries()) {
      if (outcome.state !== 'failed') continue
      list.add(outcome.findings, (this.parts[index] as Part).name)
      const [first] = outcome.findings
      if (first?.rule === undefined && (first?.keyword === 'mediaType' || first?.keyword === 'charset')) {
        status = UNSUPPORTED_MEDIA_TYPE
      }
    }
    return new ValidationError(list.issues, { status, truncated: list.truncated, language })
  }
}
