import { isObject, type JsonObject, mapValues } from '../json/values.ts'
import type { Resource } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

const IDENTIFIERS = ['$id', '$anchor', '$dynamicAnchor', '$recursiveAnchor', '$schema']

/** A copy of a schema that can stand anywhere: it has no ids, and its references no longer depend on where it was. */
export function portableCopy(
  schema: unknown,
  resource: Resource,
  resourceOf: (schema: unknown, enclosing: Resource) => Resource,
): unknown {
  if (Array.isArray(schema)) return schema.map((item) => portableCopy(item, resource, resourceOf))
  if (!isObject(schema)) return schema
  const own = resourceOf(schema, resource)
  const copy = (value: unknown): unknown => portableCopy(value, own, resourceOf)
  const entries = Object.entries(schema).filter(([key]) => !IDENTIFIERS.includes(key) && key !== own.dialect.idKeyword)
  return mapValues(Object.fromEntries(entries), (value, key) => {
    if (key === '$ref' && typeof value === 'string') return absolute(value, own)
    if (key === '$merge' || key === '$patch') return isObject(value) ? mapValues(value, copy) : value
    const holds = own.dialect.keywords.get(key)?.keyword.holds
    if (holds === undefined) return value
    return holds === 'schemas' ? copy(value) : mapValues(value as JsonObject, copy)
  })
}

function absolute(reference: string, { uri: base }: Resource): string {
  const [uri, fragment] = splitFragment(reference)
  return `${resolveUri(base, uri)}#${fragment}`
}
