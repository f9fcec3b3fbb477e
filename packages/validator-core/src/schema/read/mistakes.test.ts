import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { registry } from '../keywords/registry.ts'

const string = { type: 'string' }
const mistakeAt = (pointer, reason) =>
  expect.objectContaining({ name: 'SchemaError', pointer, reason: expect.stringContaining(reason) })

describe('mistakes that only strict mode refuses', () => {
  test.each([
    ['/items/minLenght', 'Unknown keyword "minLenght". Did you mean "minLength"?', { items: { minLenght: 1 } }],
    ['/colour', 'Remove it, prefix it with "x-", or define it', { colour: 'red' }],
    ['/surname', 'put it under "properties"', { type: 'object', surname: string }],
    ['/$defs/unused/tpye', 'Did you mean "type"?', { $defs: { unused: { tpye: 'string' } } }],
    ['/nulable', 'Did you mean "nullable"?', { $ref: '#/$defs/any', $defs: { any: true }, nulable: true }],
    ['/itmes', 'Did you mean "items"?', { $ref: '#/$defs/string', $defs: { string }, itmes: string }],
    [
      '/prefixItems',
      'is not a keyword of draft-07, only of 2020-12',
      { $schema: 'http://json-schema.org/draft-07/schema#', prefixItems: [true] },
    ],
    ['/$schema', 'Unknown dialect "https://example.com/meta".', { $schema: 'https://example.com/meta' }],
    ['/format', 'Unknown format "emial". Did you mean "email"?', { format: 'emial' }],
    ['/format', 'Define it with the "formats" option.', { format: 'postcode' }],
    ['/pattern', 'A pattern has no slashes around it.', { pattern: '/^[a-z]+$/i' }],
    ['/pattern', 'can take exponential time', { pattern: '^(a+)+\\1$' }],
    ['/default', 'The default is refused by its own schema: it must be at least 1.', { minimum: 1, default: 0 }],
    [
      '/default',
      '/a must be a string',
      { $ref: '#/$defs/a', $defs: { a: { properties: { a: string } } }, default: { a: 1 } },
    ],
    ['/title', 'Expected a string.', { title: 1 }],
    ['/minContains', 'Expected a whole number', { minContains: '1' }],
    ['/additionalItems', 'goes in "items"', { prefixItems: [true], additionalItems: false }],
  ])('%s: %s', (pointer, reason, schema) => {
    const options = { defaults: true, onWarning() {} }
    expect(() => compile(schema, options)).toThrow(mistakeAt(pointer, reason))
    expect(() => compile(schema, { ...options, strict: false })).not.toThrow()
  })
})

