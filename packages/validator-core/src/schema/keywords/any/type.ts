import { ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import { BIGINT, INTEGER, NULL, type TypeName, type TypeSet, typeOf, typesByName } from '../../../base/json/type-set.ts'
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
  interpret: ({ types, names }, place, run) => (typeOf(place.value) & types) !== 0 || run.fail(place, { type: names }),
  generate: ({ types }, subject, generator) => ensure(generator.isType(subject, types)),
  admits: ({ types }) => types,
  enumerates: ({ types }) => (types === NULL ? [null] : undefined),
  message: ({ type: names }: { type: Names }) =>
    `must be ${typeof names === 'string' ? nouns[names] : describeTypes(names)}`,
}

export function describeTypes(names: readonly TypeName[]): string {
  return alternatives(names.map((name) => nouns[name]))
}

function readTypes(value: unknown, reader: Reader): TypeSet {
  if (!Array.isArray(value)) return readTypeName(value, reader)
  if (value.length === 0) reader.refuse('Expected at least one type.')
  return value.reduce((types: TypeSet, name) => types | readTypeName(name, reader), 0)
}

function readTypeName(name: unknown, reader: Reader): TypeSet {
  const types = typesByName.get(name as string)
  if (types !== undefined) return types
  const known = [...typesByName.keys()]
  return reader.refuse(
    `Unknown type ${quote(name)}.${suggestion(String(name), known) || ` Use ${alternatives(known.map(quote))}.`}`,
  )
}
