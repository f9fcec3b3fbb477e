// A default never makes a valid value fail. One could, by meeting the condition of an `if`, by being one key too many,
// or by making two items equal. So where a value passes only without defaults, as many as do no harm are put back.

import { childAt, toPointer } from '../../base/json/pointer.ts'
import { typeOf } from '../../base/json/type-set.ts'
import { isContainer, type JsonObject, type Key, keysOf, setOwn } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { withChanges } from './rules/copy.ts'

/** Each try takes a verdict on the whole value. The defaults that are left after this many stay out. */
const MOST_TRIES = 64

/** A default, and the keys that lead to it. */
interface Addition {
  readonly path: readonly Key[]
  readonly value: unknown
}

/** `bare` passes, and `filled`, which is the same value decoded with defaults, does not. */
export function withHarmlessDefaults(bare: unknown, filled: unknown, passes: (value: unknown) => boolean): unknown {
  let kept = bare
  let triesLeft = MOST_TRIES
  let refused: Addition[][] = []

  function tryAdding(additions: Addition[]): boolean {
    const candidate = triesLeft-- > 0 ? withAdditions(kept, additions, 0) : undefined
    const isHarmless = candidate !== undefined && passes(candidate)
    if (isHarmless) kept = candidate
    else refused.push(additions)
    return isHarmless
  }

  // First each default in all items of a list at once, so that a long list cannot use up the tries of the others.
  for (let groups = groupByDefault(additionsTo(bare, filled, [])); groups.length > 0 && triesLeft > 0; ) {
    refused = []
    // One default may be what another needs beside it.
    const hasGained = groups.filter(tryAdding).length > 0
    const halved = refused.flatMap(halve)
    groups = hasGained || halved.length > refused.length ? halved : []
  }
  return kept
}

function additionsTo(bare: unknown, filled: unknown, path: readonly Key[]): Addition[] {
  if (bare === undefined) return filled === undefined ? [] : [{ path, value: filled }]
  if (bare === filled || !isContainer(bare) || typeOf(bare) !== typeOf(filled)) return []
  const keys: Key[] = Array.isArray(filled) ? [...filled.keys()] : keysOf(filled as JsonObject)
  return keys.flatMap((key) => additionsTo(childAt(bare, `${key}`), childAt(filled, `${key}`), [...path, key]))
}

function groupByDefault(additions: readonly Addition[]): Addition[][] {
  const groups = new Map<string, Addition[]>()
  for (const addition of additions) {
    const { path } = addition
    const withoutIndexes = path.filter((key, index) => typeof key === 'string' || index === path.length - 1)
    remember(groups, toPointer(withoutIndexes), () => []).push(addition)
  }
  return [...groups.values()]
}

function halve(additions: Addition[]): Addition[][] {
  const middle = additions.length >> 1
  return middle === 0 ? [additions] : [additions.slice(0, middle), additions.slice(middle)]
}

/** A copy of the containers on the way to each addition. A tuple takes none that would leave a gap. */
function withAdditions(value: unknown, additions: readonly Addition[], depth: number): unknown {
  if (additions[0]?.path.length === depth) return additions[0].value
  const byKey = new Map<Key, Addition[]>()
  for (const addition of additions) remember(byKey, addition.path[depth] as Key, () => []).push(addition)
  const copy = Array.isArray(value) ? value.slice() : withChanges(value as JsonObject, new Map(), [])
  for (const [key, within] of byKey) {
    if (Array.isArray(copy) && (key as number) > copy.length) continue
    setOwn(copy as JsonObject, key as string, withAdditions(childAt(value, `${key}`), within, depth + 1))
  }
  return copy
}
