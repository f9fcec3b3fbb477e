import { type Code, code, lines, literal, when } from '../../../base/code/code.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { possibilities } from '../../../base/graph/node.ts'
import { ARRAY, OBJECT } from '../../../base/json/type-set.ts'
import { isInheritedName } from '../../../base/json/values.ts'
import { Union } from '../../../schema/keywords/union/union.ts'
import type { Shape } from '../shape.ts'
import { GIVE_UP, type ShortcutContext } from './context.ts'

/** Statements that return a decoded JSON `value`, where its type or its tag alone picks a union's branch. */
export function generateChoice(shape: Shape, context: ShortcutContext): Code {
  const union = shape.choice?.operand
  const mayPrepare = possibilities(shape.nodes).some(({ rules }) => rules.some(({ keyword }) => keyword.prepare))
  if (!(union instanceof Union) || context.policy.text !== undefined || mayPrepare) return GIVE_UP

  const byOnly = (branches: readonly SchemaNode[]): Code =>
    branches.length === 1
      ? code`return ${context.decode(shape.choosing(branches), code`value`, code`depth`)};`
      : GIVE_UP
  const byTag = ({ property, byValue }: NonNullable<Union['tag']>): Code => {
    const cases = [...byValue].map(([tag, branches]) => code`case ${literal(tag)}: ${byOnly(branches)}`)
    return isInheritedName(property)
      ? GIVE_UP
      : code`switch (value[${literal(property)}]) {\n${lines(cases)}\n}\n${GIVE_UP}`
  }
  return lines([
    when(code`typeof value !== 'object' || value === null`, code`return value;`),
    when(
      code`Array.isArray(value)`,
      byOnly(union.ofType(ARRAY)),
      union.tag ? byTag(union.tag) : byOnly(union.ofType(OBJECT)),
    ),
  ])
}
