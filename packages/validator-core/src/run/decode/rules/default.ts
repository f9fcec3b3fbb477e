// Each use of a default is a fresh copy.

import { type Code, code, list, literal, NOTHING, when } from '../../../base/code/code.ts'
import { isJsonPrimitive } from '../../../base/json/type-set.ts'
import { clone, isPlainObject } from '../../../base/json/values.ts'
import type { DecodingGenerator } from '../generator.ts'
import { ABSENT } from '../policy.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'

/** `ABSENT` if the shape has no default to fill in. */
export function fillDefault(shape: Shape, walk: Walk): unknown {
  const value = walk.fillsDefaults ? walk.plan.defaults.of(shape) : ABSENT
  if (value !== ABSENT) walk.hasFilledDefault = true
  return clone(value)
}

/** A statement that puts the shape's default, if it has one, in a variable. */
export function generateDefault(shape: Shape, variable: Code, generator: DecodingGenerator): Code {
  const value = generator.plan.defaults.of(shape)
  if (value === ABSENT) return NOTHING
  return when(
    code`walk.fillsDefaults`,
    code`${variable} = ${generateCopy(value, generator)};\nwalk.hasFilledDefault = true;`,
  )
}

function generateCopy(value: unknown, generator: DecodingGenerator): Code {
  const copy = (member: unknown): Code => generateCopy(member, generator)
  if (Array.isArray(value)) return code`[${list(Array.from(value, copy))}]`
  // In an object literal, `__proto__` would set the prototype.
  if (isPlainObject(value) && !Object.hasOwn(value, '__proto__')) {
    return code`{ ${list(Object.entries(value).map(([key, member]) => code`${literal(key)}: ${copy(member)}`))} }`
  }
  if (isJsonPrimitive(value) && !Object.is(value, -0)) return literal(value)
  return code`${generator.constant(clone)}(${generator.constant(value)})`
}
