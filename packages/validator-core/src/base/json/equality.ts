import { contentOf } from './content.ts'
import { refuseNesting } from './nesting.ts'
import { isContainer, type JsonObject, member } from './values.ts'
import { isWiderThan, knownWidth, listKeys } from './wide-objects.ts'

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
  const content = contentOf(left)
  const otherContent = contentOf(right)
  if (content !== undefined || otherContent !== undefined) return equal(content, otherContent, levels + 1)
  if (knownWidth(left) > knownWidth(right)) return equalObjects(right, left, levels)
  const keys = listKeys(left)
  for (const key of keys) if (!equal(left[key], member(right, key), levels)) return false
  return !isWiderThan(right, keys.length) && listKeys(right).length === keys.length
}
