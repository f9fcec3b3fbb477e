// Which subschemas describe an item or a property, given all the schemas that describe its container.

import type { SchemaNode } from '../../base/graph/model.ts'
import { operandOf, operandsOf, possibilities } from '../../base/graph/node.ts'
import { items } from '../../schema/keywords/array/items.ts'
import { prefixItems } from '../../schema/keywords/array/prefix-items.ts'
import { unevaluatedItems } from '../../schema/keywords/array/unevaluated-items.ts'
import type { Unevaluated } from '../../schema/keywords/coverage.ts'
import { additionalProperties } from '../../schema/keywords/object/additional-properties.ts'
import { patternProperties } from '../../schema/keywords/object/pattern-properties.ts'
import { properties, schemaNamed } from '../../schema/keywords/object/properties.ts'
import { unevaluatedProperties } from '../../schema/keywords/object/unevaluated-properties.ts'

export function itemSchemas(nodes: readonly SchemaNode[], index: number): SchemaNode[] {
  return withUnevaluated(nodes, operandsOf(nodes, unevaluatedItems), (node) => {
    const schema = operandOf(node, prefixItems)?.[index] ?? operandOf(node, items)?.node
    return schema === undefined ? [] : [schema]
  })
}

export function propertySchemas(
  nodes: readonly SchemaNode[],
  name: string,
): { schemas: SchemaNode[]; isRefused: boolean } {
  let isRefused = false
  const schemas = withUnevaluated(nodes, operandsOf(nodes, unevaluatedProperties), (node) => {
    const matching = operandOf(node, patternProperties)?.flatMap((entry) =>
      entry.pattern.test(name) ? entry.node : [],
    )
    const listed = operandOf(node, properties)
    const named = listed && schemaNamed(listed, name)
    const declared = (named === undefined ? [] : [named]).concat(matching ?? [])
    const additional = operandOf(node, additionalProperties)?.node
    if (declared.length > 0 || additional === undefined) return declared
    isRefused ||= additional.source === false
    return [additional]
  })
  return { schemas, isRefused }
}

/** What each schema gives a child itself, then the `unevaluated…` schemas of those within which nothing does. */
function withUnevaluated(
  nodes: readonly SchemaNode[],
  unevaluated: readonly Unevaluated[],
  schemasFrom: (node: SchemaNode) => SchemaNode[],
): SchemaNode[] {
  const given = nodes.map(schemasFrom)
  if (unevaluated.length === 0) return given.length === 1 ? (given[0] as SchemaNode[]) : given.flat()
  const applying = unevaluated.filter(({ owner }) =>
    possibilities([owner]).every(
      (inner) =>
        !given[nodes.indexOf(inner)]?.length && (inner === owner || !unevaluated.some((each) => each.owner === inner)),
    ),
  )
  return [...given.flat(), ...applying.map(({ node }) => node)]
}

/** Whether a list's items may be lists of the same schema, at whatever remove. */
export function nestsItself(nodes: readonly SchemaNode[]): boolean {
  const itemsOf = (node: SchemaNode): SchemaNode[] =>
    possibilities([
      ...(operandOf(node, prefixItems) ?? []),
      ...[operandOf(node, items), operandOf(node, unevaluatedItems)].flatMap((rest) => rest?.node ?? []),
    ])
  return nodes.some((list) => {
    const found = new Set(itemsOf(list))
    for (const node of found) for (const item of itemsOf(node)) found.add(item)
    return found.has(list)
  })
}
