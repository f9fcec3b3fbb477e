import type { Interpreter } from '../../base/graph/interpreter.ts'
import { childPlace, type Place } from '../../base/graph/place.ts'
import { refuseNesting } from '../../base/json/nesting.ts'
import { isContainer, isOpaque, type JsonObject, keysOf, member } from '../../base/json/values.ts'
import { rewriteItems } from '../decode/rules/array.ts'
import { type Changes, withChanges } from '../decode/rules/copy.ts'
import type { Marks } from './marks.ts'

/** A value without its marked properties. It is copied only as far as it had any, and `removed` is told of each. */
export function withoutMarked(marks: Marks, place: Place, run: Interpreter, removed?: (place: Place) => void): unknown {
  return within(marks.at(place, run), place, run, removed)
}

function within(marks: Marks, place: Place, run: Interpreter, removed: ((place: Place) => void) | undefined): unknown {
  const { value } = place
  if (!isContainer(value) || isOpaque(value)) return value
  if (place.depth >= run.settings.limits.depth) refuseNesting()
  if (Array.isArray(value)) {
    return rewriteItems(place as Place<unknown[]>, (item, index) => {
      const own = marks.item(index)
      return own === undefined ? item.value : withoutMarked(own, item, run, removed)
    })
  }
  const object = value as JsonObject
  const { declared } = marks
  let changes: Changes | undefined
  for (const name of marks.marksUnnamed ? new Set([...declared.keys(), ...keysOf(object)]) : declared.keys()) {
    const sent = member(object, name)
    if (sent === undefined) continue
    const child = childPlace(place, name, sent)
    const own = (declared.get(name) ?? marks.property(name))?.at(child, run)
    if (own === undefined) continue
    if (own.isMarked) removed?.(child)
    const kept = own.isMarked ? undefined : within(own, child, run, removed)
    if (kept !== sent) changes = (changes ?? new Map()).set(name, kept)
  }
  return changes === undefined ? object : withChanges(object, changes, marks.names)
}
