// Which subschemas describe an item or a property, given all the schemas that describe its container.

import type { SchemaNode } from './model.ts'
import { possibilities } from './node.ts'
import { type Outline, outlineOf } from './outline.ts'

const NONE: readonly SchemaNode[] = []

export function itemSchemas(nodes: readonly SchemaNode[], index: number): readonly SchemaNode[] {
  return withUnevaluated(nodes, 'unevaluatedItems', ({ prefixItems, items }) => {
    const schema = prefixItems?.[index] ?? items
    return schema === undefined ? NONE : [schema]
  })
}

/** `isRefused` says that `additionalProperties: false` in one of the schemas would refuse the name, or that it is omitted. */
export function propertySchemas(
  nodes: readonly SchemaNode[],
  name: string,
): { schemas: readonly SchemaNode[]; isRefused: boolean } {
  let isRefused = false
  const schemas = withUnevaluated(nodes, 'unevaluatedProperties', (outline) => {
    const named = outline.properties?.get(name)
    isRefused ||= outline.omitted.includes(name)
    const declared = named === undefined ? [] : [named]
    for (const { pattern, node } of outline.patternProperties ?? []) if (pattern.test(name)) declared.push(node)
    if (declared.length > 0 || outline.additionalProperties === undefined) return declared
    isRefused ||= outline.additionalProperties.source === false
    return [outline.additionalProperties]
  })
  return { schemas, isRefused }
}

/** What each schema gives a child itself, then the `unevaluated…` schemas of those within which nothing does. */
function withUnevaluated(
  nodes: readonly SchemaNode[],
  keyword: 'unevaluatedItems' | 'unevaluatedProperties',
  schemasFrom: (outline: Outline) => readonly SchemaNode[],
): readonly SchemaNode[] {
  const given = nodes.map((node) => schemasFrom(outlineOf(node)))
  const owners = nodes.filter((node) => outlineOf(node)[keyword] !== undefined)
  if (owners.length === 0) return given.length === 1 ? (given[0] as SchemaNode[]) : given.flat()
  const applying = owners.filter((owner) =>
    possibilities([owner]).every(
      (inner) => !given[nodes.indexOf(inner)]?.length && (inner === owner || !owners.includes(inner)),
    ),
  )
  return [...given.flat(), ...applying.map((owner) => outlineOf(owner)[keyword] as SchemaNode)]
}

/** All that a schema may give any of its items. */
export function anyItemSchemas(node: SchemaNode): SchemaNode[] {
  const { prefixItems = NONE, items, unevaluatedItems } = outlineOf(node)
  return [...prefixItems, items, unevaluatedItems].filter((schema) => schema !== undefined)
}

/** All that a schema may give a property that it does not name. */
export function unnamedPropertySchemas(node: SchemaNode): readonly SchemaNode[] {
  const { patternProperties, additionalProperties, unevaluatedProperties } = outlineOf(node)
  if ((patternProperties ?? additionalProperties ?? unevaluatedProperties) === undefined) return NONE
  return [...(patternProperties ?? []).map((entry) => entry.node), additionalProperties, unevaluatedProperties].filter(
    (schema) => schema !== undefined,
  )
}

/** Whether a list's items may be lists of the same schema, at whatever remove. */
export function nestsItself(nodes: readonly SchemaNode[]): boolean {
  const itemsOf = (node: SchemaNode): SchemaNode[] => possibilities(anyItemSchemas(node))
  return nodes.some((list) => {
    const found = new Set(itemsOf(list))
    for (const node of found) for (const item of itemsOf(node)) found.add(item)
    return found.has(list)
  })
}
