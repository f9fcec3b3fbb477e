import { childAt, parsePointer } from '../json/pointer.ts'
import { ancestorAt, type Place } from './place.ts'

/** Finds a value in the data, starting from the place being checked. */
type DataPointer = (place: Place) => unknown

/** Reads a JSON Pointer, or a relative one such as `1/min` or `0#`. */
export function parseDataPointer(text: string): DataPointer | undefined {
  const levels = /^(?:0|[1-9]\d*)/.exec(text)?.[0]
  const rest = text.slice(levels?.length)
  const start = (place: Place): Place | undefined =>
    ancestorAt(place, levels === undefined ? 0 : place.depth - Number(levels))
  if (levels !== undefined && rest === '#') {
    return (place) => {
      const named = start(place)
      return named?.parent && named.key
    }
  }
  const keys = parsePointer(rest)
  return keys && ((place) => keys.reduce(childAt, start(place)?.value))
}
