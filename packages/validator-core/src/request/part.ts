import { decoderFor } from '../decode/decoder.ts'
import type { Policy } from '../decode/policy.ts'
import { SchemaError } from '../errors/schema-error.ts'
import type { Graph } from '../graph/model.ts'
import { isObject } from '../json/values.ts'
import type { PerPart, RequestOptions, UnknownKeys } from '../options/options.ts'
import { type Settings, toSettings } from '../options/settings.ts'
import type { Checker } from '../pipeline/outcome.ts'
import { SchemaChecker } from '../pipeline/schema-checker.ts'
import { isStandardSchema, jsonSchemaOf, standardChecker } from '../pipeline/standard-schema.ts'
import { readGraph } from '../read/read-graph.ts'
import { recipeOf } from '../validator/validator.ts'
import { type Arrival, arrangementFor } from './arrangement.ts'

/** In a setting by part, the key under which a shared setting goes on applying to the parts that are not named. */
export const OTHER_PARTS = '*'

export interface RouteConfiguration {
  readonly options: RequestOptions<never>
  readonly settings: Settings
}

/** One part's schema, read and found free of mistakes. */
export interface PartSchema {
  /** Absent for another library's schema that offers no JSON Schema. */
  readonly graph: Graph | undefined
  checker(arrival: Arrival): Checker
}

export function readPart(part: string, schema: unknown, route: RouteConfiguration): PartSchema {
  try {
    return readAnySchema(part, schema, route)
  } catch (error) {
    if (!(error instanceof SchemaError) || error.message === error.reason) throw error
    throw new SchemaError(error.reason, { part, document: error.document, pointer: error.pointer })
  }
}

function readAnySchema(part: string, schema: unknown, route: RouteConfiguration): PartSchema {
  const recipe = recipeOf(schema)
  if (recipe !== undefined) {
    // A compiled validator keeps its own options, and takes the route's for the rest.
    const options = { ...route.options, schemas: undefined, dialect: undefined, ...recipe.options }
    return readJsonSchema(part, recipe.schema, {
      options,
      settings: { ...toSettings(options), precompiled: recipe.precompiled },
    })
  }
  if (!isStandardSchema(schema)) return readJsonSchema(part, schema, route)

  const graph = offeredGraph(jsonSchemaOf(schema, 'input'), route.settings)
  return {
    graph,
    checker(arrival) {
      const { text } = policyFor(part, arrival, route.options)
      const arrangement = arrangementFor(arrival, graph, route.settings.limits)
      const decode = graph
        ? decoderFor(graph, { text, defaults: false, unknownKeys: 'schema' }, arrangement)
        : arrangement?.arrange
      return standardChecker(schema, decode, route.settings)
    },
  }
}

function readJsonSchema(part: string, schema: unknown, { options, settings }: RouteConfiguration): PartSchema {
  const graph = readGraph(schema, settings)
  return {
    graph,
    checker: (arrival) =>
      new SchemaChecker(graph, policyFor(part, arrival, options), arrangementFor(arrival, graph, settings.limits)),
  }
}

/** Another library's JSON Schema only guides decoding, so one that cannot be read is done without. */
function offeredGraph(schema: unknown, settings: Settings): Graph | undefined {
  try {
    return schema === undefined ? undefined : readGraph(schema, { ...settings, strict: false, dialect: undefined })
  } catch (error) {
    if (error instanceof SchemaError) return undefined
    throw error
  }
}

function policyFor(
  part: string,
  arrival: Arrival,
  { coerce, defaults = true, unknownKeys }: RequestOptions<never>,
): Policy {
  const coerces = forPart(coerce, part) ?? arrival !== 'typed'
  return {
    text: coerces ? (arrival === 'typed' ? 'other' : arrival) : undefined,
    defaults,
    unknownKeys: arrival === 'header' ? 'schema' : (unknownKeysFor(part, unknownKeys) ?? 'schema'),
  }
}

/** A browser sends every cookie that any script has set, so only a setting that names cookies applies to them. */
function unknownKeysFor(part: string, option: PerPart<UnknownKeys> | undefined): UnknownKeys | undefined {
  if (part !== 'cookies' && part !== 'signedCookies') return forPart(option, part)
  return typeof option === 'object' ? option[part] : undefined
}

function forPart<Value>(option: PerPart<Value> | undefined, part: string): Value | undefined {
  return (isObject(option) ? (option[part] ?? option[OTHER_PARTS]) : option) as Value | undefined
}
