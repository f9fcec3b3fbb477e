import type { SchemaNode } from '../base/graph/model.ts'
import { NULL, OBJECT, STRING } from '../base/json/type-set.ts'
import type { JsonObject } from '../base/json/values.ts'
import { JSON_TYPE, MULTIPART_TYPE } from '../http/request/media-type.ts'
import { byName, type Field, fieldsOf } from './fields.ts'
import { fileTypesOf } from './files.ts'
import { REPEATED_KEYS, serializationOf, typesOfField } from './serialization.ts'

/** How each field of a form is written, where that is more than plain text. */
export function describeEncoding(roots: readonly SchemaNode[], mediaType: string): JsonObject | undefined {
  const entries = [...byName(roots.flatMap(fieldsOf))]
    .map(([name, fields]) => [name, encodingOf(fields, mediaType === MULTIPART_TYPE)] as const)
    .filter(([, encoding]) => encoding !== undefined)
  return entries.length === 0 ? undefined : Object.fromEntries(entries)
}

/** Fields are decoded as a query's are. Repeated keys are spelt out, as Swagger UI would else join a list by commas. */
function encodingOf(fields: readonly Field[], isMultipart: boolean): object | undefined {
  const fileTypes = isMultipart ? fileTypesOf(fields) : []
  if (fileTypes.length > 0) return { contentType: fileTypes.join(', ') }
  const serialization = serializationOf(fields, 'query')
  if (serialization === undefined || serialization === 'text') return undefined
  const types = typesOfField(fields)
  // Brackets cannot spell null.
  if (serialization === 'json' || (types & (OBJECT | NULL | STRING)) === (OBJECT | NULL)) {
    // JSON is OpenAPI's default for objects in a list or in a multipart body. Told so, Swagger UI would send
    // a list's items as strings, and a part as a file, which upload parsers refuse unless they expect it.
    return types & OBJECT && !isMultipart ? { contentType: JSON_TYPE } : undefined
  }
  // In a multipart body, Swagger UI writes a space as `%20`, which nothing decodes.
  return isMultipart && serialization.style === 'spaceDelimited' ? REPEATED_KEYS : serialization
}
