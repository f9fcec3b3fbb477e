import type { Key } from '../json/values.ts'

/** A value, and where it sits in the data. */
export interface Place<Value = unknown> {
  readonly value: Value
  readonly key: Key
  readonly parent: Place | undefined
  /** How many containers enclose the value. */
  readonly depth: number
}

export function rootPlace<Value>(value: Value): Place<Value> {
  return { value, key: '', parent: undefined, depth: 0 }
}

export function childPlace<Value>(parent: Place, key: Key, value: Value): Place<Value> {
  return { value, key, parent, depth: parent.depth + 1 }
}

/** The same position, holding another value. */
export function withValue<Value>(place: Place, value: Value): Place<Value> {
  return { value, key: place.key, parent: place.parent, depth: place.depth }
}

export function pathOf(place: Place): Key[] {
  const path = new Array<Key>(place.depth)
  for (let step = place; step.parent !== undefined; step = step.parent) path[step.depth - 1] = step.key
  return path
}

export function rootOf(place: Place): Place {
  let root = place
  while (root.parent !== undefined) root = root.parent
  return root
}

/** The place that encloses another at a given depth. */
export function ancestorAt(place: Place, depth: number): Place | undefined {
  let ancestor: Place | undefined = place
  while (ancestor !== undefined && ancestor.depth !== depth) ancestor = ancestor.parent
  return ancestor
}

export function haveSamePath(one: Place | undefined, other: Place | undefined): boolean {
  return (
    one === other ||
    (one?.key === other?.key && one?.depth === other?.depth && haveSamePath(one?.parent, other?.parent))
  )
}

/** A place for generated code that does not keep track of where its values are. */
export function placeAtDepth<Value>(value: Value, depth: number): Place<Value> {
  return { value, key: '', parent: undefined, depth }
}
