// What schemas say of the names of one object's properties.

import type { SchemaNode } from '../../base/graph/model.ts'
import { branchesOf, conjunction, operandsOf } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { isObject } from '../../base/json/values.ts'
import { properties } from '../keywords/object/properties.ts'

/** A schema, and all that may describe the same value. An `if` only asks about it. */
export function describing(root: SchemaNode): SchemaNode[] {
  const found = new Set([root])
  for (const schema of found) {
    for (const { node, isQuestion } of branchesOf(schema)) if (!isQuestion) found.add(node)
  }
  return [...found]
}

/** The names under `properties`. */
export function propertyNamesIn(nodes: readonly SchemaNode[]): string[] {
  return [...new Set(operandsOf(nodes, properties).flatMap(({ names }) => names))]
}

export function requiredNamesOf(node: SchemaNode): string[] {
  return conjunction([node]).flatMap((each) => outlineOf(each).required)
}

/** The tags that discriminators name, also on a parent that has no union. */
export function tagsIn(nodes: readonly SchemaNode[]): string[] {
  return nodes.flatMap(({ source }) => {
    const name = isObject(source) && isObject(source.discriminator) ? source.discriminator.propertyName : undefined
    return typeof name === 'string' ? name : []
  })
}

export function matchesPattern(node: SchemaNode, name: string): boolean {
  return outlineOf(node).patternProperties?.some(({ pattern }) => pattern.test(name)) ?? false
}

export function isClosed(node: SchemaNode): boolean {
  return outlineOf(node).additionalProperties?.source === false
}
