import type { SchemaNode } from '../../base/graph/model.ts'
import { annotations } from '../keywords/any/annotations.ts'
import { registry } from '../keywords/registry.ts'

/** These may be annotations that make no rule, and are then worth keeping. */
const MAY_ONLY_ANNOTATE = [
  'format',
  'contentEncoding',
  'contentMediaType',
  'readOnly',
  'writeOnly',
  ...annotations.map(({ name }) => name),
]

/** Whether a key whose keyword does not write itself is copied to the exported schema. */
export function asWritten(name: string, node: SchemaNode, hasRule: boolean): boolean {
  if (hasRule) return true
  if (node.ignored.includes(name)) return false
  // Any other known keyword was for references, was read by a neighbour, or had no effect in its dialect.
  const isBuiltIn = registry.some(({ keywords }) => keywords.some((keyword) => keyword.name === name))
  return !isBuiltIn || MAY_ONLY_ANNOTATE.includes(name)
}
