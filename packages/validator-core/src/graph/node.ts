import { ANY, NULL, type TypeSet } from '../json/type-set.ts'
import type { Keyword, SchemaNode } from './model.ts'

export function operandOf<Operand>(node: SchemaNode, keyword: Keyword<Operand>): Operand | undefined {
  for (const rule of node.rules) if (rule.keyword === keyword) return rule.operand as Operand
  return undefined
}

/** The operands of a keyword in all of the schemas that use it. */
export function operandsOf<Operand>(nodes: readonly SchemaNode[], keyword: Keyword<Operand>): Operand[] {
  const operands: Operand[] = []
  for (const node of nodes) {
    for (const rule of node.rules) if (rule.keyword === keyword) operands.push(rule.operand as Operand)
  }
  return operands
}

export function acceptsAll(node: SchemaNode): boolean {
  return node.assertions.length === 0
}

/** The types that a passing value can have. Not every value of these types need pass. */
export function typesOf(node: SchemaNode): TypeSet {
  if (node.types !== undefined) return node.types
  let types = ANY
  for (const { keyword, operand } of node.assertions) types &= keyword.admits?.(operand) ?? ANY
  node.types = node.nullable ? types | NULL : types
  return node.types
}

/** A list that holds every value that can pass, when there are finitely many. */
export function valuesOf(node: SchemaNode): readonly unknown[] | undefined {
  for (const { keyword, operand } of node.assertions) {
    const values = keyword.enumerates?.(operand)
    if (values !== undefined) return node.nullable && !values.includes(null) ? [...values, null] : values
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

function expand(nodes: readonly SchemaNode[], includeConditional: boolean): SchemaNode[] {
  if (nodes.length === 1 && nodes[0]?.edges.length === 0) return [...nodes]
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
