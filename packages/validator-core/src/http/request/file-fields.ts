// What a schema may want under the name of a form's field, before any of its choices are made.

import { reachableThrough } from '../../base/graph/analysis.ts'
import { anyItemSchemas, propertySchemas } from '../../base/graph/child-schemas.ts'
import { isFileNode, takesFile } from '../../base/graph/files.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { operandsOf, sameValueSchemas, typesMeantBy, typesOf } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { has, MAY_TAKE_FILE } from '../../base/graph/traits.ts'
import { isIndex } from '../../base/json/pointer.ts'
import { CONTAINER, NOT_JSON, STRING } from '../../base/json/type-set.ts'
import { isContainer } from '../../base/json/values.ts'
import type { FileFacts } from '../../base/support/files.ts'
import { parseBrackets } from '../../run/decode/brackets.ts'
import { rangesOf } from '../../run/files/keywords.ts'
import { maxLength, minLength } from '../../schema/keywords/string/length.ts'

export interface Field {
  /** The keys that lead to it in the decoded form. */
  readonly path: readonly string[]
  /** Its name ends in a `[]` that the schema does not spell. */
  readonly hasListMark: boolean
  /** The schemas that may apply to its value, and to the items of that. */
  readonly nodes: readonly SchemaNode[]
  readonly items: readonly SchemaNode[]
  /** `pick` or `omit` took it out, or an object that holds it. */
  readonly isOmitted: boolean
}

/** `form` is all the schemas of the form itself. */
export function fieldNamed(form: readonly SchemaNode[], name: string): Field {
  const isLiteral = form.some((node) => outlineOf(node).properties?.has(name))
  const segments = (isLiteral ? undefined : parseBrackets(name)) ?? [name]
  const hasListMark = segments.length > 1 && segments.at(-1) === ''
  const path = hasListMark ? segments.slice(0, -1) : segments
  let nodes = form
  let isOmitted = false
  for (const key of path) {
    isOmitted ||= nodes.some((node) => outlineOf(node).omitted.includes(key))
    nodes = childSchemas(nodes, key)
  }
  return { path, hasListMark, nodes, items: childSchemas(nodes, ''), isOmitted }
}

/** The empty key stands for any item. */
function childSchemas(nodes: readonly SchemaNode[], key: string): readonly SchemaNode[] {
  const items = key === '' || isIndex(key) ? nodes.flatMap(anyItemSchemas) : []
  return sameValueSchemas(key === '' ? items : [...items, ...propertySchemas(nodes, key).schemas])
}

export function takesFiles({ nodes, items }: Field): boolean {
  return nodes.some(takesFile) || items.some(takesFile)
}

/** Whether any field of a form may be an object or a list. */
export function mayTakeJsonPart(root: SchemaNode): boolean {
  const edges = sameValueSchemas([root]).flatMap(({ edges }) => edges.filter(({ reach }) => reach !== 'same'))
  return wantsContainer({ nodes: sameValueSchemas(edges.map(({ target }) => target)) })
}

export function omitsNames(root: SchemaNode): boolean {
  return sameValueSchemas([root]).some((node) => outlineOf(node).omitted.length > 0)
}

export function wantsContainer({ nodes }: Pick<Field, 'nodes'>): boolean {
  const named = nodes.map(typesOf).reduce((all, types) => (types & NOT_JSON ? all : all | types), 0)
  return ((named | typesMeantBy(nodes)) & CONTAINER) !== 0
}

/** What some schemas ask of a file that is not known of it. */
export function missingFact(nodes: readonly SchemaNode[], { size, mediaType }: FileFacts): 'size' | 'type' | undefined {
  const limitsSize = operandsOf(nodes, maxLength).length > 0 || operandsOf(nodes, minLength).some((limit) => limit > 0)
  if (size === undefined && limitsSize) return 'size'
  return mediaType === undefined && nodes.some((node) => rangesOf(node).length > 0) ? 'type' : undefined
}

/** Whether a checked value has text where its schemas describe a file. */
export function hasTextForFile(nodes: readonly SchemaNode[], value: unknown): boolean {
  if (typeof value === 'string') return nodes.some(isFileNode) && !nodes.some(isPlainText)
  if (!isContainer(value) || !nodes.some((node) => has(node, MAY_TAKE_FILE))) return false
  return Object.entries(value).some(([key, member]) => hasTextForFile(childSchemas(nodes, key), member))
}

/** As the other branch of "a file or a link" is. */
function isPlainText(node: SchemaNode): boolean {
  return !has(node, MAY_TAKE_FILE) && (typesOf(node) & (STRING | NOT_JSON)) === STRING
}

/** Whether some node that a schema leads to is a file, and no text. */
export function describesFile(root: SchemaNode): boolean {
  return reachableThrough([root], (node) => has(node, MAY_TAKE_FILE)).some(isFileNode)
}
