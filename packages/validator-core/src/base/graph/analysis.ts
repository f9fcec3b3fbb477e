import type { Edge, Graph, Rule, SchemaNode } from './model.ts'
import { sameValueSchemas } from './node.ts'

/** Lists the nodes that a root leads to, and marks those at which cycles close. */
export function survey(root: SchemaNode): Pick<Graph, 'nodes' | 'height'> {
  const nodes: SchemaNode[] = []
  // By id, which is small. A node that is still being visited has no height yet, and counts as infinite.
  const heights: number[] = []
  const isOpen: boolean[] = []

  function visit(node: SchemaNode): number {
    if (isOpen[node.id]) node.recursive = true
    const known = heights[node.id]
    if (known !== undefined) return known
    heights[node.id] = Number.POSITIVE_INFINITY
    isOpen[node.id] = true
    const height = node.edges.reduce(climb, 0)
    heights[node.id] = height
    isOpen[node.id] = false
    nodes.push(node)
    return height
  }

  function climb(height: number, { reach, target }: Edge): number {
    return Math.max(height, visit(target) + (reach === 'same' ? 0 : 1))
  }

  const height = visit(root)
  if (!Number.isFinite(height)) for (const node of nodes.filter(reachesPastRecursion)) node.recursive = true
  return { height, nodes }
}

/** A keyword that revisits goes straight to the parts of its neighbours, which makes a cycle that skips their mark. */
function reachesPastRecursion(node: SchemaNode): boolean {
  return (
    node.rules.some(({ keyword }) => keyword.revisits) && sameValueSchemas([node]).some(({ recursive }) => recursive)
  )
}

/** What a graph's keywords need beyond a plain verdict. */
export function traitsOf(nodes: readonly SchemaNode[]): Pick<Graph, 'isAsync' | 'callsInterpreter' | 'converts'> {
  const traits = { isAsync: false, callsInterpreter: false, converts: false }
  const note = ({ keyword }: Rule): void => {
    traits.isAsync ||= keyword.isAsync === true
    traits.callsInterpreter ||= keyword.interpret !== undefined && keyword.generate === undefined
    traits.converts ||= keyword.convert !== undefined
  }
  nodes.forEach(({ rules }) => {
    rules.forEach(note)
  })
  return traits
}

/** A node that comes to be applied to the same value again and again, if there is one. */
export function findEndlessCycle(nodes: readonly SchemaNode[]): SchemaNode | undefined {
  const states = new Map<SchemaNode, 'open' | 'closed'>()

  function search(node: SchemaNode): SchemaNode | undefined {
    if (states.has(node)) return states.get(node) === 'open' ? node : undefined
    states.set(node, 'open')
    for (const { reach, target } of node.edges) {
      const found = reach === 'same' ? search(target) : undefined
      if (found !== undefined) return found
    }
    states.set(node, 'closed')
    return undefined
  }

  return nodes.reduce<SchemaNode | undefined>((found, node) => found ?? search(node), undefined)
}

/** The nodes that pass a test, and all that lead to one. */
export function nodesLeadingTo(graph: Graph, isWanted: (node: SchemaNode) => boolean): ReadonlySet<SchemaNode> {
  const found = new Set(graph.nodes.filter(isWanted))
  for (let before = 0; found.size > before; ) {
    before = found.size
    for (const node of graph.nodes) if (node.edges.some(({ target }) => found.has(target))) found.add(node)
    if (Number.isFinite(graph.height)) break
  }
  return found
}

/** Whether one value can meet a recursive schema by two routes, which unchecked would double the work at each level. */
export function forksInRecursion(graph: Graph): boolean {
  const recursing = nodesLeadingTo(graph, (node) => node.recursive)
  const overlap = (edges: readonly Edge[]): boolean => edges.length > 1 && edges.some(({ reach }) => reach !== 'child')
  return [...recursing].some(
    (node) =>
      overlap(node.edges.filter(({ target }) => recursing.has(target))) ||
      node.rules.some(({ keyword }) => keyword.revisits),
  )
}
