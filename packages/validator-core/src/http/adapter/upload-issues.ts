// A multipart parser refuses some files before any schema sees them. Where it says which, the client is told as by an issue.

import type { Issue, IssueParams } from '../../base/errors/issue.ts'
import { isIndex, toPointer } from '../../base/json/pointer.ts'
import { shorten } from '../../base/json/text.ts'
import { isObject } from '../../base/json/values.ts'
import { parseBrackets } from '../../run/decode/brackets.ts'

const MESSAGES = {
  tooLarge: 'is too large',
  unexpected: 'is not expected, or has too many files',
}

/** By the `code` that multer and @fastify/multipart give. */
const REASONS = new Map<unknown, IssueParams['upload']['reason']>([
  ['LIMIT_FILE_SIZE', 'tooLarge'],
  ['LIMIT_FIELD_VALUE', 'tooLarge'],
  ['LIMIT_UNEXPECTED_FILE', 'unexpected'],
  ['FST_REQ_FILE_TOO_LARGE', 'tooLarge'],
])

export function uploadIssues(error: unknown): Issue[] {
  if (!isObject(error)) return []
  const reason = REASONS.get(error.code)
  const field = isObject(error.part) ? error.part.fieldname : error.field
  if (reason === undefined || typeof field !== 'string') return []
  const name = shorten(field)
  // Which of the files in `photos[]` it was, the parser does not say.
  const keys = (parseBrackets(name) ?? [name]).filter((key) => key !== '')
  const path = keys.map((key, depth) => (depth > 0 && isIndex(key) ? Number(key) : key))
  const place = { in: 'body', path, pointer: toPointer(path), schemaPath: '#' }
  return [{ ...place, keyword: 'upload', params: { reason }, message: MESSAGES[reason] }]
}
