import { isObject, type JsonObject, mapValues } from '../../base/json/values.ts'
import { typeBoxRefinements } from '../keywords/extras/typebox.ts'
import type { Resource } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

const IDENTIFIERS = ['$id', '$anchor', '$dynamicAnchor', '$recursiveAnchor', '$schema']
const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef']

/** A copy of a schema that can stand anywhere: it has no ids, and its references no longer depend on where it was. */
export function portableCopy(original: unknown, base: Resource): unknown {
  function copy(schema: unknown, enclosing: Resource, ancestors: readonly unknown[]): unknown {
    if (Array.isArray(schema)) return schema.map((item) => copy(item, enclosing, ancestors))
    if (!isObject(schema) || ancestors.includes(schema)) return schema
    const resource = enclosing.identifiers.resourceOf(schema, enclosing)
    const { keywords, idKeyword } = resource.dialect
    const within = (value: unknown): unknown => copy(value, resource, [...ancestors, schema])
    const entries = entriesOf(schema).filter(([key]) => !IDENTIFIERS.includes(key) && key !== idKeyword)
    return mapValues(Object.fromEntries(entries), (value, key) => {
      if (REFERENCES.includes(key) && typeof value === 'string') return absolute(value, resource)
      const holds = key === '$merge' || key === '$patch' ? 'named-schemas' : keywords.get(key)?.keyword.holds
      if (holds === 'schemas') return within(value)
      return holds === 'named-schemas' && isObject(value) ? mapValues(value, within) : value
    })
  }
  return copy(original, base, [])
}

/** TypeBox's refinements are not enumerable, and a copy without them would let unchecked data through. */
function entriesOf(schema: JsonObject): [string, unknown][] {
  const { name } = typeBoxRefinements
  return Object.entries(name in schema ? { ...schema, [name]: schema[name] } : schema)
}

function absolute(reference: string, { uri: base }: Resource): string {
  const [uri, fragment] = splitFragment(reference)
  return `${resolveUri(base, uri)}#${fragment}`
}
