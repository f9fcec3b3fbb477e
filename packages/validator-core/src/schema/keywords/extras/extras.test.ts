import { compile, SchemaError } from '@gatepost/validator-core'
import { Ajv } from 'ajv'
import addKeywords from 'ajv-keywords'
import { expect, test } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'
import { keywordsIn } from '../../../test-support/reports.ts'

const values = [
  1,
  2,
  2.5,
  3,
  4,
  'Ab',
  'ab',
  'b\nab',
  true,
  null,
  {},
  { a: 1 },
  { b: 1, xa: 1 },
  new Date(0),
  Buffer.from([]),
  [],
  [{ id: 1 }, { id: '1' }],
  [{ id: [1] }, 5, { id: [1] }],
]

describeEngines('the keywords of ajv-keywords', (engine) => {
  test.each([
    { range: [2, 3] },
    { range: [2, 2] },
    { exclusiveRange: [2, 3] },
    { typeof: 'object' },
    { typeof: ['string', 'boolean'] },
    { instanceof: 'Array' },
    { instanceof: ['Date', 'Buffer'] },
    { regexp: '/^a/i' },
    { regexp: '/^a/m' },
    { regexp: { pattern: '^a' } },
    { regexp: { pattern: '^A', flags: 'iu' } },
    { patternRequired: ['^x', 'b'] },
    { prohibited: [] },
    { prohibited: ['a', 'b'] },
    { uniqueItemProperties: ['id'] },
  ])('%j gives the same verdicts, in any draft', (schema) => {
    const theirs = addKeywords(new Ajv({ strict: false })).compile(schema)
    for (const dialect of [undefined, 'draft-04']) {
      const { is, validate } = compile(schema, { engine, dialect })
      for (const value of values) {
        expect([value, is(value), validate(value).ok]).toEqual([value, theirs(value), theirs(value)])
      }
    }
  })

  test.each([
    [{ range: [1, 2] }, 3, 'maximum'],
    [{ prohibited: ['a'] }, { a: 1 }, '/a propertyNames'],
    [{ regexp: /^a/g }, 'b', 'regexp'],
    [{ instanceof: Map }, {}, 'instanceof'],
    [{ uniqueItemProperties: ['id'] }, [{ id: 1 }, {}, {}, { id: 1 }], '/3/id uniqueItemProperties'],
  ])('%j reports %j', (schema, value, issue) => {
    expect(keywordsIn(compile(schema, { engine }).validate(value))).toEqual([issue])
  })
})

test.each([
  { range: [3, 1] },
  { range: 1 },
  { exclusiveRange: [1, 1] },
  { typeof: 'array' },
  { instanceof: 'Nothing' },
  { regexp: 'a' },
  { regexp: '/(/' },
  { patternRequired: 'a' },
  { prohibited: 'a' },
  { uniqueItemProperties: [1] },
])('refuses %j at start-up', (schema) => {
  expect(() => compile(schema)).toThrow(SchemaError)
})
