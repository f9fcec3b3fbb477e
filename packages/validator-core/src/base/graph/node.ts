import { ANY, NOT_JSON, NULL, type TypeSet } from '../json/type-set.ts'
import type { Keyword } from './keyword.ts'
import type { Branch, SchemaNode } from './model.ts'

// These run for every schema at start-up, before V8 has optimised anything, when each step of a `for…of` allocates.

export function operandOf<Operand>({ rules }: SchemaNode, keyword: Keyword<Operand>): Operand | undefined {
  for (let index = 0; index < rules.length; index++) {
    if (rules[index]?.keyword === keyword) return rules[index]?.operand as Operand
  }
  return undefined
}

/** The operands of a keyword in all of the schemas that use it. */
export function operandsOf<Operand>(nodes: readonly SchemaNode[], keyword: Keyword<Operand>): Operand[] {
  const operands: Operand[] = []
  for (let position = 0; position < nodes.length; position++) {
    const { rules } = nodes[position] as SchemaNode
    for (let index = 0; index < rules.length; index++) {
      if (rules[index]?.keyword === keyword) operands.push(rules[index]?.operand as Operand)
    }
  }
  return operands
}

export function acceptsAll(node: SchemaNode): boolean {
  return node.assertions.length === 0
}

/** The types that a passing value can have. Not every value of these types need pass. */
export function typesOf(node: SchemaNode): TypeSet {
  if (node.types !== undefined) return node.types
  const types = node.assertions.reduce((all, { keyword, operand }) => all & (keyword.admits?.(operand) ?? ANY), ANY)
  node.types = node.nullable ? types | NULL : types
  return node.types
}

/** The types that keywords such as `required` and `minLength` are about. */
export function typesMeantBy(nodes: readonly SchemaNode[]): TypeSet {
  const rules = nodes.flatMap(({ assertions }) => assertions)
  return rules.reduce((types, { appliesTo }) => (appliesTo & NOT_JSON ? types : types | appliesTo), 0)
}

/** A list that holds every value that can pass, when there are finitely many. */
export function valuesOf(node: SchemaNode): readonly unknown[] | undefined {
  if (!listedValues.has(node)) listedValues.set(node, listValues(node))
  return listedValues.get(node)
}

const listedValues = new WeakMap<SchemaNode, readonly unknown[] | undefined>()

function listValues({ assertions, nullable }: SchemaNode): readonly unknown[] | undefined {
  for (const { keyword, operand } of assertions) {
    const values = keyword.enumerates?.(operand)
    if (values !== undefined) return nullable && !values.includes(null) ? [...values, null] : values
  }
  return undefined
}

/** The schemas, and all that apply to the same value unconditionally, as through `$ref` and `allOf`. */
export function conjunction(nodes: readonly SchemaNode[]): SchemaNode[] {
  return expand(nodes, false)
}

/** The schemas, and all that may apply to the same value, as through `oneOf` and `then`. */
export function possibilities(nodes: readonly SchemaNode[]): SchemaNode[] {
  return expand(nodes, true)
}

/** The schemas, and every one that is applied to the same value, even under `not` or `if`. */
export function sameValueSchemas(nodes: readonly SchemaNode[]): SchemaNode[] {
  const found = new Set(nodes)
  for (const { edges } of found) {
    for (const { target } of edges.filter(({ reach }) => reach === 'same')) found.add(target)
  }
  return [...found]
}

function expand(nodes: readonly SchemaNode[], includeConditional: boolean): SchemaNode[] {
  if (nodes.length === 1 && !nodes[0]?.edges.some(({ reach }) => reach === 'same')) return nodes.slice()
  // Iterating a Set also visits what is added meanwhile, so nearer schemas come first.
  const found = new Set(nodes)
  for (const node of found) {
    for (const { keyword, operand } of node.rules) {
      if (keyword.branches === undefined) continue
      for (const branch of keyword.branches(operand)) {
        if (includeConditional || branch.conditions.length === 0) found.add(branch.node)
      }
    }
  }
  return [...found]
}

/** A text that is equal for the same nodes in the same order. */
export function idsOf(nodes: readonly SchemaNode[]): string {
  return nodes.length === 1 ? `${nodes[0]?.id}` : nodes.map(({ id }) => id).join()
}

/** The node that was read last. A route's own nodes are newer than those of a shared document, and go first. */
export function newestOf(nodes: readonly SchemaNode[]): SchemaNode {
  return nodes.reduce((one, other) => (one.id > other.id ? one : other))
}

/** The branches of all of a schema's own rules, whatever their conditions. */
export function branchesOf({ rules }: SchemaNode): Branch[] {
  return rules.flatMap(({ keyword, operand }) => keyword.branches?.(operand) ?? [])
}

/** Whether a value can come to a node so often that its verdict may have to be remembered. */
export function isRemembered({ recursive, repeated }: SchemaNode): boolean {
  return recursive || repeated
}
