// Copy-on-write walks: a container is copied only when something in it changes.

import { childPlace, type Place } from '../../base/graph/place.ts'
import { refuseNesting } from '../../base/json/nesting.ts'
import { isContainer, isPlainObject, type JsonObject, keysOf, setOwn } from '../../base/json/values.ts'
import { ABSENT } from './policy.ts'

/** The value with each item or property replaced by what `change` gives for it. `ABSENT` drops it. */
export function rewriteMembers(place: Place, depthLimit: number, change: (child: Place) => unknown): unknown {
  const { value } = place
  if (!isContainer(value)) return value
  if (place.depth >= depthLimit) refuseNesting()
  if (Array.isArray(value)) return rewriteItems(place as Place<unknown[]>, change)
  if (!isPlainObject(value)) return value
  const keys = keysOf(value)
  let copy: JsonObject | undefined
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string
    const changed = change(childPlace(place, key, value[key]))
    if (copy === undefined && Object.is(changed, value[key])) continue
    copy ??= pick(value, keys.slice(0, index))
    if (changed !== ABSENT) setOwn(copy, key, changed)
  }
  return copy ?? value
}

/** The array with each item replaced by what `change` gives for it. `ABSENT` drops the item. */
export function rewriteItems(
  array: Place<readonly unknown[]>,
  change: (item: Place, index: number) => unknown,
): readonly unknown[] {
  const items = array.value
  let copy: unknown[] | undefined
  for (let index = 0; index < items.length; index++) {
    const item = items[index]
    const changed = change(childPlace(array, index, item), index)
    if (copy === undefined && Object.is(changed, item)) continue
    copy ??= items.slice(0, index)
    if (changed !== ABSENT) copy.push(changed)
  }
  return copy ?? items
}

/** An object, and its copy once one of its properties has been changed. */
export class Draft {
  value: JsonObject
  #isCopy = false

  constructor(original: JsonObject) {
    this.value = original
  }

  /** Replaces what a property held. `ABSENT` removes it. */
  set(name: string, before: unknown, after: unknown): void {
    if (Object.is(before, after) || (after === ABSENT && before === undefined)) return
    if (!this.#isCopy) this.value = copyOf(this.value)
    this.#isCopy = true
    if (after === ABSENT) delete this.value[name]
    else setOwn(this.value, name, after)
  }
}

// Not a spread: V8 is slow to add properties to the object that one makes.
function copyOf(object: JsonObject): JsonObject {
  const copy: JsonObject = {}
  for (const key in object) if (object[key] !== undefined) setOwn(copy, key, object[key])
  return copy
}

function pick(object: JsonObject, keys: readonly string[]): JsonObject {
  const copy: JsonObject = {}
  for (const key of keys) setOwn(copy, key, object[key])
  return copy
}
