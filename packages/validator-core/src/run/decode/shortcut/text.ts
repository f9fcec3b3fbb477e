import { type Code, code, either, lines, literal, NOTHING, when } from '../../../base/code/code.ts'
import { ARRAY, BIGINT, BOOLEAN, CONTAINER, NOT_JSON, NULL, NUMBER, STRING } from '../../../base/json/type-set.ts'
import { isBlank, parseBoolean, parseNumber } from '../scalars.ts'
import type { Shape } from '../shape.ts'
import { GIVE_UP, type ShortcutContext } from './context.ts'

/** Statements that return what a string `value` reads as, where only one reading is possible. */
export function generateText(shape: Shape, context: ShortcutContext): Code {
  const isSpecial = either([
    ...(context.policy.text === 'field' ? [code`${context.constant(isBlank)}(value)`] : []),
    ...(shape.possibleTypes & NULL ? [code`value === 'null'`] : []),
  ])
  return lines([when(isSpecial, GIVE_UP), reading(shape, context)])
}

function reading(shape: Shape, context: ShortcutContext): Code {
  const types = shape.types & ~NULL
  const parsedBy = (parse: unknown): Code => code`return ${context.constant(parse)}(value, ${literal(types)}) ?? value;`
  if (types === STRING || types & NOT_JSON) return code`return value;`
  if (!(types & ~(NUMBER | BIGINT))) return parsedBy(parseNumber)
  if (types === BOOLEAN) return parsedBy(parseBoolean)
  const isSimpleList = types === ARRAY && context.policy.text !== 'header' && !(shape.item(0).types & CONTAINER)
  if (!isSimpleList) return GIVE_UP
  return lines([
    when(code`value.includes('[')`, GIVE_UP),
    giveUpOnSeparator(shape, code`value`),
    context.decodeInto(code`item`, shape.item(0), code`value`),
    code`return [item];`,
  ])
}

export function giveUpOnSeparator({ separator = ',' }: Shape, text: Code): Code {
  return separator === '' ? NOTHING : when(code`${text}.includes(${literal(separator)})`, GIVE_UP)
}
