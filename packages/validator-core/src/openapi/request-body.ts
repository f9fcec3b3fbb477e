import type { SchemaNode } from '../base/graph/model.ts'
import type { JsonObject } from '../base/json/values.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { describeBody } from '../http/request/body-description.ts'
import { entryFor, FORM_TYPES, JSON_TYPE, parseContentType } from '../http/request/media-type.ts'
import { fieldsOf } from './fields.ts'
import { joinSchemas, type Schemas } from './schemas.ts'
import { serializationOf } from './serialization.ts'

/** The body that all of a route's validators accept. Nothing if none of them describes one. */
export function describeRequestBody(declarations: readonly Declaration[], schemas: Schemas): JsonObject | undefined {
  const bodies = declarations.flatMap(({ spec: { body }, options }) =>
    body === undefined ? [] : { ...describeBody(body), options, given: body as JsonObject },
  )
  if (bodies.length === 0) return undefined
  const longForms = bodies.filter(({ isLongForm }) => isLongForm)
  // A lone schema takes whatever the app's parsers read, and they cannot be seen from here.
  const mediaTypes = longForms.length === 0 ? [JSON_TYPE] : longForms.flatMap(({ content }) => [...content.keys()])

  const content: JsonObject = {}
  for (const mediaType of new Set(mediaTypes)) {
    const given = bodies.map((body) => entryFor(body.content, mediaType))
    if (given.includes(undefined)) continue
    const roots = bodies.flatMap(({ options }, index) => schemas.read('body', given[index], options) ?? [])
    content[mediaType] = {
      schema: joinSchemas(
        'allOf',
        roots.map((root) => schemas.write(root)),
      ),
      encoding: FORM_TYPES.includes(parseContentType(mediaType).mediaType) ? describeEncoding(roots) : undefined,
    }
  }
  const description = longForms.findLast(({ given }) => given.description !== undefined)?.given.description
  return { description, required: bodies.some(({ isRequired }) => isRequired), content }
}

/** A form's fields are decoded as a query's are. Repeated keys are what OpenAPI assumes for a list. */
function describeEncoding(roots: readonly SchemaNode[]): JsonObject | undefined {
  const entries = roots.flatMap(fieldsOf).flatMap(({ name, always, alternatives }): [string, object][] => {
    const serialization = serializationOf([...always, ...alternatives.slice(0, 1)], 'query')
    if (serialization === 'json') return [[name, { contentType: JSON_TYPE }]]
    const isAssumed = typeof serialization !== 'object' || (serialization.style === 'form' && serialization.explode)
    return isAssumed ? [] : [[name, serialization]]
  })
  return entries.length === 0 ? undefined : Object.fromEntries(entries)
}
