import type { Primitive } from '../../../base/code/code.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { nameOf } from '../../../base/graph/names.ts'
import { operandOf, typesOf } from '../../../base/graph/node.ts'
import type { Tag } from '../../../base/graph/outline.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { isObject } from '../../../base/json/values.ts'
import { ref } from '../applicators/ref.ts'
import { readObject } from '../operands.ts'
import { tagValuesOf } from './tag.ts'

/**
 * OpenAPI's `discriminator`. A branch is chosen by the values that `mapping` gives it,
 * else by its own `const` or `enum` for the property, else by the name of the schema it refers to.
 */
export function readDiscriminator(value: unknown, nodes: readonly SchemaNode[], reader: Reader): Tag {
  const { propertyName: property, mapping = {} } = readObject(value, reader)
  if (typeof property !== 'string') return reader.refuse('Expected "propertyName" to name the tag property.')
  if (!isObject(mapping)) return reader.refuse('Expected an object from tag values to references.', 'mapping')

  const byValue = new Map<Primitive, SchemaNode[]>()
  for (const [tag, target] of Object.entries(mapping)) {
    const node = findMapped(String(target), nodes, reader)
    byValue.set(tag, [node ?? reader.refuse(`${quote(target)} is none of the branches.`, 'mapping', tag)])
  }
  const mapped = [...byValue.values()].flat()
  for (const node of nodes.filter((each) => typesOf(each) & OBJECT && !mapped.includes(each))) {
    const tags = unmappedTags(node, nodes, property)
    if (tags === undefined) {
      reader.refuse(`Branch ${nodes.indexOf(node)} needs its own "const" or "enum" for ${quote(property)}.`)
    }
    for (const tag of tags) {
      if (byValue.has(tag)) reader.refuse(`The tag ${quote(tag)} belongs to more than one branch.`)
      byValue.set(tag, [node])
    }
  }
  return { property, byValue, open: [], optional: [] }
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

/** A mapping names a branch by a reference, or by the bare name of its schema. */
function findMapped(target: string, nodes: readonly SchemaNode[], reader: Reader): SchemaNode | undefined {
  const named = nodes.find((node) => nameOf(schemaOf(node)) === target)
  if (named !== undefined) return named
  const schema = reader.lookUp(target)
  return nodes.find((node) => schemaOf(node).source === schema)
}
