import { type Place, withValue } from '../../../base/graph/place.ts'
import type { Walk } from '../walk.ts'

/** Decodes the container that JSON text spells. Nothing if it spells none. */
export function withinJson(
  place: Place<string>,
  opener: '[' | '{',
  walk: Walk,
  decode: (parsed: Place) => unknown,
): unknown {
  // Each branch of a union parses the text anew, so JSON text within JSON text would multiply the work.
  if (walk.isInJson || !place.value.trimStart().startsWith(opener)) return undefined
  let parsed: unknown
  try {
    parsed = JSON.parse(place.value)
  } catch {
    return undefined
  }
  walk.isInJson = true
  const decoded = decode(withValue(place, parsed))
  walk.isInJson = false
  return decoded
}
