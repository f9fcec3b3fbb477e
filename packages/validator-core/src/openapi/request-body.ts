import type { JsonObject } from '../base/json/values.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { describeBody } from '../http/request/body-description.ts'
import { entryFor, FORM_TYPES, JSON_TYPE, parseContentType } from '../http/request/media-type.ts'
import { describeEncoding } from './form-encoding.ts'
import { joinSchemas, type Schemas } from './schemas.ts'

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
    const bareType = parseContentType(mediaType).mediaType
    content[mediaType] = {
      schema: joinSchemas(
        'allOf',
        roots.map((root) => schemas.write(root)),
      ),
      encoding: FORM_TYPES.includes(bareType) ? describeEncoding(roots, bareType) : undefined,
    }
  }
  const description = longForms.findLast(({ given }) => given.description !== undefined)?.given.description
  return { description, required: bodies.some(({ isRequired }) => isRequired), content }
}
