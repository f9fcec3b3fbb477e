// Files in a body: which media types carry them.

import { reachableThrough } from '../base/graph/analysis.ts'
import { anyItemSchemas } from '../base/graph/child-schemas.ts'
import { isFileNode, takesFile } from '../base/graph/files.ts'
import type { SchemaNode } from '../base/graph/model.ts'
import { conjunction, possibilities } from '../base/graph/node.ts'
import { type Choice, outlineOf } from '../base/graph/outline.ts'
import { isObject } from '../base/json/values.ts'
import { JSON_TYPE, MULTIPART_TYPE } from '../http/request/media-type.ts'
import { ANY_BYTES } from '../run/files/keywords.ts'
import { isWithheld } from '../run/withhold/view.ts'
import { type Field, fieldsOf } from './fields.ts'

/** For lone body schemas. They take whatever the app's parsers read, which cannot be seen from here. */
export function requestMediaTypes(roots: readonly SchemaNode[]): string[] {
  const whole = possibilities(roots).filter(takesFile)
  if (whole.length > 0) {
    const ranges = declaredTypes(whole, roots)
    return roots.some(isAlwaysFile) ? ranges : [JSON_TYPE, ...ranges]
  }
  if (!holdsFile(roots)) return [JSON_TYPE]
  const needsFile = roots.flatMap(fieldsOf).some((field) => field.isRequired && fileTypesOf([field]).length > 0)
  return needsFile ? [MULTIPART_TYPE] : [JSON_TYPE, MULTIPART_TYPE]
}

function isAlwaysFile(root: SchemaNode): boolean {
  const isOfFiles = (choice: Choice): boolean => choice.kind === 'union' && choice.nodes.every(isAlwaysFile)
  return conjunction([root]).some((node) => isFileNode(node) || outlineOf(node).choices.some(isOfFiles))
}

/** A download is listed by its own types, and any other response as JSON. */
export function responseMediaTypes(roots: readonly SchemaNode[]): string[] {
  return roots.some(isAlwaysFile) ? declaredTypes(possibilities(roots).filter(takesFile), roots) : [JSON_TYPE]
}

/** Whether there is a file at any depth. */
export function holdsFile(roots: readonly SchemaNode[]): boolean {
  return reachableThrough(roots, (node) => !isWithheld(node)).some(isFileNode)
}

/** The media types of a field that is a file or a list of files. None for any other field. */
export function fileTypesOf(fields: readonly Field[]): string[] {
  const own = fields.flatMap(({ always, alternatives }) => [...always, ...alternatives])
  const roots = [...own, ...possibilities(own).flatMap(anyItemSchemas)]
  const files = possibilities(roots).filter(takesFile)
  return files.some(isFileNode) ? declaredTypes(files, roots) : []
}

/** A file without a type takes any, unless a schema that applies in any case gives it one. */
function declaredTypes(files: readonly SchemaNode[], roots: readonly SchemaNode[]): string[] {
  const nearest = conjunction(roots)
    .filter(takesFile)
    .map(rangesOf)
    .find((ranges) => ranges !== undefined)
  return nearest ?? [...new Set(files.flatMap((node) => rangesOf(node) ?? ANY_BYTES))]
}

function rangesOf({ source }: SchemaNode): string[] | undefined {
  if (!isObject(source) || typeof source.contentMediaType !== 'string') return undefined
  return source.contentMediaType.split(',').map((range) => range.trim())
}