describe.each([true, false])('mistakes that leave a schema without meaning (strict: %s)', (strict) => {
  test.each([
    ['', 'Expected a schema, which is a plain object or a boolean, but found undefined.', undefined],
    ['/properties/a', 'but found "string"', { properties: { a: 'string' } }],
    ['/items', 'but found an instance of Date', { items: new Date() }],
    ['/items', 'A validator cannot stand inside a JSON Schema.', { items: z.string() }],
    ['/items', 'A validator cannot stand inside a JSON Schema.', { items: compile(string) }],
    ['/type', 'Use type "string" with format "binary".', { type: 'file' }],
    ['/type', 'Unknown type "strnig". Did you mean "string"?', { type: 'strnig' }],
    ['/type', 'Expected at least one type.', { type: [] }],
    ['/enum', 'Expected an array of values.', { enum: 'a' }],
    ['/minimum', 'Expected a number.', { minimum: '1' }],
    ['/exclusiveMinimum', 'needs "minimum" beside it', { exclusiveMinimum: true }],
    ['/multipleOf', 'Expected a number above 0.', { multipleOf: 0 }],
    ['/maxLength', 'Expected a whole number, 0 or more.', { maxLength: -1 }],
    ['/uniqueItems', 'Expected true or false.', { uniqueItems: 'yes' }],
    ['/required', 'List this property in its parent\'s "required".', { required: true }],
    ['/dependentRequired/a', 'Expected an array of property names.', { dependentRequired: { a: 'b' } }],
    ['/properties', 'Expected an object.', { properties: [] }],
    ['/anyOf', 'Expected an array of one or more schemas.', { anyOf: [] }],
    ['/items', 'goes in "prefixItems"', { $schema: 'https://json-schema.org/draft/2020-12/schema', items: [true] }],
    ['/pattern', 'The pattern is broken.', { pattern: '(' }],
    ['/patternProperties/[', 'The pattern is broken.', { patternProperties: { '[': true } }],
    ['/pattern', 'Pass the RegExp\'s "source"', { pattern: /a/ }],
    ['/minimum', 'needs the option "$data: true"', { minimum: { $data: '1/a' } }],
    ['/$ref', 'Cannot resolve the reference "Order". Add that schema to the "schemas" option.', { $ref: 'Order' }],
    ['/$ref', 'Did you mean "User"?', { $ref: 'Usre', $defs: { a: { $id: 'User' } } }],
    ['/$ref', 'Did you mean "name"?', { $ref: '#/$defs/nmae', $defs: { name: true } }],
    ['/$ref', 'Did you mean "name"?', { $ref: '#nmae', $defs: { a: { $anchor: 'name' } } }],
    ['/$ref', 'Nothing is defined there.', { $ref: '#/$defs/constructor', $defs: {} }],
    ['', 'refers to itself without moving into the data', { anyOf: [string, { $ref: '#' }] }],
    [
      '/$defs/a',
      'refers to itself',
      { items: { $ref: '#/$defs/a' }, $defs: { a: { $ref: '#/$defs/b' }, b: { not: { $ref: '#/$defs/a' } } } },
    ],
  ])('%s: %s', (pointer, reason, schema) => {
    expect(() => compile(schema, { strict })).toThrow(mistakeAt(pointer, reason))
  })
})

test('a mistake names its part, its document and its place', () => {
  const declare = () => compileRequest({ body: { $ref: 'User' } }, { schemas: [{ $id: 'User', minLenght: 1 }] })
  expect(declare).toThrow(SchemaError)
  expect(declare).toThrow('Invalid body schema at User#/minLenght: Unknown keyword "minLenght".')
})

test('a misspelt route key is a mistake', () => {
  expect(() => compileRequest({ bdy: string })).toThrow('Did you mean "body"?')
})

test.each([
  { properties: { a: { minLength: 1 } } },
  { required: ['undeclared'] },
  { type: ['string', 'number'], minimum: 1 },
  { prefixItems: [string] },
  { properties: { ab: string }, patternProperties: { '^a': string } },
  { properties: { type: string, $ref: string, $id: string, minLenght: string } },
  {
    'x-internal': { anything: 1 },
    example: 1,
    externalDocs: {},
    xml: {},
    deprecated: true,
    readOnly: true,
    $comment: '',
  },
  { type: 'string', nullable: true, default: null },
  { properties: { a: { default: 1 } }, required: ['a'], default: {} },
  { pattern: '/api/' },
  { pattern: '^/[a-z]+/$' },
  { pattern: '^(?=.*[A-Z])(?=.*\\d).{8,}$' },
  { type: 'string', description: undefined, minLength: undefined },
  { $schema: 'http://json-schema.org/draft-07/schema', $ref: '#/$defs/a', description: '', $defs: { a: true } },
  { $id: 'root.json', properties: { a: { $id: '#/properties/a' }, b: { $id: 'root.json#/properties/b' } } },
])('strict mode accepts %j', (schema) => {
  expect(() => compile(schema)).not.toThrow()
})

const holdingItself = { list: [] }
holdingItself.list.push(holdingItself)

test.each(['const', 'enum', 'default'])('a %s that holds itself is a mistake at its place', (keyword) => {
  const schema = { items: { [keyword]: [holdingItself] } }
  expect(() => compile(schema)).toThrow(mistakeAt(`/items/${keyword}`, 'holds itself'))
})

