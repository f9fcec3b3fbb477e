import type { SchemaNode } from './model.ts'
import { outlineOf } from './outline.ts'

/** The property names that schemas speak of themselves, in any keyword. Those under `properties` come first. */
export function mentionedNames(nodes: readonly SchemaNode[]): Set<string> {
  const outlines = nodes.map(outlineOf)
  const names = new Set<string>()
  for (const { properties } of outlines) for (const name of properties?.keys() ?? []) names.add(name)
  for (const { required, mentioned } of outlines) for (const name of required.concat(mentioned)) names.add(name)
  return names
}
