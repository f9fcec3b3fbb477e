import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Finding } from '../../base/graph/interpreter.ts'
import { childPlace, type Place, rootPlace } from '../../base/graph/place.ts'
import { isStackOverflow, refuseNesting } from '../../base/json/nesting.ts'
import { childAt } from '../../base/json/pointer.ts'
import { isObject, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { discard, isPromise, type MaybePromise } from '../../base/support/promises.ts'
import type { DecodeText } from '../../run/decode/text-decoder.ts'
import { type Checker, failure, type Outcome, recoverFromNesting } from '../stages/outcome.ts'
import { withDecodedAt } from './second-reading.ts'
import { vendors } from './vendors.ts'

const LONGEST_MESSAGE = 300

export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  const standard = (value as Partial<StandardSchemaV1> | undefined)?.['~standard']
  return typeof standard?.validate === 'function' && !(standard.vendor === 'zod' && isExport(value))
}

/** `z.toJSONSchema()` hides the Zod schema in its result, and that knows nothing of later edits. */
function isExport(value: unknown): boolean {
  return isPlainObject(value) && !Object.keys(value).includes('~standard') && !('_zod' in value)
}

/** The JSON Schema that a Standard Schema offers for its input, if it offers one. */
export function jsonSchemaOf(schema: StandardSchemaV1, options?: JsonObject): JsonObject | undefined {
  const { vendor, jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>
  const lenient = vendors.get(vendor)?.lenientExport
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: lenient && { ...lenient, ...options } })
  } catch {
    return undefined
  }
}

/** The JSON Schema to decode text by, where that is not the one that is offered. */
export function decodingSchemaOf(schema: StandardSchemaV1): unknown {
  try {
    return vendors.get(schema['~standard'].vendor)?.inputSchema?.(schema, (options) => jsonSchemaOf(schema, options))
  } catch {
    // A getter in the schema may name one that does not exist yet.
    return undefined
  }
}

type Result = StandardSchemaV1.Result<unknown>

/** How a part's text is read for another library. */
export interface TextReading {
  readonly decode: DecodeText | undefined
  /** Also decodes the text that `decode` leaves for the schema's own functions, if there is any. */
  readonly decodeAll?: DecodeText | undefined
}

/** Lets another library decide, after text has been decoded by its JSON Schema where it has one. */
export function standardChecker(
  schema: StandardSchemaV1,
  reading: TextReading | undefined,
  settings: Settings,
): Checker {
  const { decode, decodeAll } = reading ?? {}
  const standard = schema['~standard']
  const vendor = vendors.get(standard.vendor)
  const recover = (thrown: unknown): Outcome => {
    // Nesting is checked beforehand, so the library has overflowed on a long list of its own issues.
    if (isStackOverflow(thrown)) return failure('standardSchema', { vendor: standard.vendor }, 'is too large to check')
    return recoverFromNesting(thrown, settings.limits)
  }
  function toOutcome(result: Result, value: unknown): Outcome {
    if (!result.issues) return { state: 'passed', value: result.value }
    const issues = Array.from(
      { length: Math.min(result.issues.length, settings.limits.issues + 1) },
      (_, index) => result.issues[index],
    )
    return {
      state: 'failed',
      findings: issues.map((issue) => toFinding(issue as StandardSchemaV1.Issue, standard.vendor, value)),
    }
  }
  function ask(value: unknown, onResult: (result: Result) => MaybePromise<Outcome>): MaybePromise<Outcome> {
    limitNesting(value, settings.limits.depth)
    const result = vendor?.validate?.(schema, value) ?? standard.validate(value)
    return isPromise(result) ? Promise.resolve(result).then(onResult) : onResult(result)
  }
  function conclude(result: Result, value: unknown, sent: unknown, context: unknown): MaybePromise<Outcome> {
    const first = toOutcome(result, value)
    if (!result.issues || decodeAll === undefined) return first
    const paths = result.issues
      .filter((issue) => vendor?.isOfWrongKind?.(issue))
      .map((issue) => keysOf(issue).map(String))
    const again = paths.length === 0 ? value : withDecodedAt(value, decodeAll(sent, context), paths)
    if (again === value) return first
    // A function that was written for text may throw on anything else.
    try {
      const second = ask(again, (result) => toOutcome(result, again))
      return isPromise(second) ? second.then(undefined, () => first) : second
    } catch {
      return first
    }
  }
  return {
    isAsync: false,
    run(sent, context) {
      try {
        const value = decode === undefined ? sent : decode(sent, context)
        const outcome = ask(value, (result) => conclude(result, value, sent, context))
        return isPromise(outcome) ? waitFor(outcome.then(undefined, recover)) : outcome
      } catch (thrown) {
        return recover(thrown)
      }
    },
  }
}

/** There is no telling how far another library will walk, so all of the value is held to the limit. */
function limitNesting(value: unknown, levels: number): void {
  if (!Array.isArray(value) && !isPlainObject(value)) return
  if (levels === 0) refuseNesting()
  for (const child of Array.isArray(value) ? value : Object.values(value)) limitNesting(child, levels - 1)
}

function waitFor(promise: Promise<Outcome>): Outcome {
  // Nobody waits for it if another part of the request fails first.
  discard(promise)
  let outcome: Outcome
  const task = async (): Promise<void> => {
    outcome = await promise
  }
  return { state: 'waiting', tasks: [task], resume: () => outcome }
}

function keysOf({ path }: StandardSchemaV1.Issue): PropertyKey[] {
  return Array.from(path ?? [], (segment) => (isObject(segment) ? segment.key : segment) as PropertyKey)
}

function toFinding(issue: StandardSchemaV1.Issue, vendor: string, root: unknown): Finding {
  const place = keysOf(issue).reduce(
    (parent: Place, key) =>
      childPlace(parent, typeof key === 'number' ? key : String(key), childAt(parent.value, String(key))),
    rootPlace(root),
  )
  const details = issue as unknown as JsonObject
  const message = (vendors.get(vendor)?.withoutEcho(issue.message, details) ?? issue.message).slice(0, LONGEST_MESSAGE)
  const { keyword, params, schemaPath, code = details.type } = details
  if (typeof keyword === 'string' && isObject(params)) {
    const authored = keyword === 'errorMessage'
    return { place, keyword, params, message, rule: undefined, schemaPath: String(schemaPath ?? ''), authored }
  }
  // The library words its own messages, and has its own ways to translate them.
  return {
    place,
    keyword: 'standardSchema',
    params: typeof code === 'string' ? { vendor, code } : { vendor },
    message,
    rule: undefined,
    authored: true,
  }
}
