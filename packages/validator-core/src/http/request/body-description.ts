import { SchemaError } from '../../base/errors/schema-error.ts'
import { toPointer } from '../../base/json/pointer.ts'
import { isObject, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { isAlike } from '../../base/support/snapshot.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { type ContentType, parseContentType } from './media-type.ts'

export interface BodyDescription {
  readonly isRequired: boolean
  /** Schemas by media range. It has parameters only where they tell two entries apart. A lone schema covers every type. */
  readonly content: ReadonlyMap<string, unknown>
  readonly isLongForm: boolean
}

/** Reads a route's `body`, which is a lone schema or the long form with `content`. */
export function describeBody(body: unknown): BodyDescription {
  if (!isPlainObject(body) || !('content' in body)) {
    refuseBareMediaTypes(body)
    return { isRequired: true, content: new Map([['*/*', body]]), isLongForm: false }
  }
  const refuse = (reason: string, key: string): never => {
    throw new SchemaError(reason, { part: 'body', pointer: toPointer([key]) })
  }
  const { content, required = true, description: _, ...others } = body
  for (const key of Object.keys(others)) {
    refuse(`Unknown key "${key}" beside "content".${suggestion(key, ['required'])}`, key)
  }
  if (typeof required !== 'boolean') refuse('Expected true or false.', 'required')
  if (!isObject(content) || Object.keys(content).length === 0) refuse('Expected schemas by media type.', 'content')
  const listed = Object.entries(content as JsonObject).map(([range, schema]) => ({
    ...parseContentType(range),
    range,
    // OpenAPI wraps each schema in an object. Left unnoticed, that would be a schema that checks nothing.
    schema: isPlainObject(schema) && 'schema' in schema ? schema.schema : schema,
  }))
  const entries = listed.map((entry): [string, unknown] => {
    const { range, mediaType, schema } = entry
    if (!/^[^\s/]+\/[^\s/]+$/.test(mediaType)) {
      refuse(`"${range}" is no media type, such as "application/json".`, 'content')
    }
    const rivals = listed.filter((other) => other !== entry && other.mediaType === mediaType)
    const twin = rivals.find((other) => parametersOf(other) === parametersOf(entry) && !isAlike(other.schema, schema))
    if (twin)
      refuse(`"${range}" and "${twin.range}" are one media type, so only one of their schemas could apply.`, 'content')
    return [rivals.length === 0 ? mediaType : range.trim(), schema]
  })
  return { isRequired: required as boolean, content: new Map(entries), isLongForm: true }
}

function parametersOf({ parameters }: ContentType): string {
  return JSON.stringify([...parameters].sort())
}

/** Read as a schema, the long form without its `content` would check nothing. */
function refuseBareMediaTypes(body: unknown): void {
  if (!isPlainObject(body)) return
  const keys = Object.keys(body).filter((key) => key !== 'required' && key !== 'description')
  if (keys.length > 0 && keys.every((key) => /^(?:application|multipart|text|image|audio|video|\*)\//i.test(key))) {
    const reason = `Media types go under "content", as in body: { content: { '${keys[0]}': schema } }.`
    throw new SchemaError(reason, { part: 'body' })
  }
}
