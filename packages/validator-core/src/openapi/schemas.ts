import type { SchemaNode } from '../base/graph/model.ts'
import { equal } from '../base/json/equality.ts'
import { isObject, type JsonObject } from '../base/json/values.ts'
import { toSettings } from '../base/options/settings.ts'
import { remember } from '../base/support/remember.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { isSchemaFunction } from '../http/request/parts.ts'
import { Exporter } from '../schema/export/exporter.ts'
import { readPart } from '../validator/part-schema.ts'
import { forTheWire } from './wire-schema.ts'

/** Reads and writes all the schemas of one document, so that each named one appears once. */
export class Schemas {
  readonly #exporter = new Exporter(
    { prefix: '#/components/schemas/', finish: forTheWire },
    { onUnrepresentable: () => undefined },
  )
  readonly #roots = new Map<object, Map<unknown, SchemaNode | undefined>>()

  get named(): JsonObject {
    return this.#exporter.definitions
  }

  /** Nothing for a schema that is chosen per request, or another library's that offers no JSON Schema. */
  read(part: string, schema: unknown, options: Declaration['options']): SchemaNode | undefined {
    if (isSchemaFunction(schema)) return undefined
    return remember(
      remember(this.#roots, options, () => new Map()),
      schema,
      () => readPart(part, schema, { options, settings: toSettings(options) }).graph?.root,
    )
  }

  write(node: SchemaNode | undefined): JsonObject {
    const schema = node === undefined || this.#exporter.schema(node)
    // Many tools take only an object where OpenAPI asks for a schema.
    return isObject(schema) ? schema : schema ? {} : { not: {} }
  }
}

/** One schema for all, or any, of several. */
export function joinSchemas(keyword: 'allOf' | 'anyOf', schemas: readonly JsonObject[]): JsonObject {
  const distinct = schemas.filter((schema, index) => schemas.findIndex((other) => equal(schema, other)) === index)
  const needed = keyword === 'allOf' ? distinct.filter((schema) => Object.keys(schema).length > 0) : distinct
  return needed.length > 1 ? { [keyword]: needed } : (needed[0] ?? {})
}
