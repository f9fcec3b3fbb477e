// `URLSearchParams`, `Headers`, `FormData` and `Map` keep their entries out of a schema's sight.

import { isObject, type JsonObject, setOwn } from '../../base/json/values.ts'
import { headerValue } from '../../run/decode/headers.ts'

type Collection = Iterable<readonly [unknown, unknown]>

/** Told by their methods, since polyfills and other realms have classes of their own. */
export function isCollection(value: unknown): value is Collection {
  return isObject(value) && isIterable(value) && typeof value.get === 'function'
}

export function isIterable(value: unknown): boolean {
  return (value as Partial<Iterable<unknown>>)[Symbol.iterator] !== undefined
}

/** The entries as an object. As in a parsed query, a name that is repeated holds a list. */
export function toRecord(collection: Collection): JsonObject {
  const record: JsonObject = {}
  for (const [key, values] of groupByName(collection)) setOwn(record, key, values.length === 1 ? values[0] : values)
  return record
}

function groupByName(collection: Collection): Map<string, unknown[]> {
  const groups = new Map<string, unknown[]>()
  for (const [key, value] of collection) {
    const name = String(key)
    if (groups.has(name)) groups.get(name)?.push(value)
    else groups.set(name, [value])
  }
  return groups
}

/** A header's value, in whatever form the host gives the headers. */
export function headerOf(headers: unknown, lowerCaseName: string): unknown {
  return headerValue(isCollection(headers) ? toRecord(headers) : headers, lowerCaseName)
}
