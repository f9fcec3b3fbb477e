// Reading text as the types that a schema asks for.

import { possibilities, typesOf } from '../../base/graph/node.ts'
import { type Place, withValue } from '../../base/graph/place.ts'
import { ARRAY, BOOLEAN, NOT_JSON, NULL, NUMBER, OBJECT, STRING, type TypeSet } from '../../base/json/type-set.ts'
import { coerceToList } from './coerce-list.ts'
import { ABSENT } from './policy.ts'
import { isBlank, parseBoolean, parseNumber } from './scalars.ts'
import type { Shape } from './shape.ts'
import type { Walk } from './walk.ts'

interface Reading {
  readonly gives: TypeSet
  /** `undefined` when the text cannot be read this way. */
  read(shape: Shape, place: Place<string>, walk: Walk): unknown
}

const readings: readonly Reading[] = [
  { gives: NUMBER, read: ({ types }, { value }) => parseNumber(value, types) },
  { gives: BOOLEAN, read: ({ types }, { value }) => parseBoolean(value, types) },
  { gives: OBJECT, read: (shape, place, walk) => walk.decodeJson(shape, place, '{') },
  { gives: ARRAY, read: coerceToList },
]

/** Decodes a value from a text part, by a shape whose choices are made. One that names no type takes it as it is. */
export function coerce(shape: Shape, place: Place, walk: Walk): unknown {
  if (shape.types & NOT_JSON) return walk.descend(shape, place)
  if (typeof place.value === 'string') return coerceText(shape, place as Place<string>, walk)
  return (shape.types & ARRAY ? coerceToList(shape, place, walk) : undefined) ?? walk.descend(shape, place)
}

/** Text that is valid stays text. Otherwise the first valid reading wins, or else the first there is, to explain. */
function coerceText(shape: Shape, place: Place<string>, walk: Walk): unknown {
  const { types } = shape
  if (types === STRING || (types & STRING && walk.accepts(shape, place))) return place.value
  if (walk.policy.text === 'field' && isBlank(place.value)) return place.value
  let first: unknown
  for (const { gives, read } of readings) {
    const reading = types & gives ? read(shape, place, walk) : undefined
    if (reading === undefined) continue
    const hasRivals = types & (NUMBER | BOOLEAN | OBJECT | ARRAY) & ~gives
    if (!hasRivals || walk.accepts(shape, withValue(place, reading))) return reading
    first ??= reading
  }
  return first ?? place.value
}

/** Settles the texts that may stand for no value, `null` and a blank field, given how they were decoded otherwise. */
export function readNothing(shape: Shape, sent: Place<string>, decoded: unknown, walk: Walk): unknown {
  if (sent.value !== 'null' && !(walk.policy.text === 'field' && isBlank(sent.value))) return decoded
  if (typeof decoded === 'string' && walk.accepts(shape, withValue(sent, decoded))) return decoded
  if (namesNull(shape) && walk.accepts(shape, withValue(sent, null))) return null
  if (sent.value === 'null') return decoded
  // `?flag` could mean either, so it is left as text for the checks to refuse.
  return shape.possibleTypes & BOOLEAN && !(shape.possibleTypes & NOT_JSON) ? sent.value : ABSENT
}

/** Null passes `{ minLength: 1 }` too, but only because that says nothing of types. */
function namesNull({ nodes, possibleTypes }: Shape): boolean {
  if (!(possibleTypes & NULL)) return false
  return possibilities(nodes).some((node) => node.nullable || (typesOf(node) & (NULL | NOT_JSON)) === NULL)
}
