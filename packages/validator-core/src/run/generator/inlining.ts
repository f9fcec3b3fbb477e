import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { isRemembered } from '../../base/graph/node.ts'

/** The subschemas of a rule that does nothing but apply them all to the same value, as `$ref` and `allOf` do. */
export function conjunctsOf({ keyword, operand }: Rule): SchemaNode[] | undefined {
  const branches = keyword.branches?.(operand)
  return branches?.every(({ conditions }) => conditions.length === 0) ? branches.map(({ node }) => node) : undefined
}

/** The schema that a bare reference stands for. */
export function skipAliases(first: SchemaNode): SchemaNode {
  for (let node = first; ; ) {
    const [rule, ...others] = node.assertions
    if (rule === undefined || others.length > 0 || node.nullable || isRemembered(node)) return node
    const [target, ...more] = conjunctsOf(rule) ?? []
    if (target === undefined || more.length > 0) return node
    node = target
  }
}

/** A schema's rules with those of its conjuncts merged in, so that one pass over an object serves them all. */
export function gatherRules(node: SchemaNode, seen: Set<SchemaNode> = new Set()): Rule[] {
  if (seen.has(node)) return []
  seen.add(node)
  return node.assertions.flatMap((rule) => {
    const conjuncts = conjunctsOf(rule)
    if (conjuncts === undefined || conjuncts.some((conjunct) => conjunct.nullable || isRemembered(conjunct)))
      return rule
    return conjuncts.flatMap((conjunct) => gatherRules(conjunct, seen))
  })
}

/** How many rules a schema and its subschemas have. Counting stops once it is past the allowance. */
export function weightOf(node: SchemaNode, allowance: number): number {
  if (isRemembered(node)) return Number.POSITIVE_INFINITY
  let weight = node.assertions.length
  for (const { target } of node.edges) {
    if (weight > allowance) break
    weight += weightOf(target, allowance - weight)
  }
  return weight
}
