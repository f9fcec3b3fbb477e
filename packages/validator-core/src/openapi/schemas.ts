import type { SchemaNode } from '../base/graph/model.ts'
import { equal } from '../base/json/equality.ts'
import { isObject, type JsonObject } from '../base/json/values.ts'
import { toSettings } from '../base/options/settings.ts'
import { remember } from '../base/support/remember.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { isSchemaFunction } from '../http/request/parts.ts'
import { policyFor } from '../validator/part-policy.ts'
import { type PartSchema, readPart } from '../validator/part-schema.ts'
import { Components } from './components.ts'

type Options = Declaration['options']

/** A schema as one part of a route uses it. */
export interface Usage {
  readonly root: SchemaNode
  /** False where a request's defaults are not filled in. */
  readonly showsDefaults: boolean
}

/** Reads and writes all the schemas of one document, so that each named one appears once. */
export class Schemas {
  readonly #components = new Components()
  readonly #read = new Map<Options, Map<unknown, PartSchema>>()

  get named(): JsonObject {
    return this.#components.definitions
  }

  /** Nothing for a schema that is chosen per request, or another library's that offers no JSON Schema. */
  inRequest(part: string, schema: unknown, options: Options): Usage | undefined {
    const { graph, isForeign } = this.#readPart(part, schema, options) ?? {}
    if (graph === undefined) return undefined
    // Another library fills in its own defaults, and the option `readOnly` has no effect on it.
    if (isForeign) return { root: graph.root, showsDefaults: true }
    // The graph's settings include a compiled validator's own.
    const { readOnly = 'allow', defaults } = policyFor(part, 'typed', graph.settings)
    const root = readOnly === 'allow' ? graph.root : this.#components.withholding(graph, 'readOnly')
    return { root, showsDefaults: defaults }
  }

  inResponse(status: string, schema: unknown, options: Options): Usage | undefined {
    const graph = this.#readPart(`${status} response`, schema, options)?.graph
    if (graph === undefined) return undefined
    const root = options.filterResponses ? this.#components.withholding(graph, 'writeOnly') : graph.root
    return { root, showsDefaults: true }
  }

  /** The whole of a schema, or one of its nodes. What could not be read admits anything. */
  write(usage: Usage | undefined, node: SchemaNode | undefined = usage?.root): JsonObject {
    const schema = node === undefined || this.#components.write(node, usage?.showsDefaults ?? true)
    // Many tools take only an object where OpenAPI asks for a schema.
    return isObject(schema) ? schema : schema ? {} : { not: {} }
  }

  #readPart(part: string, schema: unknown, options: Options): PartSchema | undefined {
    if (isSchemaFunction(schema)) return undefined
    return remember(
      remember(this.#read, options, () => new Map()),
      schema,
      () => readPart(part, schema, { options, settings: toSettings(options) }),
    )
  }
}

/** One schema for all, or any, of several. */
export function joinSchemas(keyword: 'allOf' | 'anyOf', schemas: readonly JsonObject[]): JsonObject {
  const distinct = schemas.filter((schema, index) => schemas.findIndex((other) => equal(schema, other)) === index)
  const needed = keyword === 'allOf' ? distinct.filter((schema) => Object.keys(schema).length > 0) : distinct
  return needed.length > 1 ? { [keyword]: needed } : (needed[0] ?? {})
}
