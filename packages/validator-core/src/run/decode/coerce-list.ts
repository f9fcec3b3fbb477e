// The ways in which a text part spells a list.

import { childPlace, type Place, withValue } from '../../base/graph/place.ts'
import { ARRAY, FRACTION, NOT_JSON, OBJECT, typeOf } from '../../base/json/type-set.ts'
import { isPlainObject } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { nestsItself } from './child-schemas.ts'
import { itemsByIndex, splitHeader } from './lists.ts'
import type { Shape } from './shape.ts'
import type { Walk } from './walk.ts'

const selfNesting = new WeakMap<Shape, boolean>()

/** The decoded list that a value stands for, or `undefined` when it stands for none. */
export function coerceToList(shape: Shape, place: Place, walk: Walk): unknown {
  const { value } = place
  const isJson =
    typeof value === 'string' &&
    value.trimStart().startsWith('[') &&
    !walk.accepts(shape.item(0), childPlace(place, 0, value))
  const fromJson = isJson ? walk.decodeJson(shape, place as Place<string>, '[') : undefined
  if (fromJson !== undefined) return fromJson
  const items = itemsOf(shape, place, walk)
  return items && walk.descend(shape, withValue(place, items))
}

function itemsOf(shape: Shape, place: Place, walk: Walk): readonly unknown[] | undefined {
  const { value } = place
  if (Array.isArray(value)) return splitEach(shape, place as Place<unknown[]>, walk)
  if (value === null || value === undefined) return undefined
  if (typeof value !== 'string' && shape.types & typeOf(value)) return undefined
  if (isPlainObject(value)) {
    const indexed = walk.policy.text === 'header' ? undefined : itemsByIndex(value)
    if (indexed !== undefined) return splitEach(shape, withValue(place, indexed), walk)
    // The fields of a whole part are no single value.
    if (place.depth === 0) return undefined
  }
  // An item of a list of itself could be put in a list of its own for ever.
  if (typeof place.key === 'number' && remember(selfNesting, shape, () => nestsItself(shape.nodes))) return undefined
  return typeof value === 'string' ? split(shape, childPlace(place, 0, value), walk) : [value]
}

/** Repeated keys may each hold a list of their own, as in `size=4,6&size=8`. */
function splitEach(shape: Shape, list: Place<readonly unknown[]>, walk: Walk): readonly unknown[] {
  const separator = shape.separator ?? ','
  const mayHoldList = (item: unknown): item is string => typeof item === 'string' && item.includes(separator)
  if (!list.value.some(mayHoldList)) return list.value
  const items: unknown[] = []
  for (const item of list.value) {
    const pieces = mayHoldList(item) ? split(shape, childPlace(list, items.length, item), walk) : [item]
    for (const piece of pieces) items.push(piece)
  }
  const isSame = items.length === list.value.length && items.every((item, index) => item === list.value[index])
  return isSame ? list.value : items
}

/** The items in a text, which stands where the first of them will. */
function split(list: Shape, place: Place<string>, walk: Walk): string[] {
  const text = place.value
  if (list.separator !== undefined) return list.separator === '' ? [text] : text.split(list.separator)
  const item = list.item(place.key as number)
  if (isMeantAsJson(text, item)) return [text]
  if (walk.policy.text === 'header') return splitHeader(text)
  // In much of the world "1,5" is one number, so a list of numbers is never guessed at.
  const takesFractions = (item.possibleTypes & (FRACTION | NOT_JSON)) === FRACTION
  if (!text.includes(',') || takesFractions) return [text]
  const isOneItem = walk.accepts(item, withValue(place, walk.decode(item, place)))
  return isOneItem ? [text] : text.split(',').map((piece) => piece.trim())
}

/** The commas of a JSON item separate nothing, even if the item turns out to be invalid. */
function isMeantAsJson(text: string, { possibleTypes }: Shape): boolean {
  const opener = text.trimStart()[0]
  const type = opener === '{' ? OBJECT : opener === '[' ? ARRAY : 0
  return (possibleTypes & type) !== 0 && !(possibleTypes & NOT_JSON)
}
