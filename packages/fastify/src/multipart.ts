// The bodies that @fastify/multipart attaches. It cuts a text field that is over its `fieldSize`, without an error.

import type { IncomingHttpHeaders } from 'node:http'

/** What `attachFieldsToBody: true` wraps each text field in. */
interface Field {
  readonly type: 'field'
  readonly value: unknown
  readonly valueTruncated: boolean
  readonly fields: object
}

const DEFAULT_FIELD_SIZE = 1024 * 1024

/** What surrounds a part's name, boundary and content. */
const FRAME = '--\r\nContent-Disposition: form-data; name=""\r\n\r\n\r\n'.length
const MOST_FILE_HEADER_BYTES = 512
const MOST_FIELD_HEADER_BYTES = 96

/** The fields as plain values, with the files among them. Under `'keyValues'`, that is the body itself. */
export function fieldValues(body: unknown): unknown {
  if (!partsOf(body).some(([, part]) => isField(part))) return body
  return Object.fromEntries(
    Object.entries(body as object).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map(unwrap) : unwrap(value),
    ]),
  )
}

/** Under `'keyValues'`, the only trace of a cut is that more was sent than the parts account for. A sure one throws. */
export function mayHaveCutField(body: unknown, headers: IncomingHttpHeaders): boolean {
  const parts = partsOf(body)
  const sizes = parts.flatMap(([, part]) => (typeof part === 'string' ? Buffer.byteLength(part) : []))
  if (sizes.length === 0 || !lacksBytes(parts, headers)) return false
  // A character that was cut in two has become U+FFFD, which may be two bytes longer.
  if (sizes.some((size) => size >= DEFAULT_FIELD_SIZE && size <= DEFAULT_FIELD_SIZE + 2)) refuseCutField()
  return true
}

/** Whether more was sent than the parts account for, with room for what clients add to the headers of each. */
export function mayLackFile(body: unknown, headers: IncomingHttpHeaders): boolean {
  const parts = partsOf(body)
  return lacksBytes(parts, headers, parts.length * MOST_FIELD_HEADER_BYTES)
}

function partsOf(body: unknown): [string, unknown][] {
  if (typeof body !== 'object' || body === null || ArrayBuffer.isView(body)) return []
  return Object.entries(body).flatMap(([name, value]) => [value].flat().map((part): [string, unknown] => [name, part]))
}

function lacksBytes(parts: readonly [string, unknown][], headers: IncomingHttpHeaders, slack = 0): boolean {
  const boundary = /boundary="?([^";]*)/i.exec(headers['content-type'] ?? '')?.[1] ?? ''
  const sizeOf = (part: unknown): number => {
    if (typeof part === 'string') return Buffer.byteLength(part)
    return ArrayBuffer.isView(part) ? part.byteLength + MOST_FILE_HEADER_BYTES : Number.POSITIVE_INFINITY
  }
  const accounted = parts.reduce(
    (sum, [name, part]) => sum + FRAME + boundary.length + Buffer.byteLength(name) + sizeOf(part),
    `--${boundary}--\r\n`.length,
  )
  return Number(headers['content-length']) > accounted + slack
}

function isField(part: unknown): part is Field {
  const { type, fields } = (part ?? {}) as Partial<Field>
  return type === 'field' && typeof fields === 'object'
}

function unwrap(part: unknown): unknown {
  if (!isField(part)) return part
  return part.valueTruncated ? refuseCutField() : part.value
}

function refuseCutField(): never {
  throw Object.assign(new Error('A field of the form is too large.'), { statusCode: 413, type: 'entity.too.large' })
}
