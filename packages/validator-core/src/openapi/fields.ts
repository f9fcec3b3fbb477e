import { mentionedNames } from '../base/graph/mentioned-names.ts'
import type { SchemaNode } from '../base/graph/model.ts'
import { branchesOf, conjunction, operandsOf } from '../base/graph/node.ts'
import { isObject } from '../base/json/values.ts'
import { remember } from '../base/support/remember.ts'
import { Shapes } from '../run/decode/shape.ts'
import { isWithheld } from '../run/withhold/view.ts'
import { properties, schemaNamed } from '../schema/keywords/object/properties.ts'
import { required } from '../schema/keywords/object/required.ts'
import { Union } from '../schema/keywords/union/union.ts'

/** One property of a part, taken out of the composition that declares it. */
export interface Field {
  readonly name: string
  /** The value passes all of these. */
  readonly always: readonly SchemaNode[]
  /** Where only branches declare it, the value passes one of these. */
  readonly alternatives: readonly SchemaNode[]
  readonly isRequired: boolean
}

export function fieldsOf(root: SchemaNode): Field[] {
  const shape = new Shapes().of([root])
  const nodes = describingSchemas(root)
  return [...mentionedNames(nodes)].flatMap((name) => {
    const declared = operandsOf(nodes, properties).flatMap((each) => schemaNamed(each, name) ?? [])
    const always = shape.property(name).shape.roots
    const alternatives = shape.declared.has(name) ? [] : declared.filter(mayBeSent)
    if (!always.every(mayBeSent) || (declared.length > 0 && !declared.some(mayBeSent))) return []
    return { name, always, alternatives, isRequired: requires(root, name) }
  })
}

function mayBeSent(node: SchemaNode): boolean {
  return node.source !== false && !isWithheld(node)
}

/** What several validators say of each field. */
export function byName<Each extends Field>(fields: readonly Each[], ignoresCase = false): Map<string, Each[]> {
  const groups = new Map<string, Each[]>()
  for (const field of fields)
    remember(groups, ignoresCase ? field.name.toLowerCase() : field.name, () => []).push(field)
  return groups
}

/** A keyword's value in the nearest schema that has it, looking through `$ref` and `allOf`. */
export function annotationOf(nodes: readonly SchemaNode[], keyword: string): unknown {
  return conjunction(nodes)
    .map(({ source }) => (isObject(source) ? source[keyword] : undefined))
    .find((value) => value !== undefined)
}

/** Every schema that may describe the same value. An `if` only asks about it. */
function describingSchemas(root: SchemaNode): SchemaNode[] {
  const found = new Set([root])
  for (const schema of found) {
    for (const { node, isQuestion } of branchesOf(schema)) if (!isQuestion) found.add(node)
  }
  return [...found]
}

function requires(node: SchemaNode, name: string): boolean {
  const nodes = conjunction([node])
  const unions = nodes.flatMap(({ rules }) => rules.flatMap(({ operand }) => (operand instanceof Union ? operand : [])))
  return (
    operandsOf(nodes, required).some((names) => names.includes(name)) ||
    unions.some((union) => union.discriminator?.property === name || union.nodes.every((each) => requires(each, name)))
  )
}
