import { refuseNesting } from './nesting.ts'
import { isContainer, type JsonObject, member } from './values.ts'

/** Deep equality of JSON values. It enters at most `levels` nested containers. */
export function equal(left: unknown, right: unknown, levels: number = Number.POSITIVE_INFINITY): boolean {
  if (left === right) return true
  if (!isContainer(left) || !isContainer(right) || Array.isArray(left) !== Array.isArray(right)) return false
  if (levels <= 0) refuseNesting()
  return Array.isArray(left)
    ? equalArrays(left, right as unknown[], levels - 1)
    : equalObjects(left as JsonObject, right as JsonObject, levels - 1)
}

function equalArrays(left: unknown[], right: unknown[], levels: number): boolean {
  if (left.length !== right.length) return false
  for (let index = 0; index < left.length; index++) if (!equal(left[index], right[index], levels)) return false
  return true
}

function equalObjects(left: JsonObject, right: JsonObject, levels: number): boolean {
  let unmatched = 0
  for (const key in left) {
    const value = left[key]
    if (value === undefined) continue
    if (!equal(value, member(right, key), levels)) return false
    unmatched--
  }
  for (const key in right) if (right[key] !== undefined) unmatched++
  return unmatched === 0
}
