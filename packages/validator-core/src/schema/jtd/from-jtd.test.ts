import { compile, SchemaError } from '@gatepost/validator-core'
import { fromJTD } from '@gatepost/validator-core/jtd'
import { expect, test } from 'vitest'

const shapes = {
  discriminator: 'kind',
  mapping: {
    circle: { properties: { radius: { type: 'float32' } } },
    other: { optionalProperties: {}, additionalProperties: true },
  },
}
const chain = { definitions: { link: { properties: { next: { ref: 'link', nullable: true } } } }, ref: 'link' }

test.each([
  ['the empty form', { nullable: true }, [null, 1, {}], []],
  ['an integer type', { type: 'int8' }, [-128, 127], [128, 0.5, '1', null]],
  ['a timestamp', { type: 'timestamp' }, ['2016-12-31T23:59:60Z'], ['2016-12-31', '2016-12-31t23:59:59z']],
  ['a nullable enum', { enum: ['on', 'off'], nullable: true }, ['on', null], ['dim']],
  ['nullable elements', { elements: { type: 'boolean' }, nullable: true }, [[], [true], null], [[null], {}]],
  ['values', { values: { type: 'string' } }, [{}, { a: '' }], [{ a: 1 }, []]],
  [
    'properties',
    { properties: { a: {} }, optionalProperties: { b: { type: 'string' } } },
    [{ a: 1 }, { a: 1, b: '' }],
    [{}, { a: 1, b: 1 }, { a: 1, c: 1 }],
  ],
  [
    'a discriminator',
    shapes,
    [
      { kind: 'circle', radius: 2 },
      { kind: 'other', sides: 5 },
    ],
    [{ kind: 'circle' }, { kind: 'star' }, { radius: 2 }, null],
  ],
  ['a nullable discriminator', { ...shapes, nullable: true }, [null, { kind: 'other' }], [{}]],
  ['an empty mapping', { discriminator: 'kind', mapping: {}, nullable: true }, [null], [{ kind: 'a' }]],
  ['recursion', chain, [{ next: { next: null } }], [{ next: {} }, null]],
  ['an awkward definition name', { definitions: { 'a/~ %#å': { type: 'string' } }, ref: 'a/~ %#å' }, [''], [1]],
  [
    'a property named __proto__',
    JSON.parse('{ "properties": { "__proto__": { "type": "string" } } }'),
    [JSON.parse('{ "__proto__": "" }')],
    [{}, JSON.parse('{ "__proto__": 1 }')],
  ],
])('translates %s', (_, schema, valid, invalid) => {
  const validator = compile(fromJTD(schema))
  expect(valid.filter((value) => !validator.is(value))).toEqual([])
  expect(invalid.filter((value) => validator.is(value))).toEqual([])
})

test('results keep their own definitions inside a schema of another draft', () => {
  const named = (type) => fromJTD({ definitions: { id: { type } }, ref: 'id' })
  const validator = compile({
    $schema: 'http://json-schema.org/draft-07/schema#',
    properties: { a: named('string'), b: named('uint8'), c: named('string') },
  })
  expect(validator.is({ a: '', b: 1, c: '' })).toBe(true)
  expect(validator.is({ a: 1 })).toBe(false)
  expect(validator.is({ b: '' })).toBe(false)
})

test('carries descriptions over, and no other metadata', () => {
  const schema = fromJTD({ elements: { type: 'string', metadata: { description: 'A tag', minLength: 1 } } })
  expect(schema.items).toEqual({ description: 'A tag', type: 'string' })
})

const circular = {}
circular.elements = circular

test.each([
  ['a boolean schema', { values: true }, '/values'],
  ['an unknown keyword', { properties: { 'a/b': { minLength: 1 } } }, '/properties/a~1b/minLength'],
  ['two forms', { type: 'string', values: {} }, '/values'],
  ['an inherited type name', { type: 'toString' }, '/type'],
  ['an inherited definition name', { definitions: {}, ref: 'constructor' }, '/ref'],
  ['a repeated enum value', { enum: ['on', 'on'] }, '/enum'],
  ['nested definitions', { values: { definitions: {} } }, '/values/definitions'],
  ['a property declared twice', { properties: { a: {} }, optionalProperties: { a: {} } }, '/optionalProperties/a'],
  ['a declared tag', { discriminator: 'a', mapping: { b: { properties: { a: {} } } } }, '/mapping/b'],
  ['a reference cycle', { definitions: { a: { ref: 'b' }, b: { ref: 'a', nullable: true } } }, '/definitions/a/ref'],
  ['an object that contains itself', circular, '/elements'],
])('refuses %s', (_, schema, pointer) => {
  expect(() => fromJTD(schema)).toThrow(SchemaError)
  expect(() => fromJTD(schema)).toThrow(expect.objectContaining({ pointer }))
})
