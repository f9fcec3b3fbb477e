import type { Writer } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { nameOf } from '../../../base/graph/names.ts'
import { conjunction, typesOf } from '../../../base/graph/node.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { isObject, type JsonObject } from '../../../base/json/values.ts'
import { DeclaredNames } from '../object/declared-names.ts'
import { schemaOf } from './discriminator.ts'
import { requires, tagValuesOf } from './tag.ts'
import type { Union } from './union.ts'

/** A branch that only `discriminator` ties to its tag gets the tie spelt out, for tools that ignore that keyword. */
export function writeBranch(union: Union, node: SchemaNode, writer: Writer): unknown {
  const written = writer.schema(node)
  const property = union.discriminator?.property
  if (property === undefined || !(typesOf(node) & OBJECT)) return written
  const tags = union.tagsOf(node)
  const isPinned = tagValuesOf(node, property)?.every((tag) => tags.includes(tag)) ?? false
  if (isPinned && requires(node, property)) return written

  const tie = { required: [property], ...(!isPinned && { properties: { [property]: { enum: tags } } }) }
  // A double negation keeps an undeclared tag from counting as evaluated.
  const guard = isPinned || new DeclaredNames(conjunction([node])).has(property) ? tie : { not: { not: tie } }
  const own = isObject(written) ? written : { allOf: [written] }
  return { ...own, allOf: [...((own.allOf ?? []) as unknown[]), guard] }
}

export function writeDiscriminator(union: Union, writer: Writer): JsonObject {
  if (union.discriminator === undefined) return {}
  const propertyName = union.discriminator.property
  const mapping = union.nodes.flatMap((node) => {
    const target = schemaOf(node)
    const tags = union.tagsOf(node)
    if (target === node && nameOf(node) === undefined) return []
    // A mapping's keys are text, so other tags stay in the branch's own schema if they come from there.
    if (tags.some((tag) => typeof tag !== 'string') && tagValuesOf(node, propertyName) !== undefined) return []
    return tags.map((tag) => [String(tag), writer.reference(target)])
  })
  return {
    discriminator: mapping.length === 0 ? { propertyName } : { propertyName, mapping: Object.fromEntries(mapping) },
  }
}
