import { ValidationError } from '../../base/errors/validation-error.ts'
import type { JsonObject } from '../../base/json/values.ts'
import type { CallOptions, RequestOptions } from '../../base/options/options.ts'
import { copyOptions, type Settings, toSettings } from '../../base/options/settings.ts'
import { discard, isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { IssueList } from '../../run/explain/issues.ts'
import { chooseLanguage } from '../../run/explain/language.ts'
import type { RouteSpec } from '../../types/route.ts'
import type { RouteConfiguration } from '../../validator/part-schema.ts'
import { type Outcome, settle } from '../../validator/stages/outcome.ts'
import { Responses } from '../response/responses.ts'
import { headerOf } from './collections.ts'
import type { Part } from './part.ts'
import { compileParts, type PickPart } from './parts.ts'
import { partOf, type RequestParts, setPart } from './request-parts.ts'
import { readSpec } from './spec.ts'
import type { FilesOf } from './uploads.ts'

export type RequestResult<Values> =
  { readonly ok: true; readonly value: Values } | { readonly ok: false; readonly error: ValidationError }

/** A promise only if something had to be waited for. */
type Result = MaybePromise<RequestResult<JsonObject>>

const UNSUPPORTED_MEDIA_TYPE = 415

/** A route's description, compiled. */
export class Route implements RouteConfiguration {
  readonly spec: RouteSpec<never>
  readonly options: RequestOptions<never>
  readonly settings: Settings
  /** The names of the parts that it describes. */
  readonly names: readonly string[]
  readonly responses: Responses | undefined
  /** Whether some part is known to have async checks. */
  readonly isAsync: boolean
  /** The parts, unless a function picks one for each request. */
  readonly fixedParts: readonly Part[] | undefined
  /** Absent without a framework, when all files are in the body. */
  readonly filesOf: FilesOf | undefined
  readonly #parts: readonly (Part | PickPart)[]

  constructor(input: unknown, options: RequestOptions<never>, filesOf?: FilesOf) {
    this.filesOf = filesOf
    this.settings = toSettings(options)
    this.options = copyOptions(options)
    this.spec = readSpec(
      input,
      (options.keywords ?? []).flatMap((each) => (typeof each === 'string' ? [] : each?.keyword)),
    )
    const parts = compileParts(this.spec, this)
    this.names = [...parts.keys()]
    this.#parts = [...parts.values()]
    this.responses = this.spec.responses && new Responses(this.spec.responses, this)
    const fixed = this.#parts.filter((part) => typeof part !== 'function')
    this.isAsync = fixed.some(({ isAsync }) => isAsync)
    this.fixedParts = fixed.length === parts.size ? fixed : undefined
  }

  run(request: RequestParts, call: CallOptions | undefined): Result {
    if (this.fixedParts === undefined) return this.#pickAndCheck(request, call)
    return this.check(this.fixedParts, request, call?.context, call?.language)
  }

  /** Calls the schema functions. */
  pickParts(context: unknown): MaybePromise<readonly Part[]> {
    const parts = this.#parts.map((each) => {
      const part = typeof each === 'function' ? each(context) : each
      // A later part's function may throw before anything waits for this one.
      if (isPromise(part)) discard(part)
      return part
    })
    return parts.some(isPromise) ? Promise.all(parts) : (parts as Part[])
  }

  /** Runs each part in turn. Outcomes are listed only from the first that has not passed. */
  check(parts: readonly Part[], request: RequestParts, context: unknown, language: string | undefined): Result {
    const { headers } = request
    const value = { params: request.params, query: request.query, headers, body: request.body }
    let open: Outcome[] | undefined
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part
      const outcome = part.run(partOf(request, part.name), context, headers)
      if (open !== undefined) open.push(outcome)
      else if (outcome.state === 'passed') setPart(value, part.name, outcome.value)
      else open = [outcome]
    }
    if (open === undefined) return { ok: true, value }
    return open.some(hasFailed) ? this.#refuse(open, headers, language) : this.#wait(open, value, headers, language)
  }

  #pickAndCheck(request: RequestParts, call: CallOptions | undefined): Result {
    const check = (parts: readonly Part[]): Result => this.check(parts, request, call?.context, call?.language)
    const parts = this.pickParts(call?.context)
    return isPromise(parts) ? parts.then(check) : check(parts)
  }

  async #wait(
    open: readonly Outcome[],
    value: JsonObject,
    headers: unknown,
    language: string | undefined,
  ): Promise<RequestResult<JsonObject>> {
    const outcomes = await settle(open, this.settings.limits)
    for (const [index, outcome] of outcomes.entries()) {
      if (outcome.state !== 'passed') return this.#refuse(outcomes, headers, language)
      setPart(value, this.#nameAt(outcomes, index), outcome.value)
    }
    return { ok: true, value }
  }

  #refuse(outcomes: readonly Outcome[], headers: unknown, wanted: string | undefined): RequestResult<never> {
    const { settings } = this
    const language = settings.languages && chooseLanguage(settings, wanted ?? headerOf(headers, 'accept-language'))
    const list = new IssueList(settings, language)
    let { status } = this.options
    for (let index = 0; index < outcomes.length; index++) {
      const outcome = outcomes[index] as Outcome
      if (outcome.state !== 'failed') continue
      list.add(outcome.findings, this.#nameAt(outcomes, index))
      const first = outcome.findings[0]
      if (first?.rule === undefined && (first?.keyword === 'mediaType' || first?.keyword === 'charset')) {
        status = UNSUPPORTED_MEDIA_TYPE
      }
    }
    return { ok: false, error: new ValidationError(list.issues, { status, truncated: list.truncated, language }) }
  }

  /** A list of outcomes is that of the route's last parts. */
  #nameAt(outcomes: readonly Outcome[], index: number): string {
    return this.names[this.names.length - outcomes.length + index] as string
  }
}

function hasFailed({ state }: Outcome): boolean {
  return state === 'failed'
}
