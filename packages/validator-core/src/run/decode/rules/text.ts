// Reading text as the types that a schema asks for. One that names no type takes it as it is.

import { type Code, code, either, lines, literal, when } from '../../../base/code/code.ts'
import { type Place, withValue } from '../../../base/graph/place.ts'
import { ARRAY, BOOLEAN, NOT_JSON, NUMBER, OBJECT, STRING, type TypeSet } from '../../../base/json/type-set.ts'
import { isListOfStrings } from '../../../base/json/values.ts'
import type { DecodingGenerator } from '../generator.ts'
import { isFields } from '../policy.ts'
import { isBlank, parseBoolean, parseNumber } from '../scalars.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { withinJson } from './json-text.ts'
import { generateList, readList } from './list.ts'

/** One way to read text. Both forms give `undefined` when the text cannot be read this way. */
interface TextRule {
  readonly gives: TypeSet
  read(shape: Shape, place: Place<string>, walk: Walk): unknown
  generate(shape: Shape, generator: DecodingGenerator): Code
}

function scalar(gives: TypeSet, parse: (text: string, types: TypeSet) => unknown): TextRule {
  return {
    gives,
    read: ({ types }, { value }) => parse(value, types),
    generate: ({ types }, generator) => code`${generator.constant(parse)}(value, ${literal(types)})`,
  }
}

const textRules: readonly TextRule[] = [
  scalar(NUMBER, parseNumber),
  scalar(BOOLEAN, parseBoolean),
  { gives: OBJECT, read: readJsonObject, generate: (shape, generator) => generator.interpret(readJsonObject, shape) },
  {
    gives: ARRAY,
    read: readList,
    generate: (shape, generator) => generator.call(generateList, shape, generator.here()),
  },
]

const READABLE = NUMBER | BOOLEAN | OBJECT | ARRAY

export function readText(shape: Shape, place: Place, walk: Walk): unknown {
  if (shape.types & NOT_JSON) return walk.descend(shape, place)
  if (typeof place.value === 'string') return readString(shape, place as Place<string>, walk)
  const read = shape.types & ARRAY ? readList(shape, place, walk) : joinRepeated(shape, place, walk)
  return read ?? walk.descend(shape, place)
}

export function generateText(shape: Shape, generator: DecodingGenerator): Code {
  const here = generator.here()
  const descent = code`return ${generator.descend(shape, here)};`
  if (shape.types & NOT_JSON) return descent
  const read =
    shape.types & ARRAY ? generator.call(generateList, shape, here) : generator.interpret(joinRepeated, shape)
  return lines([
    when(code`typeof value === 'string'`, generateString(shape, generator)),
    when(
      shape.types & ARRAY ? code`true` : code`Array.isArray(value)`,
      code`const read = ${read};\nif (read !== undefined) return read;`,
    ),
    descent,
  ])
}

/** Text that is valid stays text. Otherwise the first valid reading wins, or else the first there is, to explain. */
function readString(shape: Shape, place: Place<string>, walk: Walk): unknown {
  const { types } = shape
  if (!(types & READABLE) || (types & STRING && walk.accepts(shape, place))) return place.value
  if (isFields(walk.plan.policy.text) && isBlank(place.value)) return place.value
  let first: unknown
  for (const { gives, read } of textRules) {
    const candidate = types & gives ? read(shape, place, walk) : undefined
    if (candidate === undefined) continue
    if (!(types & READABLE & ~gives) || walk.accepts(shape, withValue(place, candidate))) return candidate
    first ??= candidate
  }
  return first ?? place.value
}

function generateString(shape: Shape, generator: DecodingGenerator): Code {
  const { types, roots } = shape
  const possible = textRules.filter(({ gives }) => types & gives)
  const [only] = possible
  if (only === undefined) return code`return value;`
  const isValid = generator.accepts.bind(generator, roots)
  const staysText = either([
    ...(types & STRING ? [isValid({ ...generator.here(), types: STRING })] : []),
    // Only a list would make anything of a blank.
    ...(isFields(generator.plan.policy.text) && types & ARRAY ? [code`${generator.constant(isBlank)}(value)`] : []),
  ])
  const tries =
    possible.length === 1
      ? []
      : possible.map(({ generate }) => {
          const attempt = lines([
            when(isValid(generator.here(code`candidate`)), code`return candidate;`),
            code`first ??= candidate;`,
          ])
          return code`candidate = ${generate(shape, generator)};\n${when(code`candidate !== undefined`, attempt)}`
        })
  return lines([
    when(staysText, code`return value;`),
    possible.length === 1
      ? code`return ${only.generate(shape, generator)} ?? value;`
      : lines([code`let candidate, first;`, ...tries, code`return first ?? value;`]),
  ])
}

function readJsonObject(shape: Shape, place: Place<string>, walk: Walk): unknown {
  return withinJson(place, '{', walk, (parsed) => readText(shape, parsed, walk))
}

/** What a list stands for where the schema wants a single value. As a rule nothing, and then it is a `type` issue. */
function joinRepeated({ types }: Shape, { value }: Place, walk: Walk): unknown {
  if (!isListOfStrings(value) || value.length === 0 || walk.isInJson) return undefined
  // Express 5 gives the segments of a wildcard one by one.
  if (walk.plan.policy.text === 'path') return types & STRING ? value.join('/') : undefined
  if (walk.plan.policy.text !== 'form' || !(types & BOOLEAN)) return undefined
  // Forms put a hidden field beside a checkbox, so that one that is not ticked is sent too.
  const booleans = value.filter((text) => !isBlank(text)).map((text) => parseBoolean(text, types))
  return booleans.length === 0 || booleans.includes(undefined) ? undefined : booleans.includes(true)
}
