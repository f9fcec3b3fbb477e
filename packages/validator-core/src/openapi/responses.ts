import type { JsonObject } from '../base/json/values.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { PARTS } from '../http/request/spec.ts'
import { annotationOf } from './fields.ts'
import { responseMediaTypes } from './files.ts'
import { problemSchema } from './problem-schema.ts'
import { joinSchemas, type Schemas, type Usage } from './schemas.ts'

const CLASSES = ['Information', 'Success', 'Redirection', 'Client error', 'Server error']
const WITHOUT_CONTENT = /^(?:1..|204|205|304)$/
const NO_OPTIONS = {}

export function describeResponses(declarations: readonly Declaration[], schemas: Schemas): JsonObject {
  const declared = declarations.flatMap(({ spec }) => Object.keys(spec.responses ?? {}))
  const refusals = refusalsOf(declarations)
  const responses: JsonObject = {}
  for (const status of new Set([...declared, ...refusals.keys()])) {
    const usages = declarations.flatMap((declaration) => usagesFor(status, declaration, schemas))
    const roots = usages.flatMap((usage) => usage?.root ?? [])
    const schema = joinSchemas(
      'allOf',
      usages.map((usage) => schemas.write(usage)),
    )
    const content: JsonObject = {}
    if (usages.length > 0) for (const mediaType of responseMediaTypes(roots)) content[mediaType] = { schema }
    if (refusals.has(status)) {
      content['application/problem+json'] = {
        schema: schemas.write(schemas.inResponse(status, problemSchema, NO_OPTIONS)),
      }
    }
    responses[status] = {
      description:
        refusals.get(status) ??
        annotationOf(roots, 'description') ??
        CLASSES[Number(status[0]) - 1] ??
        'Any other response',
      content: WITHOUT_CONTENT.test(status) ? undefined : content,
    }
  }
  // Or the document would say that every request is refused.
  if (declared.every((status) => /^[45]/.test(status))) responses.default = { description: 'Not described' }
  return responses
}

/** The schema that a validator holds a status to, if any. An exact status hides its range in OpenAPI too. */
function usagesFor(status: string, { spec, options }: Declaration, schemas: Schemas): (Usage | undefined)[] {
  const responses: JsonObject = spec.responses ?? {}
  const key = [status, `${status[0]}XX`, 'default'].find((each) => responses[each] !== undefined)
  return key === undefined ? [] : [schemas.inResponse(key, responses[key], options)]
}

/** The statuses that the validators themselves answer with, and why. */
function refusalsOf(declarations: readonly Declaration[]): Map<string, string> {
  const refusals = new Map<string, string>()
  for (const { spec, options } of declarations) {
    if (spec.body !== undefined) refusals.set('415', 'The body has a media type that is not accepted')
    if (PARTS.some((part) => spec[part] !== undefined) || Object.keys(spec.extra ?? {}).length > 0) {
      refusals.set(String(options.status ?? 400), 'The request is invalid')
    }
  }
  return refusals
}
