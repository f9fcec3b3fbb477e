// The ways in which a text part spells a list.

import { type Code, code, lines, literal, NOTHING, when } from '../../../base/code/code.ts'
import { nestsItself } from '../../../base/graph/child-schemas.ts'
import { childPlace, type Place, withValue } from '../../../base/graph/place.ts'
import { ARRAY, CONTAINER, FRACTION, NOT_JSON, OBJECT, STRING, typeOf } from '../../../base/json/type-set.ts'
import { isPlainObject } from '../../../base/json/values.ts'
import type { DecodingGenerator } from '../generator.ts'
import { itemsByIndex, splitAtCommas, splitHeader } from '../list-syntax.ts'
import type { Policy } from '../policy.ts'
import { perShape, type Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { withinJson } from './json-text.ts'

const holdsItself = perShape(({ nodes }) => nestsItself(nodes))

/** The decoded list that a value stands for, or `undefined` when it stands for none. */
export function readList(shape: Shape, place: Place, walk: Walk): unknown {
  const { value } = place
  const isJson =
    typeof value === 'string' && mayBeJson(value) && !walk.accepts(shape.item(0), childPlace(place, 0, value))
  const fromJson = isJson
    ? withinJson(place as Place<string>, '[', walk, (parsed) => readList(shape, parsed, walk))
    : readJoinedObjects(shape, place, walk)
  if (fromJson !== undefined) return fromJson
  const items = itemsOf(shape, place, walk)
  return items && walk.descend(shape, withValue(place, items))
}

/** Swagger UI sends a form's list of objects as `{"a":1},{"a":2}`, which is JSON but for the brackets. */
function readJoinedObjects(shape: Shape, place: Place, walk: Walk): unknown {
  const { value } = place
  if (typeof value !== 'string' || !takesJoinedObjects(shape, walk.plan.policy)) return undefined
  if (!value.trimStart().startsWith('{')) return undefined
  return withinJson(withValue(place, `[${value}]`), '[', walk, (parsed) => readList(shape, parsed, walk))
}

function takesJoinedObjects(list: Shape, { text }: Policy): boolean {
  return text === 'form' && (list.item(0).possibleTypes & (OBJECT | STRING)) === OBJECT
}

export function generateList(shape: Shape, generator: DecodingGenerator): Code {
  const interpreted = code`return ${generator.interpret(readList, shape)};`
  const descent = code`return ${generator.descend(shape, generator.here(code`items`))};`
  if (holdsItself(shape)) return interpreted
  const separator = literal(shape.separator ?? ',')
  const isTakenApart = code`Array.isArray(value) && !${generator.constant(someHolds)}(value, ${separator})`
  return lines([
    takesJoinedObjects(shape, generator.plan.policy) ? when(code`typeof value === 'string'`, interpreted) : NOTHING,
    code`let items = value;`,
    when(
      code`typeof value === 'string' && !${generator.constant(mayBeJson)}(value)`,
      code`items = ${generateSplit(shape, generator)};`,
      when(code`!(${isTakenApart})`, interpreted),
    ),
    descent,
  ])
}

function mayBeJson(text: string): boolean {
  const first = text.charCodeAt(0)
  return first > 0x20 && first < 0x7f ? first === 0x5b : text.trimStart().startsWith('[')
}

function itemsOf(shape: Shape, place: Place, walk: Walk): readonly unknown[] | undefined {
  const { value } = place
  if (Array.isArray(value)) return splitEach(shape, place as Place<unknown[]>, walk)
  if (value === null || value === undefined) return undefined
  if (typeof value !== 'string' && shape.types & typeOf(value)) return undefined
  if (isPlainObject(value)) {
    const indexed = walk.plan.policy.text === 'header' ? undefined : itemsByIndex(value)
    if (indexed !== undefined) return splitEach(shape, withValue(place, indexed), walk)
    // The fields of a whole part are no single value.
    if (place.depth === 0) return undefined
  }
  // An item of a list of itself could be put in a list of its own for ever.
  if (typeof place.key === 'number' && holdsItself(shape)) return undefined
  return typeof value === 'string' ? split(shape, childPlace(place, 0, value), walk) : [value]
}

function someHolds(items: readonly unknown[], separator: string): boolean {
  return separator !== '' && items.some((item) => typeof item === 'string' && item.includes(separator))
}

/** Repeated keys may each hold a list of their own, as in `size=4,6&size=8`. */
function splitEach(shape: Shape, list: Place<readonly unknown[]>, walk: Walk): readonly unknown[] {
  const separator = shape.separator ?? ','
  if (!someHolds(list.value, separator)) return list.value
  // JSON text, and the segments of a wildcard, have already told their items apart.
  const areApart = walk.isInJson || (shape.separator === undefined && walk.plan.policy.text === 'path')
  const items: unknown[] = []
  for (const item of list.value) {
    const place = childPlace(list, items.length, item as string)
    const mayHoldList =
      typeof item === 'string' &&
      item.includes(separator) &&
      !(areApart && isItem(shape.item(items.length), place, walk))
    for (const piece of mayHoldList ? split(shape, place, walk) : [item]) items.push(piece)
  }
  const isSame = items.length === list.value.length && items.every((item, index) => item === list.value[index])
  return isSame ? list.value : items
}

/** The items in a text, which stands where the first of them will. */
function split(list: Shape, place: Place<string>, walk: Walk): string[] {
  const text = place.value
  const { policy } = walk.plan
  if (list.separator !== undefined) return list.separator === '' ? [text] : text.split(list.separator)
  const item = list.item(place.key as number)
  if (isMeantAsJson(text, item)) return [text]
  if (policy.text === 'header') return splitHeader(text)
  if (!text.includes(',') || mayHaveDecimalComma(item, policy)) return [text]
  const pieces = splitAtCommas(text)
  if (prefersPieces(item, policy) && pieces.every((piece) => isItem(item, withValue(place, piece), walk))) return pieces
  return isItem(item, place, walk) ? [text] : pieces
}

function isItem(item: Shape, place: Place<string>, walk: Walk): boolean {
  return walk.accepts(item, withValue(place, walk.decode(item, place)))
}

/** An expression for the items in the string `value`. */
function generateSplit(list: Shape, generator: DecodingGenerator): Code {
  const { policy } = generator.plan
  const item = list.item(0)
  const first = generator.child(literal(0), code`value`)
  if (list.separator !== undefined) {
    return list.separator === '' ? code`[value]` : code`value.split(${literal(list.separator)})`
  }
  if (item.possibleTypes & CONTAINER && !(item.possibleTypes & NOT_JSON)) return generator.interpret(split, list, first)
  if (prefersPieces(item, policy))
    return code`value.includes(',') ? ${generator.interpret(split, list, first)} : [value]`
  if (policy.text === 'header') return code`${generator.constant(splitHeader)}(value)`
  if (mayHaveDecimalComma(item, policy)) return code`[value]`
  const isValid = generator.accepts(item.roots, generator.child(literal(0), code`items`))
  const isOneItem = code`(items = ${generator.decode(item, first)}, ${isValid})`
  return code`!value.includes(',') || ${isOneItem} ? [value] : ${generator.constant(splitAtCommas)}(value)`
}

/** A path or a cookie cannot repeat a key, so commas are its only way to spell a list. */
function hasOnlyCommas({ text }: Policy): boolean {
  return text === 'path' || text === 'cookie'
}

/** Whether `a,b` is two items even though it would be valid as one. */
function prefersPieces({ possibleTypes }: Shape, policy: Policy): boolean {
  return hasOnlyCommas(policy) && (possibleTypes & STRING) !== 0
}

/** In much of the world "1,5" is one number, so a list of numbers is not guessed at if it has another spelling. */
function mayHaveDecimalComma({ possibleTypes }: Shape, policy: Policy): boolean {
  return !hasOnlyCommas(policy) && (possibleTypes & (FRACTION | NOT_JSON)) === FRACTION
}

/** The commas of a JSON item separate nothing, even if the item turns out to be invalid. */
function isMeantAsJson(text: string, { possibleTypes }: Shape): boolean {
  const opener = text.trimStart()[0]
  const type = opener === '{' ? OBJECT : opener === '[' ? ARRAY : 0
  return (possibleTypes & type) !== 0 && !(possibleTypes & NOT_JSON)
}
