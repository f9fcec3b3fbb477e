// A view is a copy of a graph in which some rules differ. These tie a node's copy to the copies of its subschemas.

import type { Edge, SchemaNode } from '../base/graph/model.ts'
import { isPlainObject, mapValues } from '../base/json/values.ts'
import { Union } from '../schema/keywords/union/union.ts'
import { addEdge } from '../schema/read/nodes.ts'

/** Puts the views of a node's subschemas in their place. */
export type Link = <Operand>(operand: Operand) => Operand

/** Gives a view the edges of its node, each to the view of its target. */
export function linkEdges(view: SchemaNode, node: SchemaNode, viewOf: (edge: Edge) => SchemaNode): Link {
  const views = new Map([[node, view]])
  for (const edge of node.edges) {
    const target = viewOf(edge)
    views.set(edge.target, target)
    addEdge(view, edge.reach, target)
  }
  return (operand) => relinked(operand, views) as typeof operand
}

export function linkedUnion(
  { nodes, isExclusive, discriminator }: Pick<Union, 'nodes' | 'isExclusive' | 'discriminator'>,
  link: Link,
): Union {
  const view = new Union(link(nodes), isExclusive)
  if (discriminator !== undefined) {
    view.discriminator = { ...link(discriminator), byValue: new Map(link([...discriminator.byValue])) }
  }
  return view
}

/** An operand holds its nodes in lists and plain objects. */
function relinked(operand: unknown, views: ReadonlyMap<unknown, SchemaNode>): unknown {
  if (views.has(operand)) return views.get(operand)
  if (Array.isArray(operand)) return operand.map((each) => relinked(each, views))
  return isPlainObject(operand) ? mapValues(operand, (each) => relinked(each, views)) : operand
}
