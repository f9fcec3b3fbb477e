import { SchemaError } from '../base/errors/schema-error.ts'
import type { Graph } from '../base/graph/model.ts'
import type { RequestOptions } from '../base/options/options.ts'
import { type Settings, toSettings } from '../base/options/settings.ts'
import type { Arrival } from '../run/decode/policy.ts'
import { textDecoder } from '../run/decode/text-decoder.ts'
import { isStandardSchema, jsonSchemaOf, standardChecker } from './libraries/standard-schema.ts'
import { policyFor } from './part-policy.ts'
import { readGraph } from './read-graph.ts'
import type { Checker } from './stages/outcome.ts'
import { SchemaChecker } from './stages/schema-checker.ts'
import { recipeOf } from './validator.ts'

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
    checker: (arrival) =>
      standardChecker(
        schema,
        textDecoder(graph, policyFor(part, arrival, route.options), route.settings),
        route.settings,
      ),
  }
}

function readJsonSchema(part: string, schema: unknown, { options, settings }: RouteConfiguration): PartSchema {
  const graph = readGraph(schema, settings)
  return {
    graph,
    checker: (arrival) => new SchemaChecker(graph, policyFor(part, arrival, options)),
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
