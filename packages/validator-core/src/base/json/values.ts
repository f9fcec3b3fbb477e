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

/** A deep copy of arrays and plain objects. It recurses, so the value's depth must be trusted or already limited. */
export function clone<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(clone) as Value
  return isPlainObject(value) ? (mapValues(value, clone) as Value) : value
}
