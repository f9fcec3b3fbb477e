export type Container = Record<string, unknown>

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null
}

export function toPointer(path: readonly string[]): string {
  return path.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
}

export function toPath(pointer: string): string[] {
  const [, ...segments] = pointer.split('/')
  return segments.map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** A copy with the value at a path replaced, or removed by `undefined`. Hidden properties are kept. */
export function replaceAt(value: unknown, [key, ...rest]: readonly string[], replacement: unknown): unknown {
  if (key === undefined) return replacement
  if (!isContainer(value) || !Object.hasOwn(value, key)) return value
  const member = replaceAt(value[key], rest, replacement)
  if (Array.isArray(value)) return value.with(Number(key), member)
  const properties = Object.getOwnPropertyDescriptors(value)
  if (member === undefined) delete properties[key]
  else properties[key] = { value: member, enumerable: true }
  return Object.create(Object.getPrototypeOf(value), properties)
}
