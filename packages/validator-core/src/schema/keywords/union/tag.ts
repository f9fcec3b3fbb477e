import type { Primitive } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { conjunction, operandsOf, typesOf, valuesOf } from '../../../base/graph/node.ts'
import { outlineOf, type Tag } from '../../../base/graph/outline.ts'
import { isJsonPrimitive, OBJECT } from '../../../base/json/type-set.ts'
import { remember } from '../../../base/support/remember.ts'
import { properties } from '../object/properties.ts'
import { required } from '../object/required.ts'

/** Finds the property that narrows the branches most, if one tells any apart. */
export function findTag(branches: readonly SchemaNode[]): Tag | undefined {
  if (branches.length < 2) return undefined
  const names = new Set(branches.flatMap(propertyNamesOf))
  let best: Tag | undefined
  let bestSpread = branches.length
  for (const property of names) {
    const allowed = branches.map((branch) => tagValuesOf(branch, property))
    if (allowed.filter(Boolean).length < 2) continue
    const tag = buildTag(property, branches, allowed)
    const lists = [...tag.byValue.values()]
    // Between equally narrow tags, one that every branch requires wins.
    const spread =
      lists.reduce((sum, { length }) => sum + length, 0) / lists.length + tag.optional.length / (2 * branches.length)
    if (spread < bestSpread) [best, bestSpread] = [tag, spread]
  }
  return best
}

function buildTag(
  property: string,
  branches: readonly SchemaNode[],
  allowed: readonly (Primitive[] | undefined)[],
): Tag {
  const sets = allowed.map((values) => values && new Set(values))
  const allowing = (value: Primitive): SchemaNode[] => branches.filter((_, index) => sets[index]?.has(value) ?? true)
  return {
    property,
    byValue: new Map([...new Set(allowed.flatMap((values) => values ?? []))].map((value) => [value, allowing(value)])),
    open: branches.filter((_, index) => allowed[index] === undefined),
    optional: branches.filter((branch) => !requires(branch, property)),
  }
}

/** Every value that a schema allows a property to have, when these are a few primitives. */
export const tagValuesOf = perProperty(findTagValues)

function findTagValues(node: SchemaNode, property: string): Primitive[] | undefined {
  const [first, ...others] = conjunction([node])
    .map((each) => outlineOf(each).properties?.get(property))
    .map((schema) => schema && valuesOf(schema))
    .filter((values): values is Primitive[] => values?.every(isJsonPrimitive) ?? false)
  const sets = others.map((values) => new Set(values))
  if (first !== undefined) return first.filter((value) => sets.every((values) => values.has(value)))
  for (const branches of nestedUnions(node)) {
    const lists = branches.map((branch) => tagValuesOf(branch, property))
    if (lists.every((values) => values !== undefined)) return [...new Set(lists.flat())]
  }
  return undefined
}

export const requires = perProperty(findRequires)

function findRequires(node: SchemaNode, property: string): boolean {
  return (
    operandsOf(conjunction([node]), required).some((names) => names.includes(property)) ||
    nestedUnions(node).some((branches) => branches.every((branch) => requires(branch, property)))
  )
}

function propertyNamesOf(node: SchemaNode): string[] {
  const own = operandsOf(conjunction([node]), properties).flatMap(({ names }) => names)
  return [...own, ...nestedUnions(node).flatMap(([first]) => (first ? propertyNamesOf(first) : []))]
}

/** For each union that a schema must pass, the branches that an object can match. */
function nestedUnions(node: SchemaNode): SchemaNode[][] {
  return conjunction([node])
    .flatMap(({ rules }) => rules.filter(({ keyword }) => isUnionKeyword(keyword)))
    .map(({ keyword, operand }) => (keyword.branches?.(operand) ?? []).map((branch) => branch.node))
    .map((branches) => branches.filter((branch) => typesOf(branch) & OBJECT))
}

function isUnionKeyword({ name }: Keyword): boolean {
  return name === 'anyOf' || name === 'oneOf'
}

/** Unions within unions may share their branches, which would otherwise be gone through once for each way to them. */
function perProperty<Fact>(find: (node: SchemaNode, property: string) => Fact): typeof find {
  const known = new WeakMap<SchemaNode, Map<string, { fact: Fact }>>()
  return (node, property) => {
    const facts = remember(known, node, () => new Map())
    return remember(facts, property, () => ({ fact: find(node, property) })).fact
  }
}
