import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { operandsOf } from '../../base/graph/node.ts'
import { dependentRequired } from '../../schema/keywords/object/dependent-required.ts'
import { dependentSchemas } from '../../schema/keywords/object/dependent-schemas.ts'
import { properties } from '../../schema/keywords/object/properties.ts'
import { required } from '../../schema/keywords/object/required.ts'
import { Union } from '../../schema/keywords/union/union.ts'

/** The property names that schemas speak of themselves, in any keyword. Those under `properties` come first. */
export function mentionedNames(nodes: readonly SchemaNode[]): Set<string> {
  return new Set([
    ...operandsOf(nodes, properties).flatMap(({ names }) => names),
    ...operandsOf(nodes, required).flat(),
    ...operandsOf(nodes, dependentRequired).flat(3),
    ...operandsOf(nodes, dependentSchemas).flatMap((dependents) => dependents.map(([name]) => name)),
    ...nodes.flatMap(({ rules }) => rules.flatMap(discriminatorIn)),
  ])
}

function discriminatorIn({ operand }: Rule): string[] {
  return operand instanceof Union && operand.discriminator ? [operand.discriminator.property] : []
}
