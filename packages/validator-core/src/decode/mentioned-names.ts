import type { SchemaNode } from '../graph/model.ts'
import { operandsOf } from '../graph/node.ts'
import { dependentRequired } from '../keywords/object/dependent-required.ts'
import { dependentSchemas } from '../keywords/object/dependent-schemas.ts'
import { properties } from '../keywords/object/properties.ts'
import { required } from '../keywords/object/required.ts'
import { Union } from '../keywords/union/union.ts'

/** The property names that schemas speak of themselves, in any keyword. */
export function mentionedNames(nodes: readonly SchemaNode[]): Set<string> {
  const names = new Set<string>()
  for (const declared of operandsOf(nodes, properties)) for (const name of declared.names) names.add(name)
  for (const needed of operandsOf(nodes, required)) for (const name of needed) names.add(name)
  for (const dependencies of operandsOf(nodes, dependentRequired))
    for (const name of dependencies.flat(2)) names.add(name)
  for (const dependents of operandsOf(nodes, dependentSchemas)) for (const [name] of dependents) names.add(name)
  for (const { rules } of nodes) {
    for (const { operand } of rules)
      if (operand instanceof Union && operand.discriminator) names.add(operand.discriminator.property)
  }
  return names
}

/** The schemas, and every one that is applied to the same value, even under `not` or `if`. */
export function sameValueSchemas(nodes: readonly SchemaNode[]): SchemaNode[] {
  const found = new Set(nodes)
  for (const { edges } of found) for (const { reach, target } of edges) if (reach === 'same') found.add(target)
  return [...found]
}
