// A value is checked as its client will see it: by way of a copy that is plain JSON, on which no getter or `toJSON` can
// change its mind. The copy has the keys in the value's own order.

import { type Code, code, lines, literal, NOTHING, when } from '../../base/code/code.ts'
import { typesMeantBy } from '../../base/graph/node.ts'
import { refuseNesting } from '../../base/json/nesting.ts'
import { OPENING_BRACKET } from '../../base/json/syntax.ts'
import { ANY, CONTAINER, NOT_JSON, typeNames } from '../../base/json/type-set.ts'
import { isContainer, type JsonObject, type Key, setOwn } from '../../base/json/values.ts'
import { describeTypes } from '../../schema/keywords/any/type.ts'
import { generateStore } from '../decode/rules/copy.ts'
import type { Shape } from '../decode/shape.ts'
import { type KeyCase, switchOnKey } from '../generator/key-switch.ts'
import { copyByChoice, generateChoice } from './choice.ts'
import type { Copying, CopyPlan } from './copying.ts'
import {
  type Fit,
  isWithheldByBranch,
  leavingShape,
  listFit,
  mayLeave,
  namesOf,
  objectFit,
  wantsParsedJson,
  withholdsByBranch,
} from './declared.ts'
import type { CopyGenerator } from './generator.ts'
import { Misfit } from './irregular.ts'
import { toJsonValue } from './json-value.ts'

/** `undefined` for a value that JSON leaves out. Without a shape, all of the value is copied. */
export function copyValue(
  shape: Shape | undefined,
  given: unknown,
  key: Key,
  depth: number,
  copying: Copying,
): unknown {
  const value = toJsonValue(given, key, shape?.possibleTypes ?? ANY, copying)
  // JSON that was written twice, or a column that a driver did not parse, would take all its keys with it.
  if (typeof value === 'string' && shape && refusesJsonText(shape, copying.plan) && OPENING_BRACKET.test(value)) {
    return wrongType(shape, '', copying)
  }
  if (!isContainer(value) || value instanceof Misfit) return value
  return copyContainer(shape, value, depth, copying)
}

function refusesJsonText(shape: Shape, { filters }: CopyPlan): boolean {
  return filters && wantsParsedJson(shape)
}

/** Statements that put its copy in the place of the variable `member`. */
function generateValue(shape: Shape, key: Code, generator: CopyGenerator): Code {
  const interpreted = code`member = ${generator.constant(copyValue)}(${generator.constant(shape)}, member, ${key}, depth + 1, copying);`
  const isPlainText = refusesJsonText(shape, generator.plan) ? NOTHING : code`typeof member === 'string' || `
  const isPlainScalar = code`${isPlainText}(typeof member === 'number' ? member - member === 0 : typeof member === 'boolean' || member === null)`
  const isPlain = code`typeof member === 'object' && typeof member.toJSON !== 'function' && (member.constructor === Object || Array.isArray(member))`
  const isDescribed = shape.possibleTypes & CONTAINER && (shape.descends || shape.choice !== undefined)
  const copy = isDescribed
    ? when(isPlain, code`member = ${generator.call(shape, code`member, depth + 1`)};`, interpreted)
    : interpreted
  return when(code`!(${isPlainScalar})`, copy)
}

export function copyContainer(shape: Shape | undefined, value: object, depth: number, copying: Copying): unknown {
  if (shape === undefined) return copyWhole(value, copying)
  const generated = copying.plan.generated?.get(shape.key)
  return generated ? generated(value, depth, copying) : interpretContainer(shape, value, depth, copying)
}

function interpretContainer(shape: Shape, value: object, depth: number, copying: Copying): unknown {
  if (shape.choice !== undefined) return copyByChoice(shape, value, depth, copying)
  const isList = Array.isArray(value)
  const fit = isList ? listFit(shape) : objectFit(shape)
  if (fit !== 'described') return copyUndescribed(shape, fit, value, copying)
  if (depth >= copying.plan.settings.limits.depth) refuseNesting()
  return isList ? copyList(shape, value, depth, copying) : copyObject(shape, value as JsonObject, depth, copying)
}

export function generateContainer(shape: Shape, generator: CopyGenerator): Code {
  const interpreted = code`return ${generator.constant(interpretContainer)}(${generator.constant(shape)}, value, depth, copying);`
  if (shape.choice !== undefined) return lines([generateChoice(shape, generator), interpreted])
  const list = listFit(shape) === 'described' && shape.tupleLength === 0 ? generateList(shape, generator) : interpreted
  const object = objectFit(shape) === 'described' ? generateObject(shape, generator) : interpreted
  return lines([
    when(code`depth >= ${literal(generator.plan.settings.limits.depth)}`, interpreted),
    when(code`Array.isArray(value)`, list, object),
  ])
}

