import { parsePointer } from '../json/pointer.ts'
import type { SchemaNode } from './model.ts'

/** The name that a schema's author gave it: the end of its id, or its key among definitions. */
export function nameOf({ source, origin }: SchemaNode): string | undefined {
  if (source === origin.resource.root) {
    return origin.resource.uri
      .split(/[/:]/)
      .findLast(Boolean)
      ?.replace(/(?:\.schema)?\.(?:json|ya?ml)$/, '')
  }
  const path = parsePointer(origin.pointer) ?? []
  return /^(?:\$defs|definitions|\w*[sS]chemas)$/.test(path.at(-2) ?? '') && path.at(-2) !== 'dependentSchemas'
    ? path.at(-1)
    : undefined
}

export function hasOwnId({ source, origin: { resource } }: SchemaNode): boolean {
  return source === resource.root && resource.uri !== ''
}
