import { compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { closed, fields, integer, list, object, outcomeOf, refused, string } from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

const a = object({ a: integer })
const b = object({ b: integer })
const tagged = (tag, name) => object({ tag: { const: tag }, [name]: integer }, { required: ['tag'] })

/** A schema, a value with nothing unknown in it, and the pointer of an object to put an unknown key in. */
const table = [
  ['properties', a, { a: 1 }, ''],
  ['a closed object', closed({ a: integer }), { a: 1 }, ''],
  ['patternProperties', { patternProperties: { '^a': integer } }, { ab: 1 }, ''],
  ['required names', { ...a, required: ['b'] }, { b: 1 }, ''],
  ['$ref', { ...b, $ref: '#/$defs/a', $defs: { a } }, { a: 1, b: 2 }, ''],
  ['allOf', { allOf: [a, b] }, { a: 1, b: 2 }, ''],
  ['allOf on a property', { allOf: [object({ in: a }), object({ in: b })] }, { in: { a: 1, b: 2 } }, '/in'],
  ['every matching branch', { anyOf: [a, b] }, { a: 1, b: 2 }, ''],
  ['every matching branch, nested', { anyOf: [object({ in: a }), object({ in: b })] }, { in: { a: 1, b: 2 } }, '/in'],
  ['branches that only require', { ...a, anyOf: [{ required: ['a'] }, { minProperties: 1 }] }, { a: 1 }, ''],
  ['a tagged union', { oneOf: [tagged(1, 'a'), tagged(2, 'b')] }, { tag: 2, b: 1 }, ''],
  ['closed branches', { oneOf: [closed({ a: integer }), closed({ a: integer, b: integer })] }, { a: 1, b: 2 }, ''],
  [
    'nested closed branches',
    { anyOf: [object({ in: closed({ a: integer }) }), object({ in: closed({ a: integer, b: integer }) })] },
    { in: { a: 1, b: 2 } },
    '/in',
  ],
  ['a conditional', { ...a, if: object({ on: { const: true } }), else: b }, { on: false, a: 1, b: 2 }, ''],
  ['dependentSchemas', { ...a, dependentSchemas: { on: b } }, { on: 1, a: 1, b: 2 }, ''],
  ['unevaluatedProperties', { anyOf: [a, b], unevaluatedProperties: false }, { a: 1, b: 2 }, ''],
  ['a nullable object', object({ in: { ...a, nullable: true } }), { in: { a: 1 } }, '/in'],
  ['a list', object({ in: list(a) }), { in: [{ a: 1 }] }, '/in/0'],
  ['a tuple', object({ in: { type: 'array', prefixItems: [a, b] } }), { in: [{ a: 1 }, { b: 1 }] }, '/in/1'],
  ['a map', { additionalProperties: a }, { in: { a: 1 } }, '/in'],
]

function withJunk(value, pointer) {
  const copy = structuredClone(value)
  pointer
    .split('/')
    .slice(1)
    .reduce((parent, key) => parent[key], copy).junk = 1
  return copy
}

const asText = (value) => JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'object' ? each : `${each}`))

describeEngines('unknown keys', (engine) => {
  const outcome = (unknownKeys, schema, sent, part = 'body') => outcomeOf(engine, part, schema, sent, { unknownKeys })

  test.each(table)('are found through %s', (_, schema, known, pointer) => {
    const sent = withJunk(known, pointer)
    expect(outcome('strip', schema, sent)).toEqual(known)
    expect(outcome('reject', schema, known)).toBe(known)
    expect(outcome('reject', schema, sent).issues).toEqual([expect.stringMatching(`^${pointer}/junk \\w+Properties$`)])
  })

  test.each(table.filter(([name]) => !/required names|conditional|dependent/.test(name)))(
    'are found in text through %s',
    (_, schema, known, pointer) => {
      expect(outcome('strip', schema, asText(withJunk(known, pointer)), 'query')).toEqual(known)
      expect(outcome('reject', schema, asText(known), 'query')).toEqual(known)
    },
  )

  test.each([
    ['that declares nothing', { type: 'object' }],
    ['that only requires', { type: 'object', required: ['a'] }],
    ['that allows others', { ...a, additionalProperties: true }],
    ['that describes others', { ...a, unevaluatedProperties: { type: 'object' } }],
    ['of which one matching branch is free-form', { anyOf: [a, { type: 'object' }] }],
  ])('an object %s is kept whole', (_, schema) => {
    const sent = { in: { a: 1, other: { deep: 2 } } }
    for (const action of ['strip', 'reject']) expect(outcome(action, object({ in: schema }), sent)).toBe(sent)
  })

  test('a property that one matching branch leaves free-form is kept whole', () => {
    const schema = { anyOf: [object({ in: a }), object({ in: { type: 'object' } })] }
    expect(outcome('strip', schema, { in: { b: 1 }, junk: 1 })).toEqual({ in: { b: 1 } })
  })

  test('a branch that does not apply declares nothing', () => {
    for (const schema of [
      { oneOf: [tagged(1, 'a'), tagged(2, 'b')] },
      { anyOf: [tagged(1, 'a'), object({ b: string })] },
      { ...tagged(1, 'a'), if: { required: ['tag'] }, else: b },
      { ...tagged(1, 'a'), dependentSchemas: { a: b } },
    ]) {
      expect(outcome('strip', schema, { tag: 1, b: 1 })).toEqual({ tag: 1 })
      expect(outcome('reject', schema, { tag: 1, b: 1 })).toEqual(refused('/b additionalProperties'))
    }
  })

  test('a wrong value does not make its neighbours unknown', () => {
    const schema = { oneOf: [tagged(1, 'a'), tagged(2, 'b')] }
    for (const action of ['strip', 'reject']) {
      expect(outcome(action, schema, { tag: 2, b: 'x' })).toEqual(refused('/b type'))
      expect(outcome(action, schema, fields('tag=2&b=x'), 'query')).toEqual(refused('/b type'))
      expect(outcome(action, schema, { tag: 3, b: 1 })).toEqual(refused('/tag enum'))
    }
  })

  test('are left to the schema by default', () => {
    expect(outcome(undefined, a, { junk: 1 })).toEqual({ junk: 1 })
    expect(outcome(undefined, closed({}), { junk: 1 })).toEqual(refused('/junk additionalProperties'))
  })

  test('are handled part by part', () => {
    const unknownKeys = { query: 'strip', body: 'reject' }
    const route = compileRequest({ params: a, query: a, body: a }, { unknownKeys, engine })
    const junk = { junk: '1' }
    expect(route.validate({ params: junk, query: junk, body: {} }).value).toEqual({ params: junk, query: {}, body: {} })
    expect(route.validate({ query: junk, body: junk }).error.issues).toMatchObject([{ in: 'body', pointer: '/junk' }])
  })
})

describeEngines('a key that is known in any case brings in no second branch of a oneOf', (engine) => {
  const byNumber = object({ id: integer }, { required: ['id'] })

  test.each([
    { how: 'required', query: { oneOf: [object({ name: string }, { required: ['id'] }), byNumber] } },
    { how: 'the parent', query: object({ id: {} }, { oneOf: [object({ name: string }), byNumber] }) },
    { how: 'a free-form branch', query: { oneOf: [{ required: ['id'] }, byNumber] } },
  ])('by $how', ({ query }) => {
    for (const unknownKeys of ['strip', 'reject']) {
      const result = compileRequest({ query }, { unknownKeys, engine }).validate({ query: { id: '4' } })
      expect(result.value.query).toEqual({ id: '4' })
    }
  })
})