/** A container that its schema has no room for is emptied, so that it shows nothing even where mismatches are sent. */
function copyUndescribed(shape: Shape, fit: Fit, value: object, copying: Copying): unknown {
  if (fit === 'free-form' || !copying.plan.filters) return copyWhole(value, copying)
  const emptied = Array.isArray(value) ? [] : {}
  return fit === 'refused' ? emptied : wrongType(shape, emptied, copying)
}

/** Where the schema names its types, the verdict refuses the stand-in. Otherwise it has to be told. */
function wrongType(shape: Shape, standIn: unknown, copying: Copying): unknown {
  if (!(shape.possibleTypes & NOT_JSON)) return standIn
  copying.isIrregular = true
  const names = typeNames(typesMeantBy(shape.nodes))
  const params = { type: names.length === 1 ? names[0] : names }
  return new Misfit({ keyword: 'type', params, message: `must be ${describeTypes(names)}` }, standIn)
}

/** No schema looks this far, so only the stack limits the depth. */
function copyWhole(value: object, copying: Copying): unknown {
  if (Array.isArray(value))
    return Array.from(value, (item, index) => copyValue(undefined, item, index, 0, copying) ?? null)
  const copy: JsonObject = {}
  for (const key of Object.keys(value)) {
    const member = copyValue(undefined, (value as JsonObject)[key], key, 0, copying)
    if (member !== undefined) setOwn(copy, key, member)
  }
  return copy
}

function copyList(shape: Shape, list: readonly unknown[], depth: number, copying: Copying): unknown[] {
  const copy: unknown[] = []
  for (let index = 0; index < list.length; index++) {
    copy.push(copyValue(shape.item(index), list[index], index, depth + 1, copying) ?? null)
  }
  return copy
}

function generateList(shape: Shape, generator: CopyGenerator): Code {
  const item = lines([
    code`let member = value[index];`,
    generateValue(shape.item(0), code`index`, generator),
    code`copy.push(member ?? null);`,
  ])
  return code`const copy = [];\nfor (let index = 0; index < value.length; index++) {\n${item}\n}\nreturn copy;`
}

function copyObject(shape: Shape, object: JsonObject, depth: number, copying: Copying): JsonObject {
  const copy: JsonObject = {}
  for (const key of Object.keys(object)) copyProperty(shape, object, key, copy, depth, copying)
  return copy
}

function copyProperty(
  shape: Shape,
  object: JsonObject,
  key: string,
  copy: JsonObject,
  depth: number,
  copying: Copying,
): void {
  const own = shapeOf(shape, key, copying.plan.filters)
  const member = own && copyValue(own, object[key], key, depth + 1, copying)
  if (own === undefined || member === undefined || (withholdsByBranch(own) && isWithheldByBranch(own, member))) return
  setOwn(copy, key, member)
}

function shapeOf(object: Shape, name: string, filters: boolean): Shape | undefined {
  return filters ? leavingShape(object, name) : object.property(name).shape
}

function generateObject(shape: Shape, generator: CopyGenerator): Code {
  const { filters } = generator.plan
  const interpreted = code`${generator.constant(copyProperty)}(${generator.constant(shape)}, value, key, copy, depth, copying);`
  function property(own: Shape | undefined, store: Code): Code {
    if (own === undefined) return NOTHING
    if (withholdsByBranch(own)) return interpreted
    return lines([
      code`let member = value[key];`,
      generateValue(own, code`key`, generator),
      when(code`member !== undefined`, store),
    ])
  }
  const cases = [...namesOf(shape)].map((name): KeyCase => {
    const store = generateStore(code`copy`, name, code`member`, generator)
    return [name, lines([property(shapeOf(shape, name, filters), store), code`continue;`])]
  })
  const unnamed = shape.unnamed?.shape
  const leaves = unnamed !== undefined && (!filters || (unnamed.roots.length > 0 && mayLeave(unnamed)))
  const others =
    unnamed === undefined
      ? interpreted
      : property(leaves ? unnamed : undefined, code`${generator.constant(setOwn)}(copy, key, member);`)
  // V8 knows this test in this loop, and makes it free.
  const skipInherited = when(code`!Object.prototype.hasOwnProperty.call(value, key)`, code`continue;`)
  return code`const copy = {};\nfor (const key in value) {\n${lines([skipInherited, switchOnKey(code`key`, cases), others])}\n}\nreturn copy;`
}
