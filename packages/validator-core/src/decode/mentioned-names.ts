import type { Rule, SchemaNode } from '../graph/model.ts'
import { dependentRequired } from '../keywords/object/dependent-required.ts'
import { dependentSchemas } from '../keywords/object/dependent-schemas.ts'
import { type Properties, properties } from '../keywords/object/properties.ts'
import { required } from '../keywords/object/required.ts'
import { Union } from '../keywords/union/union.ts'

/** The property names that schemas speak of themselves, in any keyword. */
export function mentionedNames(nodes: readonly SchemaNode[]): Set<string> {
  return new Set(nodes.flatMap(({ rules }) => rules.flatMap(namesIn)))
}

function namesIn({ keyword, operand }: Rule): readonly string[] {
  if (keyword === properties) return (operand as Properties).names
  if (keyword === required) return operand as readonly string[]
  if (keyword === dependentRequired) return (operand as string[][][]).flat(2)
  if (keyword === dependentSchemas) return (operand as [string][]).map(([name]) => name)
  return operand instanceof Union && operand.discriminator ? [operand.discriminator.property] : []
}
