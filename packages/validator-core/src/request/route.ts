import { type Forms, Tiered } from '../engines/tiered.ts'
import { ValidationError } from '../errors/validation-error.ts'
import { IssueList } from '../explain/issues.ts'
import { chooseLanguage } from '../explain/language.ts'
import type { JsonObject } from '../json/values.ts'
import type { CallOptions, RequestOptions } from '../options/options.ts'
import { type Settings, toSettings } from '../options/settings.ts'
import { mustWait, type Outcome, settle } from '../pipeline/outcome.ts'
import { Responses } from '../response/responses.ts'
import { discard, isPromise, type MaybePromise } from '../support/promises.ts'
import type { RouteSpec } from '../types/route.ts'
import { headerValue } from './headers.ts'
import type { RouteConfiguration } from './part.ts'
import { compileParts, type Part, type PartChecker } from './parts.ts'
import { partOf, type RequestParts, setPart } from './request-parts.ts'
import { generateRouteShortcut } from './shortcut.ts'
import { readSpec } from './spec.ts'

export type RequestResult<Values> =
  { readonly ok: true; readonly value: Values } | { readonly ok: false; readonly error: ValidationError }

const UNSUPPORTED_MEDIA_TYPE = 415

const shortcutForms: Forms<Route, RequestParts, void, JsonObject | undefined> = {
  interpret: () => undefined,
  generate: ({ parts }) => generateRouteShortcut(parts),
}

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
  readonly #shortcut: Tiered<Route, RequestParts, void, JsonObject | undefined>
  /** The shortcut's work is wasted on a request that fails, and the cost of failing matters most when many do in a row. */
  #refusedLast = false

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
    this.#shortcut = new Tiered(this as Route, shortcutForms)
  }

  /** Validates a request, and gives a promise only if something had to be waited for. */
  run(request: RequestParts, call: CallOptions | undefined): MaybePromise<RequestResult<JsonObject>> {
    const value = this.#refusedLast ? undefined : this.#shortcut.run(request)
    this.#refusedLast = false
    if (value !== undefined) return { ok: true, value }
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
    this.#refusedLast = true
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
