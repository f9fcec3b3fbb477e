import { code, ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { multipleTest } from '../../../base/json/decimal.ts'
import { NUMERIC } from '../../../base/json/type-set.ts'
import { readNumber } from '../operands.ts'

export const multipleOf: Keyword<{ readonly divisor: number; isMultiple(value: number): boolean }, number> = {
  name: 'multipleOf',
  appliesTo: NUMERIC,
  fromData: 'must be a multiple of the value at %',
  hasFixedMessage: true,
  read(value, reader) {
    const divisor = readNumber(value, reader)
    return divisor > 0 ? { divisor, isMultiple: multipleTest(divisor) } : reader.refuse('Expected a number above 0.')
  },
  interpret: ({ divisor, isMultiple }, place, run) =>
    isMultiple(place.value) || run.fail(place, { multipleOf: divisor }),
  generate: ({ isMultiple }, { value }, generator) => ensure(code`${generator.constant(isMultiple)}(${value})`),
  message: ({ multipleOf: divisor }: { multipleOf: number }) => `must be a multiple of ${divisor}`,
}
