// Which branches of a union or a conditional say what leaves of a container.

import type { Primitive } from '../../base/code/code.ts'
import { type Code, code, lines, literal, NOTHING, when } from '../../base/code/code.ts'
import { itemSchemas, propertySchemas } from '../../base/graph/child-schemas.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import { type Alternatives, branchesIn, type Choice, type Conditional } from '../../base/graph/outline.ts'
import { ARRAY, INTEGER, OBJECT, typeOf } from '../../base/json/type-set.ts'
import { isContainer, type JsonObject, type Key, setOwn } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { outcomeOf } from '../decode/applicable.ts'
import type { Shape } from '../decode/shape.ts'
import type { Copying } from './copying.ts'
import type { CopyGenerator } from './generator.ts'
import { Misfit } from './irregular.ts'
import { toJsonValue } from './json-value.ts'
import { copyByTrial } from './trial.ts'

export function copyByChoice(shape: Shape, value: object, depth: number, copying: Copying): unknown {
  const choice = shape.choice as Choice
  const follow = (branches: readonly SchemaNode[]): unknown => copying.container(shape.choosing(branches), value, depth)
  const { filters } = copying.plan
  if (choice.kind === 'conditional')
    return follow(filters ? outcomeOf(choice, holds(choice, value, depth, copying)) : [])
  const candidates = candidatesOf(choice, value, copying)
  if (candidates.length === 1) return follow(candidates)
  // Where all is copied, a branch only lends its generated code.
  return filters ? copyByTrial(shape, candidates, value, depth, copying) : follow([])
}

/** Statements that return the copy where the value's type or tag names one branch. */
export function generateChoice(shape: Shape, generator: CopyGenerator): Code {
  const choice = shape.choice as Choice
  const follow = (branches: readonly SchemaNode[]): Code =>
    code`return ${generator.call(shape.choosing(branches), code`value, depth`)};`
  // The interpreted form goes on in these.
  for (const branch of branchesIn(choice)) follow([branch])
  const unchosen = follow([])
  if (choice.kind === 'conditional') return generator.plan.filters ? NOTHING : unchosen
  const byType = (type: number): Code => (choice.ofType(type).length === 1 ? follow(choice.ofType(type)) : NOTHING)
  const { tag } = choice
  if (tag === undefined) return when(code`Array.isArray(value)`, byType(ARRAY), byType(OBJECT))
  const cases = [...tag.byValue].map(([value, nodes]) =>
    nodes.length === 1 ? code`case ${literal(value)}: ${follow(nodes)}` : NOTHING,
  )
  const property = literal(tag.property)
  const isListed = code`Object.prototype.propertyIsEnumerable.call(value, ${property})`
  const byTag = when(isListed, code`switch (value[${property}]) {\n${lines(cases)}\n}`)
  return when(code`Array.isArray(value)`, byType(ARRAY), byTag)
}

function candidatesOf(union: Alternatives, value: object, copying: Copying): readonly SchemaNode[] {
  const { tag } = union
  if (tag === undefined || Array.isArray(value)) return union.ofType(typeOf(value))
  const named = ownMember(value, tag.property, copying)
  return named === undefined ? tag.optional : (tag.byValue.get(named as Primitive) ?? tag.open)
}

/** A condition is asked before anything is left out, so it may ask about what the client never sees. */
function holds({ condition }: Conditional, value: object, depth: number, copying: Copying): boolean {
  if ('schema' in condition) return copying.passes(condition.schema, asAsked([condition.schema], value, copying), depth)
  return !Array.isArray(value) && ownMember(value, condition.property, copying) !== undefined
}

function ownMember(object: object, name: string, copying: Copying): unknown {
  const isListed = Object.prototype.propertyIsEnumerable.call(object, name)
  return isListed ? toJsonValue((object as JsonObject)[name], name, INTEGER, copying) : undefined
}

const questions = new WeakMap<SchemaNode, SchemaNode[]>()

/** A copy that goes only as deep as some schemas ask. Of other members, they can tell no more than that they are there. */
function asAsked(schemas: readonly SchemaNode[], value: object, copying: Copying): unknown {
  const nodes = schemas.flatMap((schema) => remember(questions, schema, () => sameValueSchemas([schema])))
  const comparesWhole = nodes.some(({ assertions }) => assertions.some(({ name }) => COMPARING.includes(name)))
  if (comparesWhole) return copying.container(undefined, value, 0)
  function ask(given: unknown, key: Key): unknown {
    const own = typeof key === 'number' ? itemSchemas(nodes, key) : propertySchemas(nodes, key).schemas
    if (own.length === 0 && (isContainer(given) || typeof given === 'bigint')) return true
    const member = toJsonValue(given, key, INTEGER, copying)
    return isContainer(member) && !(member instanceof Misfit) ? asAsked(own, member, copying) : member
  }
  if (Array.isArray(value)) return Array.from(value, (item, index) => ask(item, index) ?? null)
  const asked: JsonObject = {}
  for (const [key, given] of Object.entries(value)) {
    const member = ask(given, key)
    if (member !== undefined) setOwn(asked, key, member)
  }
  return asked
}

const COMPARING = ['const', 'enum', 'uniqueItems', 'contains']
