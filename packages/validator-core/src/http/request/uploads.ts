// The files of a request, as multer, express-fileupload, formidable, @fastify/multipart and `FormData` give them.

import type { Warn } from '../../base/errors/warning.ts'
import { isContainer, isObject, type JsonObject } from '../../base/json/values.ts'
import { type FileFacts, isFile } from '../../base/support/files.ts'
import { ANY_BYTES, essenceOf } from '../../run/files/keywords.ts'

/** Gives what holds a request's files outside its body, such as `[req.file, req.files]`. */
export type FilesOf = (request: never, warn?: Warn) => unknown

/** One file of a form. */
export interface Upload extends FileFacts {
  /** The parser's own value for it. */
  readonly file: unknown
  readonly field: string
  readonly isInBody: boolean
  readonly filename: string | undefined
  /** Absent unless the parser kept them in memory. */
  readonly bytes: Uint8Array | undefined
  /** The parser stopped at its own limit, and kept the start. */
  readonly isTruncated: boolean
}

/** The files among a form's fields, and those that a parser keeps beside it, as in `req.files`. */
export function findUploads(fields: JsonObject, holders: unknown): Upload[] {
  const beside = filesIn(holders)
  const uploads: Upload[] = []
  for (const [field, value] of Object.entries(fields)) {
    // Middleware may have copied multer's record into the body, where it would look like a client's data.
    for (const item of itemsOf(value))
      if (beside.delete(item) || isParsersFile(item)) uploads.push(describe(item, field, true))
  }
  for (const [file, field] of beside) uploads.push(describe(file, field, false))
  return uploads
}

/** A list from multer may be mostly holes, which `Object.values` does not visit. */
export function itemsOf(field: unknown): unknown[] {
  return Array.isArray(field) ? Object.values(field) : [field]
}

/** A browser sends a file input that was left empty as a part with no name and no bytes. */
export function isLeftEmpty({ size, filename }: Upload): boolean {
  return size === 0 && !filename
}

/** Other instances in a body, such as dates, are what middleware has put there. */
function isParsersFile(value: unknown): boolean {
  return (
    isFile(value) &&
    (bytesOf(value) !== undefined || ['mimetype', 'arrayBuffer'].some((key) => key in (value as object)))
  )
}

/** Each file with the name of its field. express-fileupload's `parseNested` has taken the names apart. */
function filesIn(holders: unknown): Map<unknown, string> {
  const files = new Map<unknown, string>()
  const groups = new Map<object, string>(isContainer(holders) ? [[holders, '']] : [])
  // Iterating a Map also visits what is added meanwhile.
  for (const [group, name] of groups) {
    for (const [key, value] of Object.entries(group)) {
      if (!isContainer(value)) continue
      const { fieldname } = value as JsonObject
      // For `photos[]`, it makes a list with the key ''.
      const isItem = Array.isArray(group) && key !== ''
      const inner = name === '' ? (isItem ? '' : key) : `${name}[${key}]`
      if (typeof fieldname === 'string') files.set(value, fieldname)
      else if (isFile(value)) files.set(value, isItem ? name : inner)
      else if (!groups.has(value)) groups.set(value, inner)
    }
  }
  return files
}

function describe(file: unknown, field: string, isInBody: boolean): Upload {
  const whole = bytesOf(file)
  if (whole !== undefined) {
    const unknown = { mediaType: undefined, filename: undefined }
    return { file, field, isInBody, size: whole.byteLength, bytes: whole, isTruncated: false, ...unknown }
  }
  const record = file as JsonObject
  // @fastify/multipart counts on the stream, which also holds where `onFile` has read it.
  const stream = isObject(record.file) ? record.file : {}
  const kept = bytesOf(record.buffer ?? record.data ?? record._buf)
  const counted = record.size ?? stream.bytesRead ?? kept?.byteLength
  const size = typeof counted === 'number' ? counted : undefined
  const type = record.mimetype ?? record.type
  const filename = record.originalname ?? record.originalFilename ?? record.filename ?? record.name
  return {
    file,
    field,
    isInBody,
    size,
    mediaType: typeof type === 'string' ? essenceOf(type) || ANY_BYTES : undefined,
    filename: typeof filename === 'string' ? filename : undefined,
    // With `useTempFiles`, express-fileupload has an empty buffer.
    bytes: kept?.byteLength === size ? kept : undefined,
    isTruncated: Boolean(record.truncated ?? stream.truncated),
  }
}

export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined
}
