// What may stand for no value in a text part: a blank field, a group of blank fields, and `null`.

import { type Code, code, either, lines, NOTHING, when } from '../../../base/code/code.ts'
import type { Finding } from '../../../base/graph/interpreter.ts'
import { possibilities, typesOf } from '../../../base/graph/node.ts'
import { type Place, placeAtDepth, withValue } from '../../../base/graph/place.ts'
import { CALLS_USER, CONVERTS, NEEDS_RUN, READS_SURROUNDINGS } from '../../../base/graph/traits.ts'
import { BOOLEAN, CONTAINER, NOT_JSON, NULL } from '../../../base/json/type-set.ts'
import { isContainer, isPlainObject, type JsonObject } from '../../../base/json/values.ts'
import type { DecodingGenerator } from '../generator.ts'
import { ABSENT, isFields, type Policy } from '../policy.ts'
import { isBlank } from '../scalars.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { isConvertible } from './convert.ts'

/** Gives `null`, `ABSENT`, or else `decoded`, which is what the other rules made of the value that was sent. */
export function settleBlank(shape: Shape, sent: Place, decoded: unknown, walk: Walk): unknown {
  const { value } = sent
  const isField = isFields(walk.plan.policy.text)
  if (typeof value !== 'string') {
    const isBlankGroup = isField && mayBeGroup(shape) && sent.depth > 0 && !walk.isInJson && isAllBlank(value)
    return isBlankGroup && failsForBeingBlank(shape, withValue(sent, decoded), walk) ? ABSENT : decoded
  }
  if (value !== 'null' && !(isField && isBlank(value))) return decoded
  if (typeof decoded === 'string' && takesText(shape, withValue(sent, decoded), walk)) return decoded
  if (namesNull(shape) && walk.accepts(shape, withValue(sent, null))) return null
  if (value === 'null') return decoded
  // `?flag` could mean either, so it is left as text for the checks to refuse.
  return shape.possibleTypes & BOOLEAN && !(shape.possibleTypes & NOT_JSON) ? value : ABSENT
}

/** Whether `settleBlank` can change anything. */
export function mayBeBlank(shape: Shape, { text }: Policy): boolean {
  return isFields(text) || (text !== undefined && namesNull(shape))
}

export function generateBlank(shape: Shape, generator: DecodingGenerator): Code {
  const isField = isFields(generator.plan.policy.text)
  const here = generator.here()
  const isSpecialText = either([
    ...(isField ? [code`${generator.constant(isBlank)}(value)`] : []),
    ...(namesNull(shape) ? [code`value === 'null'`] : []),
  ])
  const isBlankGroup =
    isField && mayBeGroup(shape) ? code`depth > 0 && ${generator.constant(isAllBlank)}(value)` : code`false`
  const settled = code`${generator.constant(settleBlank)}(${generator.constant(shape)}, ${here.place}, decoded, walk)`
  return lines([
    isField ? generateEmpty(shape, generator) : NOTHING,
    code`const decoded = ${generator.read(shape, here)};`,
    code`return (typeof value === 'string' ? ${isSpecialText} : ${isBlankGroup}) ? ${settled} : decoded;`,
  ])
}

/** Browsers send every field that was left empty, and what that means is the same each time unless the user's code decides. */
function generateEmpty(shape: Shape, generator: DecodingGenerator): Code {
  const walk = generator.walk()
  const empty = placeAtDepth('', 1)
  if (
    shape.traits & (NEEDS_RUN | READS_SURROUNDINGS | CALLS_USER) ||
    (shape.traits & CONVERTS && walk.accepts(shape, empty))
  )
    return NOTHING
  const decoded = walk.decode(shape, empty)
  return isContainer(decoded) ? NOTHING : when(code`value === ''`, code`return ${generator.constant(decoded)};`)
}

/** A blank that cannot be converted, as under `{ type: 'string', decode: 'date' }`, is no text that the schema takes. */
function takesText(shape: Shape, place: Place<string>, walk: Walk): boolean {
  return walk.accepts(shape, place) && (!(shape.traits & CONVERTS) || isConvertible(shape, place, walk))
}

/** Null passes `{ minLength: 1 }` too, but only because that says nothing of types. */
function namesNull({ nodes, possibleTypes }: Shape): boolean {
  if (!(possibleTypes & NULL)) return false
  return possibilities(nodes).some((node) => node.nullable || (typesOf(node) & (NULL | NOT_JSON)) === NULL)
}

function mayBeGroup({ possibleTypes }: Shape): boolean {
  return (possibleTypes & CONTAINER) !== 0
}

/** An unknown key, a blank boolean, or a group in the place of a field is as wrong in a blank group as in any other. */
function failsForBeingBlank(shape: Shape, group: Place, walk: Walk): boolean {
  const hasOtherCause = ({ keyword, params, place }: Finding): boolean =>
    keyword === 'type'
      ? typeof place.value !== 'string' || [params.type].flat().includes('boolean')
      : keyword === 'additionalProperties' || keyword === 'unevaluatedProperties'
  return !walk.accepts(shape, group) && !shape.roots.some((root) => walk.run.rehearse(root, group).some(hasOtherCause))
}

/** Whether a value has fields, and all of them are blank. */
function isAllBlank(value: unknown): boolean {
  if (typeof value === 'string') return isBlank(value)
  if (Array.isArray(value)) return value.length > 0 && value.every(isAllBlank)
  let hasFields = false
  for (const key in isPlainObject(value) ? value : undefined) {
    if (!isAllBlank((value as JsonObject)[key])) return false
    hasFields = true
  }
  return hasFields
}
