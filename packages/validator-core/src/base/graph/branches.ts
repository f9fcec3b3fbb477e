import { both, type Code, code, either, literal, type Primitive } from '../code/code.ts'
import { OBJECT } from '../json/type-set.ts'
import { isObject, member } from '../json/values.ts'
import type { Generator, Subject } from './generator.ts'
import type { Interpreter } from './interpreter.ts'
import type { Branch, Condition, Rule, SchemaNode } from './model.ts'
import type { Place } from './place.ts'

/** The branches of one rule that describe the value at a place. */
function selectBranches({ keyword, operand }: Rule, place: Place, run: Interpreter): readonly Branch[] {
  if (keyword.select !== undefined) return keyword.select(operand, place, run)
  const holds = (condition: Condition): boolean => interpretCondition(condition, place, run)
  return keyword.branches?.(operand).filter(({ conditions }) => conditions.every(holds)) ?? []
}

/** A schema, and the subschemas that describe the value at a place along with it. */
export function applicableSchemas(node: SchemaNode, place: Place, run: Interpreter): SchemaNode[] {
  const found = new Set([node])
  for (const { rules } of found) {
    for (const rule of rules) for (const branch of selectBranches(rule, place, run)) found.add(branch.node)
  }
  return [...found]
}

export function interpretCondition(condition: Condition, place: Place, run: Interpreter): boolean {
  if ('schema' in condition) return run.test(condition.schema, place) === condition.passes
  if (!isObject(place.value)) return condition.otherwise !== undefined && run.test(condition.otherwise, place)
  const value = member(place.value, condition.property)
  return condition.among?.includes(value as Primitive) ?? value !== undefined
}

/** For conditions on a property, it must be known whether the subject is an object. */
export function generateConditions(conditions: readonly Condition[], subject: Subject, generator: Generator): Code {
  return both(
    conditions.map((condition) => {
      if ('schema' in condition) {
        const passes = generator.test(condition.schema, subject)
        return condition.passes ? passes : code`!${passes}`
      }
      if (!(subject.types & OBJECT)) {
        return condition.otherwise ? generator.test(condition.otherwise, subject) : code`false`
      }
      const value = generator.member(subject, condition.property)
      if (condition.among === undefined) return code`${value} !== undefined`
      return either(condition.among.map((tag) => code`${value} === ${literal(tag)}`))
    }),
  )
}
