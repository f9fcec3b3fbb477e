import type { Keyword } from '../../base/graph/keyword.ts'
import type { Edge, Reach, SchemaNode } from '../../base/graph/model.ts'
import { traitsOf } from '../../base/graph/traits.ts'
import { ANY } from '../../base/json/type-set.ts'
import type { JsonObject } from '../../base/json/values.ts'
import type { DynamicScope } from './dynamic-scope.ts'
import type { Target } from './resource.ts'

// A large app has tens of thousands of nodes, most with few rules and no edges. Their lists are kept
// to size, and shared where they can be, since an array that is pushed to takes room for seventeen.
const NONE: readonly never[] = []

let nextId = 0

export function emptyNode(
  source: JsonObject | boolean,
  { resource, pointer }: Target,
  scope: DynamicScope,
): SchemaNode {
  return nodeAt(source, { document: resource.document, pointer, scope: scope.key, resource })
}

/** A node for the same schema, with no rules yet. */
export function emptyCopy({ source, origin }: SchemaNode): SchemaNode {
  return nodeAt(source, origin)
}

function nodeAt(source: SchemaNode['source'], origin: SchemaNode['origin']): SchemaNode {
  return {
    id: nextId++,
    source,
    origin,
    rules: NONE,
    assertions: NONE,
    edges: NONE,
    ignored: NONE,
    nullable: false,
    descends: false,
    rewords: false,
    recursive: false,
    repeated: false,
    weight: 1,
    traits: 0,
    height: -1,
    types: undefined,
    outline: undefined,
  }
}

export function addRule<Operand>(node: SchemaNode, keyword: Keyword<Operand>, operand: Operand, name: string): void {
  const { appliesTo = ANY, interpret, reword } = keyword
  const rule = { keyword, operand, name, appliesTo, interpret, node, message: undefined, schemaPath: undefined }
  const allAssert = node.assertions === node.rules
  node.rules = node.rules === NONE ? [rule] : node.rules.concat(rule)
  if (interpret !== undefined) node.assertions = allAssert ? node.rules : node.assertions.concat(rule)
  node.traits |= traitsOf(keyword, operand)
  if (reword !== undefined) node.rewords = true
}

export function addEdge(node: SchemaNode, reach: Reach, target: SchemaNode): void {
  if (node.edges === NONE) node.edges = [{ reach, target }]
  else (node.edges as Edge[]).push({ reach, target })
  if (reach !== 'same') node.descends = true
}
