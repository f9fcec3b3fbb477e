import { compile } from '@gatepost/validator-core'
import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020.js'
import Type from 'typebox'
import { describe, expect, test } from 'vitest'

const $schema = 'https://json-schema.org/draft/2020-12/schema'
const string = { type: 'string' }
const name = { $id: 'https://example.com/Name.json', ...string }
const toName = { $ref: '#/$defs/Name' }
const exported = (schema, options) => compile(schema, options).toJSONSchema()

test('an alias with the name of its target still leads to that target', () => {
  const schemas = { common: { $defs: { Name: string } } }
  const { $defs } = exported({ items: toName, $defs: { Name: { $ref: 'common#/$defs/Name' } } }, { schemas })
  expect($defs).toEqual({ Name: { $ref: '#/$defs/Name2' }, Name2: string })
})

test('a named schema appears once, whether referred to, shared or copied', () => {
  expect(exported({ prefixItems: [{ $ref: name.$id }, name, name, { ...name }] }, { schemas: [name] })).toEqual({
    $schema,
    prefixItems: [toName, toName, toName, toName],
    $defs: { Name: string },
  })
})

test('definitions keep their names, and unused ones are left out', () => {
  const components = { schemas: { Name: string, Unused: true } }
  expect(exported({ items: { $ref: '#/components/schemas/Name' }, components })).toEqual({
    $schema,
    items: toName,
    $defs: { Name: string },
  })
})

test('different schemas of one name stay apart', () => {
  const { $defs } = exported({ anyOf: [name, toName], $defs: { Name: { type: 'null' } } })
  expect($defs).toEqual({ Name: string, Name2: { type: 'null' } })
})

test('annotations are kept, as copies', () => {
  const schema = { title: 'List', default: [], examples: [[1]], 'x-owner': { team: 1 } }
  const result = exported(schema)
  expect(result).toEqual({ $schema, ...schema })
  expect(result.default).not.toBe(schema.default)
})

test.each([
  [{ ...string, nullable: true }, { type: ['string', 'null'] }],
  [
    { title: 'A', enum: ['a'], nullable: true },
    { title: 'A', anyOf: [{ enum: ['a'] }, { type: 'null' }] },
  ],
  [{ minimum: 1, exclusiveMinimum: true }, { exclusiveMinimum: 1 }],
  [
    { items: [string], additionalItems: false },
    { prefixItems: [string], items: false },
  ],
  [{ $schema: 'http://json-schema.org/draft-07/schema#', contains: string }, { contains: string }],
  [false, { not: {} }],
])('%j is written in 2020-12', (schema, expected) => {
  expect(exported(schema)).toEqual({ $schema, ...expected })
})

describe.each([
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv],
])('Ajv gives the same verdicts on %s', (target, Reader) => {
  const pet = { type: 'object', properties: { kind: string } }
  const values = [
    null,
    1,
    'a',
    'ab',
    [],
    ['a'],
    ['a', 1],
    [1],
    {},
    { a: 1 },
    { a: 1, b: 1 },
    { b: [1] },
    { kind: 'Cat' },
    { kind: 'dog' },
    { kind: 'dog', a: 1 },
  ]
  test.each([
    { $ref: name.$id, maxLength: 1, nullable: true },
    { type: 'array', items: [{ $ref: name.$id }], additionalItems: false },
    {
      dependencies: { a: ['b'], b: { properties: { b: { items: { $ref: '#' }, type: 'array' } } } },
      not: { type: 'number' },
    },
    { $merge: { source: { $ref: name.$id }, with: { minLength: 2 } } },
    {
      oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
      discriminator: { propertyName: 'kind', mapping: { dog: 'Dog' } },
      $defs: { Cat: pet, Dog: { ...pet, required: ['a'] } },
    },
  ])('%j', (schema) => {
    const validator = compile(schema, { schemas: [name] })
    const ajvIs = new Reader({ strict: false }).compile(validator['~standard'].jsonSchema.input({ target }))
    expect(values.filter((value) => ajvIs(value))).toEqual(values.filter(validator.is))
  })
})

describe('what JSON cannot carry', () => {
  const cyclic = {}
  cyclic.self = cyclic

  test.each([
    ['/x-hook', { 'x-hook': () => {} }],
    ['/items/default/at', { items: { default: { at: new Date(0) } } }],
    ['/enum/1', { enum: [1, 2n] }],
    ['/examples/0', { examples: [Number.NaN] }],
    ['/x-loop/self', { 'x-loop': cyclic }],
    ['/~0refine/0/check', Type.Refine(Type.String(), () => true)],
  ])('is an error at %s', (pointer, schema) => {
    expect(() => exported(schema)).toThrow(expect.objectContaining({ name: 'SchemaError', pointer }))
  })

  test('or is reported to the caller and left out', () => {
    const hook = () => {}
    const found = []
    const validator = compile({ $ref: 'Name' }, { schemas: { Name: { ...string, 'x-hook': hook } } })
    const { $defs } = validator.toJSONSchema({ onUnrepresentable: (each) => found.push(each) })
    expect($defs).toEqual({ Name: string })
    expect(found).toEqual([{ document: 'Name', pointer: '/x-hook', value: hook }])
  })
})

test('Standard JSON Schema refuses what it cannot write', () => {
  const converter = (schema) => compile(schema)['~standard'].jsonSchema
  expect(converter(string).output({ target: 'draft-2020-12' })).toEqual({ $schema, ...string })
  expect(() => converter(string).input({ target: 'draft-03' })).toThrow('Cannot write "draft-03".')
  expect(() => converter({ unevaluatedItems: false }).input({ target: 'draft-07' })).toThrow('no way to say')
  expect(() => converter({ ...string, format: 'date', decode: 'date' }).output({ target: 'draft-07' })).toThrow(
    'converts values',
  )
})
