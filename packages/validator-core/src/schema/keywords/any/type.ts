import { ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import {
  BIGINT,
  CONTAINER,
  INTEGER,
  NULL,
  type TypeName,
  type TypeSet,
  typeOf,
  typesByName,
} from '../../../base/json/type-set.ts'
import { isListOfStrings } from '../../../base/json/values.ts'
import { suggestion } from '../../../base/support/suggestion.ts'
import { alternatives } from '../wording.ts'

type Names = TypeName | readonly TypeName[]

const nouns: Record<TypeName, string> = {
  string: 'a string',
  number: 'a number',
  integer: 'an integer',
  boolean: 'a boolean',
  array: 'an array',
  object: 'an object',
  null: 'null',
}

export const type: Keyword<{ readonly types: TypeSet; readonly names: Names }> = {
  name: 'type',
  read(value, reader) {
    const types = readTypes(value, reader)
    const takesBigint = types & INTEGER && reader.sibling('decode') === 'bigint'
    return {
      types: takesBigint ? types | BIGINT : types,
      names: (Array.isArray(value) ? Object.freeze([...value]) : value) as Names,
    }
  },
  interpret({ types, names }, place, run) {
    if (typeOf(place.value) & types) return true
    const cause = run.isExplaining ? causeOf(place.value, types) : undefined
    if (cause === undefined) return run.fail(place, { type: names })
    return run.report({ place, keyword: 'type', params: { type: names }, message: message({ type: names }) + cause })
  },
  generate: ({ types }, subject, generator) => ensure(generator.isType(subject, types)),
  admits: ({ types }) => types,
  enumerates: ({ types }) => (types === NULL ? [null] : undefined),
  hasFixedMessage: true,
  message,
}

function message({ type: names }: { type: Names }): string {
  return `must be ${typeof names === 'string' ? nouns[names] : describeTypes(names)}`
}

/** To a client that sent `?n=1&n=2`, or twenty digits, "must be an integer" alone would make no sense. */
function causeOf(value: unknown, types: TypeSet): string | undefined {
  if (types & CONTAINER) return undefined
  if (Array.isArray(value)) return value.length > 1 && isListOfStrings(value) ? ', not several values' : undefined
  const isOversized =
    types & INTEGER && typeof value === 'string' && /^[+-]?\d+$/.test(value) && !Number.isSafeInteger(Number(value))
  return isOversized && !(types & BIGINT)
    ? ` between ${Number.MIN_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER}`
    : undefined
}

export function describeTypes(names: readonly TypeName[]): string {
  return alternatives(names.map((name) => nouns[name]))
}

function readTypes(value: unknown, reader: Reader): TypeSet {
  if (!Array.isArray(value)) return readTypeName(value, reader)
  if (value.length === 0) reader.refuse('Expected at least one type.')
  return value.reduce((types: TypeSet, name) => types | readTypeName(name, reader), 0)
}

const FORMATS_TAKEN_FOR_TYPES = new Map<unknown, string>([
  ['file', 'binary'],
  ['date', 'date'],
  ['datetime', 'date-time'],
  ['date-time', 'date-time'],
  ['email', 'email'],
  ['uuid', 'uuid'],
])

function readTypeName(name: unknown, reader: Reader): TypeSet {
  const types = typesByName.get(name as string)
  if (types !== undefined) return types
  const known = [...typesByName.keys()]
  const format = FORMATS_TAKEN_FOR_TYPES.get(name)
  const hint = format
    ? ` Use type "string" with format "${format}".`
    : typeof name === 'string' && suggestion(name, known)
  return reader.refuse(`Unknown type ${quote(name)}.${hint || ` Use ${alternatives(known.map(quote))}.`}`)
}