test('no odd value of any keyword throws anything but a SchemaError', () => {
  const bare = Object.create(null)
  const odd = [bare, Symbol('odd'), 1n, Number.NaN, () => {}, new Map(), holdingItself, { toString: 1 }, null]
  const values = odd.flatMap((value) => [
    value,
    [value],
    [value, value],
    { a: value },
    { $data: value },
    { source: { a: value }, with: value },
    { propertyName: 'a', mapping: { a: value } },
    { pattern: value, flags: value },
  ])
  const escaped = new Set()
  for (const { name } of registry.flatMap(({ keywords }) => keywords)) {
    for (const value of values) {
      try {
        compile({ oneOf: [{}], [name]: value }, { $data: true, defaults: true, onWarning() {} })
      } catch (error) {
        if (!(error instanceof SchemaError)) escaped.add(`${name}: ${error.message}`)
      }
    }
  }
  expect([...escaped]).toEqual([])
})

test('a schema that is nested too deeply is a mistake', () => {
  const schema = Array.from({ length: 20_000 }).reduce((items) => ({ $comment: '', items }), {})
  expect(() => compile(schema)).toThrow(SchemaError)
})

test('a module is no schema', () => {
  const module = Object.defineProperty({ default: string }, Symbol.toStringTag, { value: 'Module' })
  expect(() => compile({ items: module })).toThrow(mistakeAt('/items', 'Use its "default" export'))
})

test.each([
  { schema: { format: 'cuid' }, hint: undefined },
  { schema: { anyRequired: ['a'] }, hint: undefined },
  { schema: { requiredIf: {} }, hint: undefined },
  { schema: { noneOf: [{}] }, hint: undefined },
  { schema: { min_length: 1 }, hint: 'minLength' },
  { schema: { ytpe: 'string' }, hint: 'type' },
  { schema: { ref: '#' }, hint: '$ref' },
  { schema: { format: 'datetime' }, hint: 'date-time' },
  { schema: { format: 'e-mail' }, hint: 'email' },
])('the hint for $schema is $hint', ({ schema, hint }) => {
  const reasons = []
  compile(schema, { strict: 'warn', onWarning: ({ reason }) => reasons.push(reason) })
  expect(reasons.map((reason) => /Did you mean "(.+)"/.exec(reason)?.[1])).toEqual([hint])
})

describe('what other tools write compiles without a word', () => {
  const zodTypes = [z.cuid(), z.ulid(), z.jwt(), z.base64(), z.cidrv4(), z.string().regex(/a/).startsWith('x')]
  test.each([
    { title: 'Zod', schema: { ...z.toJSONSchema(z.tuple(zodTypes)) } },
    { title: "Zod's ids", schema: { $defs: { User: { id: 'User', type: 'object' } } } },
    {
      title: 'editors',
      schema: { enum: ['a'], markdownEnumDescriptions: ['A'], defaultSnippets: [], doNotSuggest: true },
    },
    { title: 'comments', schema: { '@comment': 'a', '//': 'b' } },
    { title: 'a reason for deprecation', schema: { deprecated: 'Use "name".' } },
    { title: 'a default that is not applied', schema: { properties: { a: { ...string, default: null } } } },
    { title: 'a format that names an enum', schema: { format: 'http-method', enum: ['GET'] } },
    {
      title: 'zod-to-json-schema',
      schema: { $schema: 'https://json-schema.org/draft/2019-09/schema#', minimum: 1, exclusiveMinimum: true },
    },
  ])('$title', ({ schema }) => {
    const onWarning = vi.fn()
    compile(schema, { onWarning })
    expect(onWarning).not.toHaveBeenCalled()
  })

  test('but a misplaced property is no annotation', () => {
    expect(() => compile({ id: string })).toThrow('put it under "properties"')
  })
})
