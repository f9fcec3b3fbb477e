import { ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { quote } from '../../../base/json/quote.ts'
import { alternatives } from '../wording.ts'
import { ValueSet } from './value-set.ts'

export const enumeration = {
  name: 'enum',
  fromData: 'must be one of the values at %',
  read: (value, reader) => (Array.isArray(value) ? new ValueSet(value) : reader.refuse('Expected an array of values.')),
  interpret: (allowed, place, run) => allowed.has(place.value) || run.fail(place, { allowedValues: allowed.values }),
  generate: (allowed, subject, generator) => ensure(allowed.generateHas(subject, generator)),
  admits: (allowed) => allowed.types,
  enumerates: (allowed) => allowed.values,
  message: ({ allowedValues }: { allowedValues: readonly unknown[] }) =>
    allowedValues.length === 0 ? 'is not allowed' : `must be ${alternatives(allowedValues.map(quote))}`,
} satisfies Keyword<ValueSet>
