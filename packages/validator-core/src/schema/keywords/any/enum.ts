import { ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { quote } from '../../../base/json/quote.ts'
import { alternatives } from '../wording.ts'
import { FEW_VALUES, ValueSet } from './value-set.ts'

/** A longer list from the data is made into a set, or many values checked against it would take quadratic time. */
function isShortList(values: unknown): values is unknown[] {
  return Array.isArray(values) && values.length <= FEW_VALUES
}

export const enumeration = {
  name: 'enum',
  fromData: 'must be one of the values at %',
  read: (value, reader) => (Array.isArray(value) ? new ValueSet(value) : reader.refuse('Expected an array of values.')),
  hasFixedMessage: true,
  judgeBy: (allowed, value) =>
    isShortList(allowed) && typeof value === 'string' ? allowed.includes(value) : undefined,
  interpret: (allowed, place, run) => allowed.has(place.value) || run.fail(place, { allowedValues: allowed.values }),
  generate: (allowed, subject, generator) => ensure(allowed.generateHas(subject, generator)),
  admits: (allowed) => allowed.types,
  enumerates: (allowed) => allowed.values,
  message: ({ allowedValues }: { allowedValues: readonly unknown[] }) =>
    allowedValues.length === 0 ? 'is not allowed' : `must be ${alternatives(allowedValues.map(quote))}`,
} satisfies Keyword<ValueSet>
