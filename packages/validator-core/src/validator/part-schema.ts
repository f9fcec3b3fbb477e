import type { StandardSchemaV1 } from '@standard-schema/spec'
import { SchemaError } from '../base/errors/schema-error.ts'
import type { Graph } from '../base/graph/model.ts'
import { HAS_READ_ONLY, has } from '../base/graph/traits.ts'
import { isObject, type JsonObject } from '../base/json/values.ts'
import type { RequestOptions } from '../base/options/options.ts'
import { type Settings, toSettings } from '../base/options/settings.ts'
import { isAlike } from '../base/support/snapshot.ts'
import type { Arrival, Policy } from '../run/decode/policy.ts'
import { textDecoder } from '../run/decode/text-decoder.ts'
import { viewForFiles } from '../run/files/view.ts'
import { dialectOf } from '../schema/read/dialect.ts'
import { headerRespeller } from './libraries/header-names.ts'
import {
  decodingSchemaOf,
  isStandardSchema,
  jsonSchemaOf,
  standardChecker,
  type TextReading,
} from './libraries/standard-schema.ts'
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
  /** It is another library's, which decides. The graph then only describes it. */
  readonly isForeign: boolean
  /** `options` stand in for the route's in how values are decoded. */
  checker(arrival: Arrival, options?: RequestOptions<never>): Checker
  /** For a body whose files have stand-ins, or for another library are instances of `File`. */
  checkerForFiles(arrival: Arrival): Checker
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
  if (recipe === undefined && isStandardSchema(schema)) return readForeignSchema(part, schema, route)
  if (isBareModule(schema)) throw new SchemaError(`It is a module, and no schema. ${IMPORT_ADVICE}`, { part })

  // A compiled validator keeps its own options, and takes the route's for the rest.
  const settings = recipe && {
    ...toSettings({ ...route.options, schemas: undefined, dialect: undefined, ...recipe.options }),
    precompiled: recipe.precompiled,
  }
  const graph = readGraph(recipe === undefined ? schema : recipe.schema, settings ?? route.settings, part)
  return {
    graph,
    isForeign: false,
    checker: (arrival, options = route.options) =>
      new SchemaChecker(graph, policyFor(part, arrival, { ...options, ...recipe?.options })),
    checkerForFiles: (arrival) =>
      new SchemaChecker(viewForFiles(graph), policyFor(part, arrival, { ...route.options, ...recipe?.options })),
  }
}

function readForeignSchema(part: string, schema: StandardSchemaV1, route: RouteConfiguration): PartSchema {
  const { settings } = route
  const graph = offeredGraph(jsonSchemaOf(schema), settings)
  return {
    graph,
    isForeign: true,
    checkerForFiles(arrival) {
      return this.checker(arrival)
    },
    checker(arrival, options = route.options) {
      const policy = policyFor(part, arrival, options)
      if (policy.unknownKeys !== 'schema') {
        const reason = `"unknownKeys" has no effect on a schema of ${schema['~standard'].vendor}. Say it in that schema`
        settings.warn('GATEPOST_FOREIGN_UNKNOWN_KEYS', `${reason}, and set unknownKeys: { ${part}: 'schema' }.`, {
          part,
        })
      }
      if ((policy.readOnly ?? 'allow') !== 'allow' && graph !== undefined && has(graph.root, HAS_READ_ONLY)) {
        const reason = `"readOnly" has no effect on a schema of ${schema['~standard'].vendor}. Leave those properties out of it`
        settings.warn('GATEPOST_READ_ONLY', `${reason}, or set readOnly: 'allow' for this route.`, { part })
      }
      return standardChecker(schema, textReading(schema, graph, policy, settings), settings)
    },
  }
}

function textReading(
  schema: StandardSchemaV1,
  offered: Graph | undefined,
  policy: Policy,
  settings: Settings,
): TextReading {
  const corrected = policy.text === undefined ? undefined : decodingSchemaOf(schema)
  const guide = offeredGraph(corrected, settings) ?? offered
  if (guide === undefined && policy.arrival === 'header') return { decode: headerRespeller(schema) }
  const differs = offered !== undefined && guide !== offered && !isAlike(corrected, offered.root.source)
  return {
    decode: textDecoder(guide, policy, settings),
    decodeAll: differs ? textDecoder(offered, policy, settings) : undefined,
  }
}

export const IMPORT_ADVICE = 'Import the export that you mean, as in `import schema from …`, and not `import * as …`.'

/** What `import * as` gives, or `require` for a compiled module. */
export function isModule(value: unknown): value is JsonObject {
  return isObject(value) && (Reflect.get(value, Symbol.toStringTag) === 'Module' || value.__esModule === true)
}

/** As a schema, `{ default: … }` accepts everything. A bundler's JSON module has the keywords as exports too. */
function isBareModule(value: unknown): boolean {
  return isModule(value) && !Object.keys(value).some(isCheckingKeyword)
}

export function isCheckingKeyword(name: string): boolean {
  const entry = dialectOf(undefined).keywords.get(name)
  return entry !== undefined && (/ref$/i.test(name) || (entry.vocabulary !== 'core' && entry.vocabulary !== 'steering'))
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
