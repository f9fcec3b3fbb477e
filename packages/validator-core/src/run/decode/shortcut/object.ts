import { type Code, code, either, lines, literal, NOTHING, when } from '../../../base/code/code.ts'
import { isInheritedName, isListOfStrings, isPlainObject, setOwn } from '../../../base/json/values.ts'
import { type KeyCase, switchOnKey } from '../../generator/key-switch.ts'
import type { Arrangement, FieldArrangement, HeaderArrangement } from '../arrangement.ts'
import type { Property, Shape } from '../shape.ts'
import { knows } from '../unknown-keys.ts'
import { GIVE_UP, type ShortcutContext } from './context.ts'

/** Statements that return the object `value` with its properties decoded and its defaults filled in. */
export function generateObject(shape: Shape, arrangement: Arrangement | undefined, context: ShortcutContext): Code {
  const properties = [...shape.declared.values()]
  const names = arrangement?.of === 'headers' ? arrangement.names : properties.map(({ name }) => name)
  const isHard = ({ name, isRefused }: Property): boolean => isInheritedName(name) || isRefused
  if (properties.some(isHard) || names.some(isInheritedName)) return GIVE_UP

  const active = properties.filter(({ shape: { isInert } }) => !isInert)
  const decodeFrom = (source: Code): Code =>
    lines(active.map((property, index) => decodeProperty(property, index, source, context)))
  const changes = [code`hasStripped`, ...active.map((_, index) => isChanged(index))]
  const keepIfUnchanged = when(code`!${either(changes)}`, code`return value;`)
  const storeChanges = lines([
    ...active.map(({ name }, index) => when(isChanged(index), code`copy[${literal(name)}] = ${after(index)};`)),
    code`return copy;`,
  ])
  const atOtherKey = generateOtherKey(shape, context)

  if (arrangement?.of === 'headers') {
    if (atOtherKey !== NOTHING && names.some((name) => !shape.declared.has(name))) return GIVE_UP
    return lines([pick(arrangement, context), decodeFrom(code`copy`), storeChanges])
  }
  const start = code`let hasStripped = false;`
  const onlyPlain = when(
    code`value.constructor !== Object && value.constructor !== undefined && !${context.constant(isPlainObject)}(value)`,
    GIVE_UP,
  )
  const copy = copyProperties(names, arrangement, atOtherKey, context)
  // Where every key has to be seen anyway, copying on the way costs little, and the copy is quicker to read.
  if (arrangement !== undefined) {
    return lines([start, onlyPlain, copy, decodeFrom(code`copy`), keepIfUnchanged, storeChanges])
  }
  const seeOtherKeys = code`for (const key in value) {\n${switchOnKey(code`key`, names.map(skip))}\n${atOtherKey}\n}`
  return lines([
    start,
    atOtherKey === NOTHING ? NOTHING : seeOtherKeys,
    decodeFrom(code`value`),
    keepIfUnchanged,
    onlyPlain,
    copy,
    storeChanges,
  ])
}

const before = (index: number): Code => code`sent${literal(index)}`
const after = (index: number): Code => code`decoded${literal(index)}`
const isChanged = (index: number): Code => code`changed${literal(index)}`
const skip = (name: string): KeyCase => [name, code`continue;`]

/** Statements for a `key` that the shape does not name. Nothing if such keys simply stay. */
function generateOtherKey(shape: Shape, context: ShortcutContext): Code {
  const { unknownKeys } = context.policy
  if (unknownKeys === 'schema') return shape.actsOnOthers ? GIVE_UP : NOTHING
  if (shape.declared.size === 0 && !shape.describesOthers) return NOTHING
  if (unknownKeys === 'reject') return GIVE_UP
  const isKnown = code`${context.constant(knows)}(${context.constant(shape)}, key)`
  return lines([when(code`value[key] === undefined || ${isKnown}`, GIVE_UP), code`hasStripped = true;\ncontinue;`])
}

function decodeProperty({ name, shape }: Property, index: number, source: Code, context: ShortcutContext): Code {
  const fallback = context.defaultOf(shape)
  return lines([
    code`const ${before(index)} = ${source}[${literal(name)}];`,
    code`let ${after(index)}, ${isChanged(index)} = false;`,
    when(
      code`${before(index)} !== undefined`,
      lines([
        context.decodeInto(code`decoded`, shape, before(index)),
        code`${after(index)} = decoded;\n${isChanged(index)} = decoded !== ${before(index)};`,
      ]),
      fallback === undefined ? NOTHING : code`${after(index)} = ${fallback};\n${isChanged(index)} = true;`,
    ),
  ])
}

/** Not a spread, to which V8 is slow to add. Each known name gets a store of its own, which V8 makes quick. */
function copyProperties(
  names: readonly string[],
  arrangement: FieldArrangement | undefined,
  atOtherKey: Code,
  context: ShortcutContext,
): Code {
  const isFlat = code`typeof field === 'string' || ${context.constant(isListOfStrings)}(field)`
  const body = lines([
    code`const field = value[key];\nif (field === undefined) continue;`,
    arrangement === undefined ? NOTHING : when(code`!(${isFlat})`, GIVE_UP),
    switchOnKey(
      code`key`,
      names.map((name) => [name, code`copy[${literal(name)}] = field;\ncontinue;`]),
    ),
    arrangement === undefined ? NOTHING : when(code`${context.constant(arrangement.rearranges)}(key)`, GIVE_UP),
    atOtherKey === NOTHING ? code`${context.constant(setOwn)}(copy, key, field);` : atOtherKey,
  ])
  // Query parsers make dictionaries, whose keys V8 lists faster than it walks them.
  const keys = arrangement === undefined ? code`in value` : code`of Object.keys(value)`
  return code`const copy = {};\nfor (const key ${keys}) {\n${body}\n}`
}

function pick({ names, find }: HeaderArrangement, context: ShortcutContext): Code {
  const picks = names.map((name) => {
    const lowerCase = literal(name.toLowerCase())
    const found = code`${isInheritedName(name.toLowerCase()) ? NOTHING : code`value[${lowerCase}] ?? `}${context.constant(find)}(value, ${lowerCase})`
    return code`field = ${found};\n${when(code`field !== undefined`, code`copy[${literal(name)}] = field;`)}`
  })
  return lines([code`const copy = {};\nlet field;`, ...picks])
}
