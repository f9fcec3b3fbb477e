import { compile, compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'

const id = { type: 'integer', decode: 'bigint' }

describeEngines('a bigint', (engine) => {
  test('is an exact bound for another', () => {
    const query = { properties: { from: id, to: { ...id, minimum: { $data: '1/from' } } } }
    const route = compileRequest({ query }, { engine, $data: true })
    const passes = (to) => route.validate({ query: { from: '9007199254740993', to } }).ok
    expect(['9007199254740992', '9007199254740993', '9007199254740995'].map(passes)).toEqual([false, true, true])
  })
})

test('decode is refused apart from the type, where large ids would fail', () => {
  expect(() => compile({ allOf: [{ type: 'integer' }], decode: 'bigint' })).toThrow('"type": "integer"')
})
