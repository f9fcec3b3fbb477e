import type { Edge, SchemaNode } from './model.ts'
import { sameValueSchemas } from './node.ts'
import { REPEATS } from './traits.ts'

/**
 * Gives a node, and all that it leads to, their heights, traits and marks of recursion. Each node is analysed once,
 * however many graphs share it, so its edges must be complete. The result lists those that were new.
 */
export function analyse(root: SchemaNode): SchemaNode[] {
  const nodes = root.height < 0 ? visitInPostOrder(root) : []
  if (Number.isFinite(root.height)) return nodes
  spreadTraitsAroundCycles(nodes)
  for (const node of nodes.filter(revisitsRecursion)) node.recursive = true
  return nodes
}

/** The height of a node that is still being visited. */
const OPEN = -2

/** Up to this weight, applying the same nodes again is quicker than remembering their verdicts. */
const HEAVIEST_UNCHECKED = 256

/** How often, on average, a heavy node may apply each of the nodes that it leads to. */
const MOST_REPEATS = 4

/** With a stack of its own, since a chain of references may be longer than the call stack. */
function visitInPostOrder(root: SchemaNode): SchemaNode[] {
  const finished: SchemaNode[] = []
  const path = [root]
  const nextEdges = [0]
  root.height = OPEN
  while (path.length > 0) {
    const top = path.length - 1
    const node = path[top] as SchemaNode
    const target = node.edges[(nextEdges[top] as number)++]?.target
    if (target === undefined) {
      finish(node)
      finished.push(node)
      path.pop()
      nextEdges.pop()
    } else if (target.height === OPEN) target.recursive = true
    else if (target.height < 0) {
      target.height = OPEN
      path.push(target)
      nextEdges.push(0)
    }
  }
  return finished
}

function finish(node: SchemaNode): void {
  let height = 0
  let heaviestChild = 0
  let heaviest = 0
  for (let index = 0; index < node.edges.length; index++) {
    const { reach, target } = node.edges[index] as Edge
    const below = target.height === OPEN ? Number.POSITIVE_INFINITY : target.height
    height = Math.max(height, reach === 'same' ? below : below + 1)
    node.traits |= target.traits
    heaviest = Math.max(heaviest, target.weight)
    if (reach === 'same') node.weight += target.weight
    else if (Number.isFinite(below)) heaviestChild = Math.max(heaviestChild, target.weight)
  }
  node.height = height
  node.weight += heaviestChild
  // Counting only where the weight passes a power of two keeps a long chain linear.
  const hasDoubled = Math.clz32(node.weight) < Math.clz32(heaviest)
  if (hasDoubled && node.weight > HEAVIEST_UNCHECKED && reachableFrom(node, node.weight / MOST_REPEATS) !== undefined) {
    Object.assign(node, { repeated: true, weight: 1, traits: node.traits | REPEATS })
  }
}

/** Sweeps go to and fro, so that a trait travels far in either direction. */
function spreadTraitsAroundCycles(nodes: readonly SchemaNode[]): void {
  const cyclic = nodes.filter(({ height }) => !Number.isFinite(height))
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false
    for (const node of cyclic.reverse()) {
      const before = node.traits
      for (const { target } of node.edges) node.traits |= target.traits
      hasChanged ||= node.traits !== before
    }
  }
}

/**
 * `unevaluatedProperties` tests the branches of a union that it reaches through `$ref`, without entering the target of
 * that `$ref`. If only the target had the `recursive` mark, that cycle would remember no verdicts.
 */
function revisitsRecursion(node: SchemaNode): boolean {
  return (
    node.rules.some(({ keyword }) => keyword.revisits) && sameValueSchemas([node]).some(({ recursive }) => recursive)
  )
}

/** Every node that a root leads to. */
export function reachableFrom(root: SchemaNode, most = Number.POSITIVE_INFINITY): SchemaNode[] | undefined {
  const found = new Set([root])
  for (const { edges } of found) {
    for (const { target } of edges) found.add(target)
    if (found.size > most) return undefined
  }
  return [...found]
}

/** The roots, and every node that they lead to by way of nodes that pass a test. */
export function reachableThrough(roots: readonly SchemaNode[], passes: (node: SchemaNode) => boolean): SchemaNode[] {
  const found = new Set(roots)
  for (const { edges } of found) for (const { target } of edges) if (passes(target)) found.add(target)
  return [...found]
}

/** A node that comes to be applied to the same value again and again, if there is one. */
export function findEndlessCycle(nodes: readonly SchemaNode[]): SchemaNode | undefined {
  const isOpen = new Map<SchemaNode, boolean>()
  const toDo = nodes.toReversed()
  for (let node = toDo.at(-1); node !== undefined; node = toDo.at(-1)) {
    if (isOpen.has(node)) {
      isOpen.set(toDo.pop() as SchemaNode, false)
      continue
    }
    isOpen.set(node, true)
    for (const { reach, target } of node.edges) {
      if (reach !== 'same') continue
      if (isOpen.get(target)) return target
      if (!isOpen.has(target)) toDo.push(target)
    }
  }
  return undefined
}

/** Whether one value can meet a recursive schema by two routes, which unchecked would double the work at each level. */
export function forksInRecursion(nodes: readonly SchemaNode[]): boolean {
  const recurses = ({ height }: SchemaNode): boolean => !Number.isFinite(height)
  const overlap = (edges: readonly Edge[]): boolean => edges.length > 1 && edges.some(({ reach }) => reach !== 'child')
  return nodes
    .filter(recurses)
    .some(
      ({ edges, rules }) =>
        overlap(edges.filter(({ target }) => recurses(target))) || rules.some(({ keyword }) => keyword.revisits),
    )
}
