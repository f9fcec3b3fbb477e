// Listing an object's keys takes time for all of them, however few are then read. Lists nested in lists
// would pay that for the same object once at each level, so the keys of wide objects are remembered.

import { type JsonObject, keysOf, member } from './values.ts'

const WIDE = 256

const rememberedKeys = new WeakMap<JsonObject, readonly string[]>()

export function listKeys(object: JsonObject): readonly string[] {
  const keys = keysOf(object)
  if (keys.length >= WIDE) rememberedKeys.set(object, keys)
  return keys
}

/** How many keys an object had when it was last found to be wide, or else zero. */
export function knownWidth(object: JsonObject): number {
  return rememberedKeys.get(object)?.length ?? 0
}

/** Whether an object is known to have more keys than a count. It may have changed since, so they are looked up. */
export function isWiderThan(object: JsonObject, count: number): boolean {
  const keys = rememberedKeys.get(object)
  if (keys === undefined || keys.length <= count) return false
  return keys.slice(0, count + 1).every((key) => member(object, key) !== undefined)
}
