// Zod 3 and Valibot offer no JSON Schema, and would look in vain for `X-Api-Key` among Node's lower-case names.

import { isObject, type JsonObject, setOwn } from '../../base/json/values.ts'
import type { DecodeText } from '../../run/decode/text-decoder.ts'

/** Spells headers as the object schemas of those libraries do. Nothing if all their names are in lower case. */
export function headerRespeller(schema: unknown): DecodeText | undefined {
  const names = namesIn(schema).filter((name) => name !== name.toLowerCase())
  if (names.length === 0) return undefined
  const spellings = new Map(names.map((name) => [name.toLowerCase(), name]))
  return (headers) => {
    if (!isObject(headers)) return headers
    const respelt: JsonObject = {}
    for (const [key, value] of Object.entries(headers)) setOwn(respelt, spellings.get(key.toLowerCase()) ?? key, value)
    return respelt
  }
}

function namesIn(schema: unknown): string[] {
  if (!isObject(schema)) return []
  const fields = schema.shape ?? schema.entries
  if (isObject(fields)) return Object.keys(fields)
  const parts = isObject(schema._def) ? schema._def : schema
  return [parts.schema, parts.innerType, parts.in, parts.wrapped, parts.left, parts.right, parts.options]
    .flat()
    .flatMap(namesIn)
}
