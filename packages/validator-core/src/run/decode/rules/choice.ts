// Which branches of a union or a conditional describe a value. As a rule that is evident from the value as it was sent:
// from its type, its tag, or the properties that an `if` asks about. Otherwise the branches are tried, in trial.ts.

import { type Code, code, lines, list, literal, NOTHING, when } from '../../../base/code/code.ts'
import { generateMember } from '../../../base/code/member.ts'
import { interpretCondition } from '../../../base/graph/branches.ts'
import { propertySchemas } from '../../../base/graph/child-schemas.ts'
import { mentionedNames } from '../../../base/graph/mentioned-names.ts'
import type { Rule, SchemaNode } from '../../../base/graph/model.ts'
import { possibilities, sameValueSchemas } from '../../../base/graph/node.ts'
import { type Alternatives, branchesIn, type Choice, type Conditional, type Tag } from '../../../base/graph/outline.ts'
import { childPlace, type Place, withValue } from '../../../base/graph/place.ts'
import { has, IS_ASYNC, PREPARES, READS_SURROUNDINGS } from '../../../base/graph/traits.ts'
import { ANY, ARRAY, NULL, OBJECT, STRING, type TypeSet, typeOf } from '../../../base/json/type-set.ts'
import { isContainer, isObject, type JsonObject, member, setOwn } from '../../../base/json/values.ts'
import { remember } from '../../../base/support/remember.ts'
import { generateTypeTest } from '../../generator/type-tests.ts'
import { outcomeOf } from '../applicable.ts'
import type { DecodingGenerator } from '../generator.ts'
import type { Policy } from '../policy.ts'
import { perShape, type Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { decodeProperty, generateProperty } from './object.ts'
import { decodeByTrial, generateTrial, isFlat } from './trial.ts'
import { namedByTag } from './try-branches.ts'

export function choose(shape: Shape, place: Place, walk: Walk): unknown {
  const { value } = place
  const choice = shape.choice as Choice
  if (value === null || (!isContainer(value) && leavesScalarsAlone(shape, walk.plan.policy))) return value
  const branches =
    choice.kind === 'union'
      ? evidentInUnion(choice, shape, value, walk.plan.policy)
      : evidentOutcome(choice, shape, place, walk)
  return branches === undefined ? decodeByTrial(shape, place, walk) : walk.read(shape.choosing(branches), place)
}

export function generateChoice(shape: Shape, generator: DecodingGenerator): Code {
  const choice = shape.choice as Choice
  const isLeftAlone = leavesScalarsAlone(shape, generator.plan.policy) ? code`typeof value !== 'object'` : code`false`
  const follow = (branches: readonly SchemaNode[]): Code =>
    code`return ${generator.read(shape.choosing(branches), generator.here())};`
  return lines([
    when(code`value === null || ${isLeftAlone}`, code`return value;`),
    choice.kind === 'union'
      ? generateUnion(choice, shape, follow, generator)
      : generateOutcome(choice, shape, follow, generator),
    generateTrial(shape, code`return ${generator.interpret(choose, shape)};`, generator),
  ])
}

type Follow = (branches: readonly SchemaNode[]) => Code

function leavesScalarsAlone({ traits }: Shape, { text }: Policy): boolean {
  return text === undefined && !(traits & PREPARES)
}

function evidentInUnion(
  union: Alternatives,
  shape: Shape,
  value: unknown,
  policy: Policy,
): readonly SchemaNode[] | undefined {
  if (union.tag === undefined || !isObject(value)) return evidentByType(union, shape, typeOf(value), policy)
  const isWrongTag = member(value, union.tag.property) !== undefined && union.candidates(value).length === 0
  return isWrongTag && leavesScalarsAlone(shape, policy) ? [] : namedByTag(union, value)
}

function generateUnion(union: Alternatives, shape: Shape, follow: Follow, generator: DecodingGenerator): Code {
  const { policy } = generator.plan
  const byType = (type: TypeSet): Code => {
    if (type === OBJECT && union.tag !== undefined) return generateByTag(union.tag, follow, generator)
    const branches = evidentByType(union, shape, type, policy)
    return branches === undefined ? NOTHING : follow(branches)
  }
  const types = leavesScalarsAlone(shape, policy) ? [OBJECT, ARRAY] : [OBJECT, ARRAY, STRING]
  return lines(types.map((type) => when(generateTypeTest(code`value`, ANY & ~NULL, type), byType(type))))
}

function generateByTag({ property, byValue }: Tag, follow: Follow, generator: DecodingGenerator): Code {
  const labels = new Map<SchemaNode, Code[]>()
  for (const [tag, [branch, ...others]] of byValue) {
    if (branch !== undefined && others.length === 0)
      remember(labels, branch, () => []).push(code`case ${literal(tag)}:`)
  }
  const cases = [...labels].map(([branch, tags]) => lines([...tags, follow([branch])]))
  return code`switch (${generateMember(code`value`, property, generator)}) {\n${lines(cases)}\n}`
}

/** The one branch for a type, or none, provided that decoding cannot give the value another type. */
function evidentByType(
  union: Alternatives,
  shape: Shape,
  type: TypeSet,
  { text }: Policy,
): readonly SchemaNode[] | undefined {
  const branches = union.ofType(type)
  const hasOwnPreparation = shape.traits & PREPARES && shape.traits & READS_SURROUNDINGS
  if (branches.length > 1 || hasOwnPreparation) return undefined
  if (text === undefined) return branches
  // In a text part, a string may be anything, and an object may be a list.
  const keepsType = type === ARRAY || (type === OBJECT && union.ofType(ARRAY).length === 0)
  return keepsType && branches.length === 1 ? branches : undefined
}

/** Asks the condition of only the properties that it is about, decoded as they will be whichever way it falls. */
function evidentOutcome(conditional: Conditional, shape: Shape, place: Place, walk: Walk): SchemaNode[] | undefined {
  const names = settledQuestion(shape)
  const { value } = place
  if (names === undefined || !isObject(value)) return undefined
  const asked: JsonObject = {}
  for (const name of names) {
    const child = childPlace(place, name, member(value, name))
    const property = shape.declared.get(name)
    setOwn(asked, name, property?.needsWork ? decodeProperty(property, child, walk) : child.value)
  }
  return outcomeOf(conditional, interpretCondition(conditional.condition, withValue(place, asked), walk.run))
}

function generateOutcome(conditional: Conditional, shape: Shape, follow: Follow, generator: DecodingGenerator): Code {
  const names = settledQuestion(shape)
  if (names === undefined) return NOTHING
  const statements: Code[] = []
  const members = names.map((name, index) => {
    const property = shape.declared.get(name)
    const [sent, decoded] = [code`sent${literal(index)}`, code`decoded${literal(index)}`]
    statements.push(code`const ${sent} = ${generateMember(code`value`, name, generator)};`)
    if (property?.needsWork) statements.push(generateProperty(property, literal(name), sent, decoded, generator))
    // In an object literal, only a computed `__proto__` is an ordinary key.
    const key = name === '__proto__' ? code`[${literal(name)}]` : literal(name)
    return code`${key}: ${property?.needsWork ? decoded : sent}`
  })
  const { condition } = conditional
  const holds =
    'schema' in condition
      ? generator.accepts([condition.schema], { ...generator.here(code`asked`), types: OBJECT })
      : code`${generateMember(code`asked`, condition.property, generator)} !== undefined`
  statements.push(
    code`const asked = { ${list(members)} };`,
    when(holds, follow(outcomeOf(conditional, true)), follow(outcomeOf(conditional, false))),
  )
  return when(generateTypeTest(code`value`, ANY & ~NULL, OBJECT), lines(statements))
}

/** The keywords of a condition that look at an object only through the properties that they name. */
const BY_NAME = ['type', 'properties', 'required', 'dependentRequired', '$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if']

/** The names that a shape's next conditional asks about, unless a branch that is yet to be chosen could change one. */
const settledQuestion = perShape((shape): string[] | undefined => {
  const { condition } = shape.choice as Conditional
  const question = 'schema' in condition ? sameValueSchemas([condition.schema]) : []
  const asksByName = ({ appliesTo, keyword }: Rule): boolean => !(appliesTo & OBJECT) || BY_NAME.includes(keyword.name)
  const isPlain = (node: SchemaNode): boolean =>
    !has(node, READS_SURROUNDINGS | IS_ASYNC) && node.assertions.every(asksByName)
  if (shape.rewrites.length > 0 || !question.every(isPlain)) return undefined
  const branches = possibilities(shape.choices.flatMap(branchesIn))
  if (branches.some(({ rules }) => rules.some(({ keyword }) => keyword.prepare))) return undefined
  const isSettled = (name: string): boolean => {
    if (propertySchemas(branches, name).schemas.length > 0) return false
    const property = shape.property(name)
    return !property.needsWork || (shape.declared.has(name) && isFlat(property.shape))
  }
  const names = 'schema' in condition ? [...mentionedNames(question)] : [condition.property]
  return names.every(isSettled) ? names : undefined
})
