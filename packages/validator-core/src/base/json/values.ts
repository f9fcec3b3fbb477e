export type JsonObject = Record<string, unknown>
export type Key = string | number

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** An object as a literal or a parser makes it, and not an instance such as a `Date` or an uploaded file. */
export function isPlainObject(value: unknown): value is JsonObject {
  if (!isObject(value)) return false
  if (value.constructor === Object || value.constructor === undefined) return true
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** An object that is one value, and no record of members: decoding never takes it apart. */
export function isOpaque(value: object): boolean {
  return (
    value.constructor !== Object &&
    (value instanceof Date ||
      ArrayBuffer.isView(value) ||
      value instanceof ArrayBuffer ||
      typeof (value as JsonObject).arrayBuffer === 'function')
  )
}

/**
 * Whether an object may have members that `for…in` does not list, such as a class's getters or an error's `message`.
 * `listed` is how many keys it does list.
 */
export function hasHiddenMembers(object: object, listed: number): boolean {
  const prototype = Object.getPrototypeOf(object)
  return (prototype !== Object.prototype && prototype !== null) || Object.getOwnPropertyNames(object).length !== listed
}

export function isListOfStrings(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string')
}

/** Whether every object inherits this name, as it does `constructor` and `toString`. */
export function isInheritedName(key: string): boolean {
  return key in Object.prototype
}

/** The value of a property, or `undefined` when it is absent. What all objects inherit is absent. */
export function member(object: JsonObject, key: string): unknown {
  const value = object[key]
  // All that objects inherit are methods, and `__proto__`.
  const mayBeInherited = typeof value === 'function' || key === '__proto__'
  return mayBeInherited && !Object.hasOwn(object, key) && isInheritedName(key) ? undefined : value
}

/** The names of the properties present. As in `JSON.stringify`, one that holds `undefined` is absent. */
export function keysOf(object: JsonObject): string[] {
  const keys: string[] = []
  for (const key in object) if (object[key] !== undefined) keys.push(key)
  return keys
}

/** Assigns an own property, even one named `__proto__`. */
export function setOwn(target: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true })
}

export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]))
}

/** A deep copy of arrays, plain objects, dates and bytes. It recurses, so the value's depth must be trusted or already limited. */
export function clone<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(clone) as Value
  if (!isContainer(value)) return value
  if (isPlainObject(value)) return mapValues(value, clone) as Value
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value) as Value
  return value instanceof Date ? (new Date(value) as Value) : value
}
