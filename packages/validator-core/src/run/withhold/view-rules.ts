// What becomes of each rule in a view.

import { code, ensure } from '../../base/code/code.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { Rule } from '../../base/graph/model.ts'
import { conjunction } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { type JsonObject, member } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { defaultValue } from '../../schema/keywords/decoding/default.ts'
import { dependentRequired } from '../../schema/keywords/object/dependent-required.ts'
import { required } from '../../schema/keywords/object/required.ts'
import { anyOf } from '../../schema/keywords/union/keywords.ts'
import { Union } from '../../schema/keywords/union/union.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import { type Link, linkedUnion } from '../relink.ts'
import type { Mark, Marks } from './marks.ts'
import { withoutMarked } from './remove.ts'

type Replacement = Pick<Rule, 'keyword' | 'operand'>

function refusal(name: Mark, message: string): Keyword {
  return {
    name,
    read: () => true,
    interpret: (_, place, run) => run.fail(place, {}),
    generate: () => code`return false;`,
    message: () => message,
  }
}

export const READ_ONLY_MESSAGE = 'is read-only'

export const REFUSALS: Readonly<Record<Mark, Keyword>> = {
  readOnly: refusal('readOnly', READ_ONLY_MESSAGE),
  writeOnly: refusal('writeOnly', 'is write-only'),
}

export function rulesInView({ keyword, operand }: Rule, marks: Marks, link: Link, settings: Settings): Replacement[] {
  if (keyword === required) return requiredInView(operand as string[], marks, settings)
  if (operand instanceof Union) return [unionInView(keyword, operand, marks, link)]
  if (keyword === dependentRequired) {
    const isKept = (name: string): boolean => !mayBeWithheld(name, marks.widest)
    return [
      { keyword, operand: (operand as [string, string[]][]).map(([key, needed]) => [key, needed.filter(isKept)]) },
    ]
  }
  if (keyword === defaultValue) {
    const place = rootPlace((operand as { value: unknown }).value)
    return [
      { keyword, operand: { value: withoutMarked(marks, place, new Evaluation(settings, undefined, 'start-up')) } },
    ]
  }
  return [{ keyword, operand: keyword.holds || keyword.branches ? link(operand) : operand }]
}

/** An absent property has no type or tag to rule out any of its own branches. */
function mayBeWithheld(name: string, marks: Marks): boolean {
  return marks.property(name)?.widest.isMarked ?? false
}

function requiredInView(names: readonly string[], marks: Marks, settings: Settings): Replacement[] {
  const { widest } = marks
  const always = names.filter((name) => !mayBeWithheld(name, widest))
  const sometimes = names.filter((name) => !always.includes(name) && !mayBeWithheld(name, marks))
  const rules: Replacement[] = [{ keyword: required as Keyword, operand: always }]
  if (sometimes.length > 0)
    rules.push({ keyword: requiredUnlessMarked(marks, settings) as Keyword, operand: sometimes })
  return rules
}

/** For names that are required beside a union, and marked in only some of its branches. */
function requiredUnlessMarked(marks: Marks, settings: Settings): Keyword<readonly string[], JsonObject> {
  function missing(names: readonly string[], value: JsonObject): string[] {
    const isRequired = (name: string): boolean =>
      !mayBeWithheld(name, marks.at(rootPlace(value), new Evaluation(settings, undefined, 'checking')))
    return names.filter((name) => member(value, name) === undefined && isRequired(name))
  }
  return {
    ...required,
    interpret: (names, place, run) => required.interpret(missing(names, place.value), place, run),
    generate: (names, { value }, generator) =>
      ensure(code`${generator.constant(missing)}(${generator.constant(names)}, ${value}).length === 0`),
    outline(names, outline) {
      outline.mentioned = [...outline.mentioned, ...names]
    },
  }
}

function unionInView(keyword: Keyword, union: Union, marks: Marks, link: Link): Replacement {
  const { nodes, tag, discriminator } = union
  const losesTag = tag !== undefined && mayBeWithheld(tag.property, marks.widest)
  const isExclusive = union.isExclusive && !losesTag && !losesDistinction(union, marks)
  const view = linkedUnion({ nodes, isExclusive, discriminator: losesTag ? undefined : discriminator }, link)
  return { keyword: isExclusive ? keyword : (anyOf as Keyword), operand: view }
}

/** In `oneOf: [{ required: ['id'] }, { required: ['name'] }]` with `id` withheld, `{ name }` would match both. */
function losesDistinction(union: Union, marks: Marks): boolean {
  const branches = union.nodes.map((node) => {
    const names = conjunction([node]).flatMap((each) => outlineOf(each).required)
    const { widest } = marks.within(union, node)
    return { names, kept: names.filter((name) => !mayBeWithheld(name, widest)) }
  })
  return branches.some((one) =>
    branches.some((other) => {
      const isAlsoRequired = (name: string): boolean => other.names.includes(name)
      return !one.names.every(isAlsoRequired) && one.kept.every(isAlsoRequired)
    }),
  )
}
