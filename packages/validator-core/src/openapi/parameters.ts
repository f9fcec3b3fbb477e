import type { SchemaNode } from '../base/graph/model.ts'
import { conjunction, operandsOf } from '../base/graph/node.ts'
import type { JsonObject } from '../base/json/values.ts'
import { unusedName } from '../base/support/unused-name.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { JSON_TYPE } from '../http/request/media-type.ts'
import { additionalProperties } from '../schema/keywords/object/additional-properties.ts'
import { patternProperties } from '../schema/keywords/object/pattern-properties.ts'
import type { Endpoint } from './endpoints.ts'
import { annotationOf, byName, type Field, fieldsOf } from './fields.ts'
import { joinSchemas, type Schemas, type Usage } from './schemas.ts'
import { type Location, serializationOf } from './serialization.ts'
import { wholly } from './template.ts'

type UsedField = Field & { readonly usage: Usage }

const TEXT = { type: 'string' }

export function describeParameters(endpoint: Endpoint, schemas: Schemas): JsonObject[] {
  const declarations = endpoint.checks.map(({ declaration }) => declaration)
  const named = (['query', 'header', 'cookie'] as const).flatMap((location) => {
    const all = declarations.flatMap((declaration) => fieldsAt(location, declaration, schemas))
    return [...byName(all, location === 'header').values()].map((fields) =>
      describeParameter(location, fields, schemas),
    )
  })
  return [...pathParameters(endpoint, schemas), ...named, ...openQuery(declarations, named, schemas)]
}

/** The path decides which there are, whatever the schemas declare. */
function pathParameters({ template, names, checks }: Endpoint, schemas: Schemas): JsonObject[] {
  return template.variables.map(({ isWildcard, constraint }, index) => {
    const fields = checks.flatMap(({ declaration, keys }) =>
      fieldsAt('path', declaration, schemas).filter(({ name }) => keys.lastIndexOf(name) === index),
    )
    const { description, deprecated, ...declared } = describeParameter('path', fields, schemas)
    // A wildcard may reach its schema as a list of segments, which no style joins with slashes.
    const isUndescribed = fields.length === 0 || (isWildcard && declared.style !== undefined)
    const schema = { ...TEXT, ...(constraint !== undefined && { pattern: wholly(constraint) }) }
    return {
      ...(isUndescribed ? { name: undefined, in: 'path', required: true, schema } : declared),
      name: names[index],
      required: true,
      description: description ?? (isWildcard ? 'It may hold slashes.' : undefined),
      deprecated,
    }
  })
}

/** The parts that arrive at a location, by name. */
function partsAt(location: Location, { spec }: Declaration): [string, unknown][] {
  const { cookies, signedCookies } = spec.extra ?? {}
  const parts = {
    path: { params: spec.params },
    query: { query: spec.query },
    header: { headers: spec.headers },
    cookie: { cookies, signedCookies },
  }
  return Object.entries(parts[location]).filter(([, schema]) => schema !== undefined)
}

function fieldsAt(location: Location, declaration: Declaration, schemas: Schemas): UsedField[] {
  return partsAt(location, declaration)
    .flatMap(([part, schema]) => schemas.inRequest(part, schema, declaration.options) ?? [])
    .flatMap((usage) =>
      fieldsOf(usage.root).map((field) => {
        const isFilledIn = usage.showsDefaults && annotationOf(field.always, 'default') !== undefined
        return { ...field, usage, isRequired: field.isRequired && !isFilledIn }
      }),
    )
}

/** One parameter, from what each validator says of it. */
function describeParameter(location: Location, fields: readonly UsedField[], schemas: Schemas): JsonObject {
  const nodes = fields.flatMap(({ always, alternatives }) => [...always, ...alternatives.slice(0, 1)])
  const schema = joinSchemas(
    'allOf',
    fields.flatMap(({ always, alternatives, usage }) => {
      const write = (node: SchemaNode): JsonObject => schemas.write(usage, node)
      return [...always.map(write), joinSchemas('anyOf', alternatives.map(write))]
    }),
  )
  const serialization = serializationOf(fields, location)
  return {
    name: fields[0]?.name,
    in: location,
    required: fields.some(({ isRequired }) => isRequired),
    description: annotationOf(nodes, 'description'),
    deprecated: annotationOf(nodes, 'deprecated'),
    ...(serialization === 'json'
      ? { content: { [JSON_TYPE]: { schema } } }
      : serialization === 'text' || nodes.length === 0
        ? { schema: TEXT }
        : { ...serialization, schema }),
  }
}

/** Keys that cannot be listed are, in OpenAPI's terms, the members of one exploded object. */
function openQuery(declarations: readonly Declaration[], named: readonly JsonObject[], schemas: Schemas): JsonObject[] {
  const values = declarations.flatMap(({ spec: { query }, options }) => {
    if (query === undefined) return []
    const usage = schemas.inRequest('query', query, options)
    if (usage === undefined) return [{}]
    const nodes = conjunction([usage.root])
    return [...operandsOf(nodes, additionalProperties), ...operandsOf(nodes, patternProperties).flat()]
      .filter(({ node }) => node.source !== false)
      .map(({ node }) => schemas.write(usage, node))
  })
  if (values.length === 0) return []
  const name = unusedName('query', (wanted) => named.some((parameter) => parameter.name === wanted))
  const schema = { type: 'object', additionalProperties: joinSchemas('anyOf', values) }
  return [{ name, in: 'query', required: false, style: 'form', explode: true, schema }]
}
