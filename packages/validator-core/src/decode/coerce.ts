// Reading text as the types that a schema asks for.

import { childPlace, type Place, withValue } from '../graph/place.ts'
import { ARRAY, BOOLEAN, FRACTION, NOT_JSON, NUMBER, OBJECT, STRING, type TypeSet, typeOf } from '../json/type-set.ts'
import { isPlainObject } from '../json/values.ts'
import { itemsByIndex, splitHeader } from './lists.ts'
import { ABSENT, type Policy } from './policy.ts'
import { isBlank, parseBoolean, parseContainer, parseNumber } from './scalars.ts'
import type { Shape } from './shape.ts'

/** How many containers may be made, one inside another, of a single value. It ends a list of lists of itself. */
const MOST_UNPACKED = 2

export interface Decoder {
  readonly policy: Policy
  /** How many of the enclosing containers were made of a single value. */
  unpacked: number
  decode(shape: Shape, place: Place): unknown
  /** Decodes a container's items or properties. */
  descend(shape: Shape, place: Place): unknown
  accepts(shape: Shape, place: Place): boolean
}

type Reading = (shape: Shape, place: Place<string>, decoder: Decoder) => unknown

const readings: readonly Reading[] = [
  ({ types }, { value }) => parseNumber(value, types),
  ({ types }, { value }) => parseBoolean(value, types),
  (shape, place, decoder) => {
    const object = shape.types & OBJECT ? parseContainer(place.value, '{') : undefined
    return object && unpack(shape, place, decoder, () => object)
  },
  (shape, place, decoder) =>
    shape.types & ARRAY ? unpack(shape, place, decoder, () => itemsOfText(shape, place, decoder)) : undefined,
]

/** Decodes a value from a text part, by a shape whose choices are made. */
export function coerce(shape: Shape, place: Place, decoder: Decoder): unknown {
  const { value } = place
  if (typeof value === 'string') return coerceText(shape, place as Place<string>, decoder)
  if (!(shape.types & ARRAY) || value === null) return decoder.descend(shape, place)
  if (Array.isArray(value))
    return decoder.descend(shape, withValue(place, splitEach(shape, place as Place<unknown[]>, decoder)))
  if (shape.types & typeOf(value)) return decoder.descend(shape, place)
  const items = isPlainObject(value) ? itemsByIndex(value) : undefined
  if (items !== undefined) return coerce(shape, withValue(place, items), decoder)
  return unpack(shape, place, decoder, () => [value]) ?? value
}

/** Text that is valid stays text. Otherwise the first valid reading wins, or else the first there is, to explain. */
function coerceText(shape: Shape, place: Place<string>, decoder: Decoder): unknown {
  const { types } = shape
  if (types === STRING || types & NOT_JSON || (types & STRING && decoder.accepts(shape, place))) return place.value
  if (decoder.policy.text === 'field' && isBlank(place.value)) return place.value
  const hasRivals = countKinds(types) > 1
  let first: unknown
  for (const read of readings) {
    const reading = read(shape, place, decoder)
    if (reading === undefined) continue
    if (!hasRivals || decoder.accepts(shape, withValue(place, reading))) return reading
    first ??= reading
  }
  return first ?? place.value
}

function countKinds(types: TypeSet): number {
  return [NUMBER, BOOLEAN, OBJECT, ARRAY].filter((kind) => types & kind).length
}

/** What a blank field becomes, given how it was decoded as text. */
export function readBlank(shape: Shape, decoded: Place, blank: string, decoder: Decoder): unknown {
  if (decoder.accepts(shape, decoded)) return decoded.value
  if (decoder.accepts(shape, withValue(decoded, null))) return null
  // `?flag` could mean either, so it is left as text for the checks to refuse.
  const types = shape.possibleTypes
  return types & BOOLEAN && !(types & NOT_JSON) ? blank : ABSENT
}

/** What the text `null` becomes, given how it was decoded otherwise. */
export function readNull(shape: Shape, decoded: Place, decoder: Decoder): unknown {
  const isValidText = typeof decoded.value === 'string' && decoder.accepts(shape, decoded)
  return !isValidText && decoder.accepts(shape, withValue(decoded, null)) ? null : decoded.value
}

function unpack(shape: Shape, place: Place, decoder: Decoder, contents: () => unknown): unknown {
  if (decoder.unpacked >= MOST_UNPACKED) return undefined
  decoder.unpacked++
  const decoded = decoder.descend(shape, withValue(place, contents()))
  decoder.unpacked--
  return decoded
}

function itemsOfText(shape: Shape, list: Place<string>, decoder: Decoder): unknown {
  const json = parseContainer(list.value, '[')
  const isJsonList = json !== undefined && !isValidItem(shape, list, list.value, decoder)
  return isJsonList ? json : split(shape, list, list.value, decoder)
}

/** Repeated keys may each hold a list of their own, as in `size=4,6&size=8`. */
function splitEach(shape: Shape, list: Place<unknown[]>, decoder: Decoder): unknown[] {
  if (shape.types & NOT_JSON) return list.value
  const separator = shape.separator ?? ','
  const mayHoldList = (item: unknown): item is string =>
    typeof item === 'string' && separator !== '' && item.includes(separator)
  if (!list.value.some(mayHoldList)) return list.value
  const items = list.value.flatMap((item) => (mayHoldList(item) ? split(shape, list, item, decoder) : [item]))
  return items.length === list.value.length ? list.value : items
}

function split(shape: Shape, list: Place, text: string, decoder: Decoder): string[] {
  const { separator } = shape
  if (separator !== undefined) return separator === '' ? [text] : text.split(separator)
  if (decoder.policy.text === 'header') return splitHeader(text)
  // In much of the world "1,5" is one number, so a list of numbers is never guessed at.
  const itemTypes = shape.item(0).possibleTypes
  if (!text.includes(',') || itemTypes & FRACTION || isValidItem(shape, list, text, decoder)) return [text]
  return text.split(',').map((item) => item.trim())
}

function isValidItem(shape: Shape, list: Place, text: string, decoder: Decoder): boolean {
  const item = shape.item(0)
  const place = childPlace(list, 0, text)
  return decoder.accepts(item, withValue(place, decoder.decode(item, place)))
}
