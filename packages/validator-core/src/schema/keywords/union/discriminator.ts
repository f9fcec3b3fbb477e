import type { Primitive } from '../../../base/code/code.ts'
import { reachableFrom } from '../../../base/graph/analysis.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { nameOf } from '../../../base/graph/names.ts'
import { conjunction, operandOf, operandsOf, possibilities, typesOf } from '../../../base/graph/node.ts'
import type { Tag } from '../../../base/graph/outline.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import { ANY, OBJECT, typeOf } from '../../../base/json/type-set.ts'
import { isObject } from '../../../base/json/values.ts'
import { isAlike } from '../../../base/support/snapshot.ts'
import { allOf } from '../applicators/all-of.ts'
import { ref } from '../applicators/ref.ts'
import { properties, schemaNamed } from '../object/properties.ts'
import { readObject } from '../operands.ts'
import { tagValuesOf } from './tag.ts'

/** The union beside it reads it. Without one, it chooses nothing. */
export const discriminator: Keyword<never> = {
  name: 'discriminator',
  read(_, reader) {
    if ((reader.sibling('oneOf') ?? reader.sibling('anyOf')) !== undefined) return undefined
    const { node } = reader
    reader.doubt({
      code: 'GATEPOST_LONE_DISCRIMINATOR',
      reason:
        'With no "oneOf" or "anyOf" beside it, no child schema is checked. Use a "oneOf" that lists the children in place of this parent.',
      holdsFor: ({ root }) => standsForChildren(node, root),
    })
    return undefined
  },
}

/** Whether some value is described by the parent itself, and not only by a child that extends it with `allOf`. */
function standsForChildren(parent: SchemaNode, root: SchemaNode): boolean {
  const isParent = (node: SchemaNode | undefined): boolean => {
    if (node === undefined || node === parent) return node === parent
    const members = operandOf(node, allOf)
    const addsNothing = node.assertions.every(({ name }) => name === '$ref' || name === 'allOf' || name === 'type')
    return addsNothing && isParent(members?.length === 1 ? members[0] : operandOf(node, ref))
  }
  const usesParent = (node: SchemaNode): boolean =>
    node.edges.some(
      ({ target }) => target !== operandOf(node, ref) && !operandOf(node, allOf)?.includes(target) && isParent(target),
    )
  return isParent(root) || (reachableFrom(root) ?? []).some(usesParent)
}

/**
 * OpenAPI's `discriminator`. A branch is chosen by the values that `mapping` gives it,
 * else by its own `const` or `enum` for the property, else by the name of the schema it refers to.
 */
export function readDiscriminator(value: unknown, nodes: readonly SchemaNode[], reader: Reader): Tag {
  const { propertyName: property, mapping = {} } = readObject(value, reader)
  if (typeof property !== 'string') return reader.refuse('Expected "propertyName" to name the tag property.')
  if (!isObject(mapping)) return reader.refuse('Expected an object from tag values to references.', 'mapping')

  const byValue = new Map<Primitive, SchemaNode[]>()
  const mapped = new Set<SchemaNode>()
  for (const [key, target] of Object.entries(mapping)) {
    const isTarget = targetTest(target, nodes, reader)
    const node =
      nodes.find(isTarget) ??
      nodes.find((branch) => unionMembersOf(branch).some(isTarget)) ??
      reader.refuse(`${quote(target)} is none of the branches.`, 'mapping', key)
    for (const tag of tagsSpelt(key, property, node, reader.node)) byValue.set(tag, [node])
    // An entry for one member of a nested union says nothing of the others, which keep their own tags.
    if (isTarget(node) || tagValuesOf(node, property) === undefined) mapped.add(node)
  }
  for (const node of nodes.filter((each) => typesOf(each) & OBJECT && !mapped.has(each))) {
    const tags = unmappedTags(node, nodes, property)
    if (tags === undefined) {
      reader.refuse(`Branch ${nodes.indexOf(node)} needs its own "const" or "enum" for ${quote(property)}.`)
    }
    for (const tag of tags) {
      if (byValue.get(tag)?.includes(node) === false)
        reader.refuse(`The tag ${quote(tag)} belongs to more than one branch.`)
      byValue.set(tag, [node])
    }
  }
  return { property, byValue, open: [], optional: [] }
}

/** Pydantic spells them as Python does. */
const WORDS = new Map<string, Primitive>([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['null', null],
  ['None', null],
])

/** A mapping's keys are text. One stands for the number or boolean that it spells, where the tag is declared as such. */
function tagsSpelt(key: string, property: string, branch: SchemaNode, union: SchemaNode): Primitive[] {
  const other = WORDS.has(key) ? WORDS.get(key) : String(Number(key)) === key ? Number(key) : undefined
  if (other === undefined) return [key]
  const own = tagValuesOf(branch, property)
  const types = operandsOf(conjunction([branch, union]), properties)
    .flatMap((declared) => schemaNamed(declared, property) ?? [])
    .reduce((all, schema) => all & typesOf(schema), ANY)
  const fitting = [key, other].filter((tag) => own?.includes(tag) ?? (types !== ANY && types & typeOf(tag)))
  return fitting.length > 0 ? fitting : [key]
}

function unionMembersOf(branch: SchemaNode): SchemaNode[] {
  const always = conjunction([branch])
  return possibilities([branch]).filter((node) => !always.includes(node))
}

function unmappedTags(node: SchemaNode, nodes: readonly SchemaNode[], property: string): Primitive[] | undefined {
  const own = tagValuesOf(node, property)
  // An enum that a base schema gives to every branch does not tell them apart.
  const isShared = nodes.some(
    (other) => other !== node && tagValuesOf(other, property)?.some((tag) => own?.includes(tag)),
  )
  if (own !== undefined && !isShared) return own
  const name = nameOf(schemaOf(node))
  return name !== undefined && (own?.includes(name) ?? true) ? [name] : own
}

/** The schema that a branch refers to, or else the branch. */
export function schemaOf(branch: SchemaNode): SchemaNode {
  return operandOf(branch, ref) ?? branch
}

/** A mapping names a branch by a reference or by the bare name of its schema. For a nested union, Pydantic repeats it. */
function targetTest(target: unknown, nodes: readonly SchemaNode[], reader: Reader): (node: SchemaNode) => boolean {
  if (typeof target !== 'string') return (node) => isAlike(node.source, target)
  const hasName = (node: SchemaNode): boolean => nameOf(schemaOf(node)) === target
  if (nodes.some(hasName) || (!target.includes('#') && nodes.flatMap(unionMembersOf).some(hasName))) return hasName
  const schema = reader.lookUp(target)
  return (node) => schemaOf(node).source === schema
}
