import { isObject, type Key, member } from './values.ts'

// JSON Pointer, RFC 6901.

export function escapeSegment(key: Key): string {
  if (typeof key === 'number') return `${key}`
  // Keys are short, so this is quicker than calling a regular expression.
  for (let index = 0; index < key.length; index++) {
    if (key[index] === '~' || key[index] === '/') return key.replaceAll('~', '~0').replaceAll('/', '~1')
  }
  return key
}

export function toPointer(path: readonly Key[]): string {
  let pointer = ''
  for (let index = 0; index < path.length; index++) pointer += `/${escapeSegment(path[index] as Key)}`
  return pointer
}

/** The keys that a pointer names, or `undefined` when the text is no pointer. */
export function parsePointer(pointer: string): string[] | undefined {
  const [beforeFirstSlash, ...segments] = pointer.split('/')
  if (beforeFirstSlash !== '' || /~(?![01])/.test(pointer)) return undefined
  return segments.map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'))
}

export function isIndex(key: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(key)
}

/** The item or property that one segment of a pointer names. */
export function childAt(parent: unknown, key: string): unknown {
  if (Array.isArray(parent)) return isIndex(key) ? parent[Number(key)] : undefined
  return isObject(parent) ? member(parent, key) : undefined
}
