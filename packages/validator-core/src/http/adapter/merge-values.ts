// Combines the versions of a request part that arise when two validators describe it. No argument is changed.

import { equal } from '../../base/json/equality.ts'
import { isContainer, isPlainObject, type JsonObject, type Key, member, setOwn } from '../../base/json/values.ts'
import type { DeclaredKeys } from './declared-keys.ts'

/** What one or more validators made of a value. */
export interface Version {
  readonly value: unknown
  readonly declared: readonly DeclaredKeys[]
}

/** `sent`, with the changes that turned `handedOn` into `edited`. */
export function withEdits(sent: unknown, handedOn: unknown, edited: unknown): unknown {
  if (handedOn === sent) return edited
  if (equal(handedOn, edited)) return sent
  const editChild = (key: Key): unknown => withEdits(childAt(sent, key), childAt(handedOn, key), childAt(edited, key))
  if (!areAlike(sent, handedOn) || !areAlike(handedOn, edited)) return edited
  const result = rebuild([sent, edited], editChild)
  if (!isPlainObject(result)) return result
  // An edit of `user` also replaces a `user[role]` that was sent.
  const isEdited = (name: string): boolean => !equal(childAt(handedOn, name), childAt(edited, name))
  for (const key of Object.keys(result)) {
    const name = fieldName(key)
    if (name === key || childAt(handedOn, key) !== undefined || childAt(edited, key) !== undefined) continue
    if (isEdited(name)) delete result[key]
  }
  return result
}

/**
 * Two validators' results as one. A key that one of them removed stays only if the other declares it, or made it.
 * One that was removed as `readOnly` does not. Where both changed a value, the later one counts.
 */
export function mergeVersions(sent: unknown, earlier: Version, later: Version): unknown {
  if (earlier.value === later.value) return later.value
  if (!areAlike(earlier.value, later.value)) return equal(later.value, sent) ? earlier.value : later.value
  const sentNames = isPlainObject(sent) ? new Set(Object.keys(sent).map(fieldName)) : undefined
  const owns = ({ declared }: Version, key: Key): boolean =>
    typeof key === 'number' || sentNames?.has(fieldName(key)) === false || declared.some((keys) => keys.has(key))
  const withholds = ({ declared }: Version, key: Key): boolean =>
    sentNames?.has(fieldName(String(key))) !== false && declared.some((keys) => keys.isReadOnly(key))
  return rebuild([earlier.value, later.value], (key) => {
    const [first, second] = [childAt(earlier.value, key), childAt(later.value, key)]
    if (first === second) return second
    if (first === undefined) return owns(later, key) && !withholds(earlier, key) ? second : undefined
    if (second === undefined) return owns(earlier, key) && !withholds(later, key) ? first : undefined
    // Under brackets, what was sent is not at hand. A validator that does not declare a key has left it as it was.
    const before = childAt(sent, key) ?? (owns(later, key) ? undefined : second)
    return mergeVersions(before, childOf(earlier, key), childOf(later, key))
  })
}

/** `own`, less the keys that `merged` lacks. */
export function withoutRemoved(own: unknown, merged: unknown): unknown {
  if (own === merged || !areAlike(own, merged)) return own
  return rebuild([own], (key) => {
    const kept = childAt(merged, key)
    return kept === undefined ? undefined : withoutRemoved(childAt(own, key), kept)
  })
}

/** A copy of the containers that are not also in `sent`. An edit of those that are shows in `sent` anyway. */
export function copyChanged(value: unknown, sent: unknown, copied: Set<unknown> = new Set()): unknown {
  // Another library's output may hold itself.
  if (value === sent || !areAlike(value, value) || copied.has(value)) return value
  copied.add(value)
  return rebuild([value], (key) => copyChanged(childAt(value, key), childAt(sent, key), copied))
}

/** Two plain objects, or two lists of one length, whose children can be paired. */
export function areAlike(one: unknown, other: unknown): boolean {
  if (Array.isArray(one)) return Array.isArray(other) && one.length === other.length
  return isPlainObject(one) && isPlainObject(other)
}

/** A container like the given ones, with a child for each of their keys. `undefined` leaves a property out. */
export function rebuild(containers: readonly unknown[], childFor: (key: Key) => unknown): unknown {
  const [first] = containers
  if (Array.isArray(first)) return first.map((_, index) => childFor(index))
  const result: JsonObject = {}
  for (const key of new Set(containers.flatMap((each) => Object.keys(each as object)))) {
    const child = childFor(key)
    if (child !== undefined) setOwn(result, key, child)
  }
  return result
}

export function childAt(parent: unknown, key: Key): unknown {
  return isContainer(parent) ? member(parent as JsonObject, key as string) : undefined
}

function childOf({ value, declared }: Version, key: Key): Version {
  return { value: childAt(value, key), declared: declared.map((keys) => keys.within(key)) }
}

/** The property that a form's field ends up under: `user` for `user[role]`. */
function fieldName(key: string): string {
  return /[^\uFEFF[\]]+/.exec(key)?.[0] ?? key
}
