import { type Code, code, lines, NOTHING, when } from '../../../base/code/code.ts'
import type { Shape } from '../shape.ts'
import { GIVE_UP, type ShortcutContext } from './context.ts'
import { giveUpOnSeparator } from './text.ts'

/** Statements that return the array `value` with its items decoded. */
export function generateArray(shape: Shape, context: ShortcutContext): Code {
  if (shape.tupleLength > 0) return GIVE_UP
  const isText = context.policy.text !== undefined
  if (!isText && shape.item(0).isInert) return code`return value;`
  const body = lines([
    code`const item = value[index];`,
    isText ? lines([when(code`typeof item !== 'string'`, GIVE_UP), giveUpOnSeparator(shape, code`item`)]) : NOTHING,
    context.decodeInto(code`decoded`, shape.item(0), code`item`),
    when(code`decoded !== item`, code`(copy ??= value.slice())[index] = decoded;`),
  ])
  return code`let copy;\nfor (let index = 0; index < value.length; index++) {\n${body}\n}\nreturn copy ?? value;`
}
