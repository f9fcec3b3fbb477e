// Which schemas stand for a file. That holds in a multipart form and for a whole body: elsewhere they describe text.

import { isObject } from '../json/values.ts'
import type { SchemaNode } from './model.ts'
import { has, MAY_TAKE_FILE } from './traits.ts'

/** Only text can pass these. */
const TEXT_KEYWORDS = ['pattern', 'enum', 'const', 'contentSchema']

/** Without a `type`, these tell that a schema is for structured data. */
const DATA_KEYWORDS = ['properties', 'required', 'additionalProperties', 'items', 'prefixItems']

const TEXTUAL_TYPE = /^\s*text\/|[/+](?:json|xml|yaml|jwt)\s*(?:;|$)/i

/** `'either'` is a string of a textual media type, such as `text/csv`, which a form may send as a field or as a file. */
export type FileRole = 'file' | 'either' | undefined

/** What a schema says by its own keywords, leaving aside those that it includes. */
export function fileRoleOf(schema: unknown): FileRole {
  if (!isObject(schema)) return undefined
  const { type, format, contentMediaType, contentEncoding = 'binary' } = schema
  if (contentEncoding !== 'binary' || TEXT_KEYWORDS.some((name) => schema[name] !== undefined)) return undefined
  const mayBeString =
    type === undefined ? DATA_KEYWORDS.every((name) => schema[name] === undefined) : [type].flat().includes('string')
  if (!mayBeString) return undefined
  if (format !== undefined) return format === 'binary' ? 'file' : undefined
  if (typeof contentMediaType !== 'string') return undefined
  const isTextual = contentMediaType.split(',').every((range) => TEXTUAL_TYPE.test(range))
  return isTextual && type !== undefined && schema.contentEncoding === undefined ? 'either' : 'file'
}

/** Whether a node itself stands for a file, and for no text. To look through `$ref` and `allOf`, ask its `conjunction`. */
export function isFileNode(node: SchemaNode): boolean {
  return has(node, MAY_TAKE_FILE) && fileRoleOf(node.source) === 'file'
}

/** Like `isFileNode`, but also for a node that takes text as well. */
export function takesFile(node: SchemaNode): boolean {
  return has(node, MAY_TAKE_FILE) && fileRoleOf(node.source) !== undefined
}

/** For the keywords that make a file of a schema. They add no rule, so that other bodies are checked as without them. */
export function markIfFile(node: SchemaNode): void {
  if (fileRoleOf(node.source) !== undefined) node.traits |= MAY_TAKE_FILE
}
