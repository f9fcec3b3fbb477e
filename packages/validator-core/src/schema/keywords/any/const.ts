import { ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { quote } from '../../../base/json/quote.ts'
import { isJsonPrimitive } from '../../../base/json/type-set.ts'
import { ValueSet } from './value-set.ts'

export const constant: Keyword<ValueSet> = {
  name: 'const',
  fromData: 'must equal the value at %',
  read: (value) => new ValueSet([value]),
  hasFixedMessage: true,
  judgeBy: (allowed, value) => (isJsonPrimitive(allowed) ? value === allowed : undefined),
  interpret: (allowed, place, run) => allowed.has(place.value) || run.fail(place, { allowedValue: allowed.values[0] }),
  generate: (allowed, subject, generator) => ensure(allowed.generateHas(subject, generator)),
  admits: (allowed) => allowed.types,
  enumerates: (allowed) => allowed.values,
  message: ({ allowedValue }: { allowedValue: unknown }) => `must be ${quote(allowedValue)}`,
}
