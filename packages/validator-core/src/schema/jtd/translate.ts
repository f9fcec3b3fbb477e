import { escapeSegment } from '../../base/json/pointer.ts'
import { type JsonObject, mapValues } from '../../base/json/values.ts'
import { type JtdSchema, type JtdSchemas, types } from './schema.ts'

/** The JSON Schema that accepts the same values: RFC 8927, section 3.3. */
export function translate(schema: JtdSchema): JsonObject {
  const form = translateForm(schema)
  return {
    ...translateMetadata(schema),
    ...(schema.nullable ? admitNull(form) : form),
    ...(schema.definitions && { $defs: translateEach(schema.definitions) }),
  }
}

function translateForm(schema: JtdSchema): JsonObject {
  if (schema.ref !== undefined) return { $ref: `#/$defs/${encodeURIComponent(escapeSegment(schema.ref))}` }
  if (schema.type) return types[schema.type]
  if (schema.enum) return { enum: [...schema.enum] }
  if (schema.elements) return { type: 'array', items: translate(schema.elements) }
  if (schema.values) return { type: 'object', additionalProperties: translate(schema.values) }
  if (schema.properties || schema.optionalProperties) return translateProperties(schema)
  if (schema.discriminator !== undefined) return translateMapping(schema.discriminator, schema.mapping)
  return {}
}

function translateProperties(schema: JtdSchema, tag: Record<string, JsonObject> = {}): JsonObject {
  const required = { ...tag, ...translateEach(schema.properties) }
  const names = Object.keys(required)
  return {
    type: 'object',
    properties: { ...required, ...translateEach(schema.optionalProperties) },
    ...(names.length > 0 && { required: names }),
    additionalProperties: schema.additionalProperties ?? false,
  }
}

function translateMapping(discriminator: string, mapping: JtdSchemas = {}): JsonObject {
  const branches = Object.entries(mapping).map(([tag, branch]) => ({
    ...translateMetadata(branch),
    ...translateProperties(branch, { [discriminator]: { const: tag } }),
  }))
  // An empty mapping accepts nothing, and `oneOf` may not be empty.
  return branches.length > 0 ? { oneOf: branches } : { not: {} }
}

function translateMetadata({ metadata }: JtdSchema): JsonObject {
  return typeof metadata?.description === 'string' ? { description: metadata.description } : {}
}

function translateEach(schemas: JtdSchemas = {}): Record<string, JsonObject> {
  return mapValues(schemas, translate)
}

function admitNull(form: JsonObject): JsonObject {
  if (form.type) return { ...form, type: [form.type, 'null'] }
  if (Array.isArray(form.enum)) return { enum: [...form.enum, null] }
  return Object.keys(form).length === 0 ? form : { anyOf: [form, { type: 'null' }] }
}
