import { type Code, code, either, lines, literal, NOTHING, when } from '../../engines/code.ts'
import { type KeyCase, switchOnKey } from '../../engines/key-switch.ts'
import { isInheritedName, isListOfStrings, isPlainObject, setOwn } from '../../json/values.ts'
import type { Arrangement, FieldArrangement, HeaderArrangement } from '../arrangement.ts'
import type { Property, Shape } from '../shape.ts'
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
  const keepIfUnchanged = when(code`!${either(active.map((_, index) => isChanged(index)))}`, code`return value;`)
  const storeChanges = lines([
    ...active.map(({ name }, index) => when(isChanged(index), code`copy[${literal(name)}] = ${after(index)};`)),
    code`return copy;`,
  ])
  const watchesOthers = hasWorkForOthers(shape, context)

  if (arrangement?.of === 'headers') {
    if (watchesOthers && names.some((name) => !shape.declared.has(name))) return GIVE_UP
    return lines([pick(arrangement, context), decodeFrom(code`copy`), storeChanges])
  }
  const onlyPlain = when(code`value.constructor !== Object && !${context.constant(isPlainObject)}(value)`, GIVE_UP)
  const copy = copyProperties(names, arrangement, watchesOthers, context)
  // Where every key has to be seen anyway, copying on the way costs little, and the copy is quicker to read.
  if (arrangement !== undefined) return lines([onlyPlain, copy, decodeFrom(code`copy`), keepIfUnchanged, storeChanges])
  return lines([
    watchesOthers
      ? code`for (const key in value) {\n${switchOnKey(code`key`, names.map(skip))}\n${GIVE_UP}\n}`
      : NOTHING,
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

/** Whether a key that the shape does not name may have to be decoded, stripped or refused. */
function hasWorkForOthers(shape: Shape, { policy }: ShortcutContext): boolean {
  return shape.actsOnOthers || (policy.unknownKeys !== 'schema' && (shape.declared.size > 0 || shape.describesOthers))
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
  watchesOthers: boolean,
  context: ShortcutContext,
): Code {
  const isFlat = code`typeof field === 'string' || ${context.constant(isListOfStrings)}(field)`
  const other = lines([
    arrangement === undefined ? NOTHING : when(code`${context.constant(arrangement.rearranges)}(key)`, GIVE_UP),
    code`${context.constant(setOwn)}(copy, key, field);`,
  ])
  const body = lines([
    code`const field = value[key];`,
    arrangement === undefined ? NOTHING : when(code`!(${isFlat})`, GIVE_UP),
    switchOnKey(
      code`key`,
      names.map((name) => [name, code`copy[${literal(name)}] = field;\ncontinue;`]),
    ),
    watchesOthers ? GIVE_UP : other,
  ])
  return code`const copy = {};\nfor (const key in value) {\n${body}\n}`
}

function pick({ names, find }: HeaderArrangement, context: ShortcutContext): Code {
  const picks = names.map((name) => {
    const lowerCase = literal(name.toLowerCase())
    const found = code`${isInheritedName(name.toLowerCase()) ? NOTHING : code`value[${lowerCase}] ?? `}${context.constant(find)}(value, ${lowerCase})`
    return code`field = ${found};\n${when(code`field !== undefined`, code`copy[${literal(name)}] = field;`)}`
  })
  return lines([code`const copy = {};\nlet field;`, ...picks])
}
