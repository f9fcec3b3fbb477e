import { typesOf } from '../base/graph/node.ts'
import { NOT_JSON } from '../base/json/type-set.ts'
import type { JsonObject } from '../base/json/values.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { describeBody } from '../http/request/body-description.ts'
import { entryFor, FORM_TYPES, parseContentType } from '../http/request/media-type.ts'
import { holdsFile, requestMediaTypes } from './files.ts'
import { describeEncoding } from './form-encoding.ts'
import { joinSchemas, type Schemas, type Usage } from './schemas.ts'

/** The body that all of a route's validators accept. Nothing if none of them describes one. */
export function describeRequestBody(declarations: readonly Declaration[], schemas: Schemas): JsonObject | undefined {
  const bodies = declarations.flatMap(({ spec: { body }, options }) =>
    body === undefined ? [] : { ...describeBody(body), options, given: body as JsonObject },
  )
  if (bodies.length === 0) return undefined
  const longForms = bodies.filter(({ isLongForm }) => isLongForm)
  const mediaTypes =
    longForms.length > 0
      ? longForms.flatMap(({ content }) => [...content.keys()])
      : requestMediaTypes(bodies.flatMap(({ given, options }) => schemas.inRequest('body', given, options)?.root ?? []))

  const content: JsonObject = {}
  for (const mediaType of new Set(mediaTypes)) {
    const given = bodies.map((body) => entryFor(body.content, mediaType))
    if (given.includes(undefined)) continue
    const usages = bodies.flatMap(({ options }, index) => schemas.inRequest('body', given[index], options) ?? [])
    content[mediaType] = describeContent(parseContentType(mediaType).mediaType, usages, schemas)
  }
  const description = longForms.findLast(({ given }) => given.description !== undefined)?.given.description
  return { description, required: bodies.some(({ isRequired }) => isRequired), content }
}

function describeContent(mediaType: string, usages: readonly Usage[], schemas: Schemas): JsonObject {
  const schema = joinSchemas(
    'allOf',
    usages.map((usage) => schemas.write(usage)),
  )
  if (!FORM_TYPES.includes(mediaType)) return { schema }
  const roots = usages.map(({ root }) => root)
  // Without a type, Swagger UI shows one text area for the whole form, in which no file can be chosen.
  const needsType = holdsFile(roots) && roots.every((root) => typesOf(root) & NOT_JSON)
  return { schema: needsType ? { type: 'object', ...schema } : schema, encoding: describeEncoding(roots, mediaType) }
}
