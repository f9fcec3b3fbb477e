import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Issue } from '../base/errors/issue.ts'
import { SchemaError } from '../base/errors/schema-error.ts'
import { CONVERTS, has, NEEDS_RUN } from '../base/graph/traits.ts'
import type { JsonObject } from '../base/json/values.ts'
import type { CallOptions, Options } from '../base/options/options.ts'
import { type Settings, toSettings } from '../base/options/settings.ts'
import { IssueList } from '../run/explain/issues.ts'
import { chooseLanguage } from '../run/explain/language.ts'
import { Evaluation } from '../run/interpreter/evaluation.ts'
import { verdictOf } from '../run/verdict.ts'
import type { ExportOptions } from '../schema/export/exporter.ts'
import { toJsonSchema } from '../schema/export/to-json-schema.ts'
import type { Sendable } from '../types/sendable.ts'
import { readGraph } from './read-graph.ts'
import { type Outcome, refuseToBlock, settle } from './stages/outcome.ts'
import { parseJson } from './stages/parse.ts'
import { SchemaChecker } from './stages/schema-checker.ts'
import { Serialiser } from './stages/serialiser.ts'

type Refusal = { readonly ok: false; readonly issues: readonly Issue[]; readonly truncated: boolean }
type Result<Value> = { readonly ok: true; readonly value: Value; readonly issues?: undefined } | Refusal
type Written = { readonly ok: true; readonly text: string; readonly issues?: undefined } | Refusal

/** A compiled schema. Its methods need no `this`. */
export interface Validator<Value = unknown, Checked = unknown, Context = unknown, Sent = unknown> {
  /** The standard's verdict on the value as it is. Nothing is decoded. */
  is(value: unknown): value is Checked
  /** Decodes and checks a value, which is never changed. */
  validate(value: unknown, options?: CallOptions<Context>): Result<Value>
  /** Like `validate`, for a schema that has async keywords or formats. */
  validateAsync(value: unknown, options?: CallOptions<Context>): Promise<Result<Value>>
  /** Like `validate`, on JSON text. Malformed text is a `syntax` issue with its position. */
  parse(text: string, options?: CallOptions<Context>): Result<Value>
  /** Writes as JSON what the schema declares of a value, less its `writeOnly` properties, if that passes. */
  stringify<const Given>(
    value: unknown extends Given ? Given : Sendable<Sent, true>,
    options?: CallOptions<Context>,
  ): Written
  /** One self-contained 2020-12 schema that gives the same verdicts. */
  toJSONSchema(options?: ExportOptions): JsonObject
  readonly '~standard': StandardSchemaV1.Props<Checked, Value> & StandardJSONSchemaV1.Props<Checked, Value>
}

/** What a validator was made of, from which a route makes its own. */
interface Recipe {
  readonly schema: unknown
  readonly options: Options<never>
  readonly precompiled?: Settings['precompiled']
}

// From the global registry, so that any copy of this package finds it.
const RECIPE = Symbol.for('gatepost.recipe')

export function recipeOf(candidate: unknown): Recipe | undefined {
  return (candidate as { [RECIPE]?: Recipe } | undefined)?.[RECIPE]
}

export function createValidator(recipe: Recipe): Validator {
  const { schema, options, precompiled } = recipe
  const settings = Object.assign(toSettings(options), { precompiled })
  const { coerce = false, defaults = false, unknownKeys = 'schema', readOnly } = options
  if (typeof coerce !== 'boolean' || typeof defaults !== 'boolean' || typeof unknownKeys !== 'string') {
    throw new SchemaError('Only a request has parts. Give "coerce", "defaults" and "unknownKeys" one value each.')
  }
  const graph = readGraph(schema, settings)
  const checker = new SchemaChecker(graph, {
    arrival: 'typed',
    text: coerce ? 'query' : undefined,
    defaults,
    unknownKeys,
    readOnly,
  })
  const { isAsync } = checker
  const verdict = checker.graph === graph ? checker.verdict : verdictOf(graph)
  const callsInterpreter = has(graph.root, NEEDS_RUN)

  function toResult(outcome: Outcome | undefined, call: CallOptions | undefined): Result<unknown> {
    if (outcome?.state === 'passed') return { ok: true, value: outcome.value }
    if (outcome?.state !== 'failed') return refuseToBlock('validate')
    const { issues, truncated } = new IssueList(settings, chooseLanguage(settings, call?.language)).add(
      outcome.findings,
    )
    return { ok: false, issues, truncated }
  }
  const validate: Validator['validate'] = (value, call) =>
    toResult(isAsync ? undefined : checker.run(value, call?.context), call)
  const validateAsync: Validator['validateAsync'] = async (value, call) => {
    const [outcome] = await settle([checker.run(value, call?.context)], settings.limits)
    return toResult(outcome, call)
  }
  const parse: Validator['parse'] = (text, call) => {
    if (isAsync) refuseToBlock('parse')
    const parsed = parseJson(text)
    return parsed.state === 'passed' ? validate(parsed.value, call) : toResult(parsed, call)
  }
  let serialiser: Serialiser | undefined
  const stringify: Validator['stringify'] = (given, call) => {
    if (isAsync) refuseToBlock('stringify')
    if (serialiser === undefined) {
      serialiser = new Serialiser(graph, true)
      if (precompiled === undefined) serialiser.warnOfGaps(undefined)
    }
    const { outcome, value, text } = serialiser.run(given, call?.context)
    const result = toResult(outcome, call)
    return result.ok ? { ok: true, text: text ?? JSON.stringify(value) } : result
  }
  const input = ({ target }: StandardJSONSchemaV1.Options): JsonObject => toJsonSchema(graph, target, {})
  const output = (wanted: StandardJSONSchemaV1.Options): JsonObject => {
    if (has(graph.root, CONVERTS))
      throw new RangeError('The schema converts values, so no JSON Schema describes its output.')
    return input(wanted)
  }
  const validator: Validator = {
    is: isAsync
      ? (_): _ is unknown => refuseToBlock('is')
      : (value): value is unknown =>
          verdict.run(value, callsInterpreter ? new Evaluation(settings, undefined, 'checking') : undefined),
    validate,
    validateAsync,
    parse,
    stringify,
    toJSONSchema: (exporting = {}) => toJsonSchema(graph, 'draft-2020-12', exporting),
    '~standard': {
      version: 1,
      vendor: 'gatepost',
      validate: (value) => (isAsync ? validateAsync(value) : validate(value)),
      jsonSchema: { input, output },
    },
  }
  return Object.assign(validator, { [RECIPE]: recipe })
}
