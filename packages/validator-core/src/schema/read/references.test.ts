import { compile } from '@gatepost/validator-core'
import Type from 'typebox'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { describeExamples } from '../../test-support/examples.ts'

const string = { type: 'string' }
const name = { $id: 'Name', ...string }
const isText = { accepts: ['a'], refuses: [1] }
const holdsText = { accepts: [['a']], refuses: [[1]] }
const isChain = { accepts: [{ next: { next: {} } }], refuses: [{ next: { next: 1 } }] }
const ping = { $id: 'ping', type: 'object', properties: { next: { $ref: 'pong' } } }
const pong = { $id: 'pong', type: 'object', properties: { next: { $ref: 'ping' } } }
const cyclic = { type: 'object', properties: {} }
cyclic.properties.next = cyclic
const toInner = { items: { $ref: '#/$defs/inner' } }
const anchored = { $anchor: 'text', ...string }
const zodChain = z.object({
  get next() {
    return zodChain.optional()
  },
})

describeExamples('references', {
  'by bare name': {
    schema: { items: { $ref: 'Name' } },
    options: { schemas: [name] },
    accepts: [['a']],
    explains: [[[1], ['/0', 'type', string, 'must be a string', 'Name#/type']]],
  },
  'by bare name with a hash': { schema: { $ref: 'Name#' }, options: { schemas: [name] }, ...isText },
  'by bare name, from a schema with an absolute id': {
    schema: { $id: 'https://example.com/a/b', $ref: 'Name' },
    options: { schemas: [name] },
    ...isText,
  },
  'by the key of a record, or the id under it': {
    schema: { allOf: [{ $ref: 'key' }, { $ref: 'Name' }] },
    options: { schemas: { key: name } },
    ...isText,
  },
  'by relative path': {
    schema: { $id: 'https://example.com/a/b.json', $ref: '../c.json' },
    options: { schemas: { 'https://example.com/c.json': string } },
    ...isText,
  },
  'by URN': {
    schema: { $ref: 'urn:example:name' },
    options: { schemas: [{ ...string, $id: 'urn:example:name' }] },
    ...isText,
  },
  'circular, in one order': { schema: { $ref: 'ping' }, options: { schemas: [ping, pong] }, ...isChain },
  'circular, in the other': { schema: ping, options: { schemas: [pong, ping] }, ...isChain },
  'back to the schema being compiled': { schema: ping, options: { schemas: [pong] }, ...isChain },
  'to the root as #/': { schema: { type: 'object', properties: { next: { $ref: '#/' } } }, ...isChain },
  'a fragment as the root': {
    schema: { $ref: 'user#/$defs/names' },
    options: { schemas: [{ $id: 'user', type: 'object', $defs: { names: toInner, inner: string } }] },
    ...holdsText,
  },
  'by escaped pointer': { schema: { $ref: '#/$defs/a~1b%20~0', $defs: { 'a/b ~': string } }, ...isText },
  'by a pointer that nobody escaped': {
    schema: { $ref: '#/$defs/Page<100%>', $defs: { 'Page<100%>': string } },
    ...isText,
  },
  'by anchor': { schema: { $ref: 'doc#text' }, options: { schemas: { doc: { $defs: { anchored } } } }, ...isText },
  'by an older draft’s anchor': {
    schema: { items: { $ref: '#text' }, definitions: { a: { $id: '#text', ...string } } },
    ...holdsText,
  },
  'to an id inside another document': {
    schema: { $ref: 'Name' },
    options: { schemas: { doc: { $defs: { name } } } },
    ...isText,
  },
  'into a container that is no keyword': {
    schema: { $ref: '#/otherSchemas/parent', otherSchemas: { parent: string } },
    ...isText,
  },
  'to an id in such a container': { schema: { $ref: 'Name', models: { nested: { name } } }, ...isText },
  'to an anchor in such a container': { schema: { $ref: '#text', models: [anchored] }, ...isText },
  'into an OpenAPI document': {
    schema: { $ref: 'api#/components/schemas/Names' },
    options: {
      schemas: {
        api: {
          openapi: '3.0.3',
          paths: {},
          components: {
            schemas: { Names: { items: { $ref: '#/components/schemas/Name' } }, Name: { ...string, example: 'Ada' } },
          },
        },
      },
    },
    ...holdsText,
  },
  'an id in data is no id': {
    schema: { $ref: 'Name', examples: [{ $id: 'Name' }], not: { const: { $id: 'Name' } } },
    options: { schemas: [name] },
    ...isText,
  },
  'equal copies of one id': {
    schema: { prefixItems: [name, { ...name }], items: { $ref: 'Name' } },
    options: { schemas: [{ ...name }, { ...name }] },
    accepts: [[...'abc']],
    refuses: [
      ['a', 1],
      ['a', 'b', 1],
    ],
  },
  'an object that contains itself': { schema: cyclic, ...isChain },
  'one object in two documents resolves in each': {
    schema: { allOf: [toInner], $defs: { inner: { $ref: 'other' } } },
    options: { schemas: { other: { allOf: [toInner], $defs: { inner: string } } } },
    accepts: [[['a']]],
    refuses: [[[1]]],
  },
  'one anchored object in two documents': {
    schema: { $ref: 'other#text', $defs: { anchored } },
    options: { schemas: { other: { $defs: { anchored } } } },
    ...isText,
  },
  'a broken document that nothing uses': {
    schema: { $ref: 'Name' },
    options: { schemas: [{ $id: 'broken', type: 1 }, name] },
    ...isText,
  },
  'TypeBox’s cyclic types': {
    schema: Type.Cyclic({ Link: Type.Object({ next: Type.Optional(Type.Ref('Link')) }) }, 'Link'),
    ...isChain,
  },
  'TypeBox’s tuples and records': {
    schema: Type.Tuple([Type.Record(Type.String(), Type.Ref('Name'))]),
    options: { schemas: [Type.String({ $id: 'Name' })] },
    accepts: [[{ a: '' }]],
    refuses: [[{ a: 1 }], [{}, {}]],
  },
  ...Object.fromEntries(
    ['draft-2020-12', 'draft-07', 'draft-04', 'openapi-3.0'].map((target) => [
      `Zod’s output for ${target}`,
      { schema: z.toJSONSchema(zodChain, { target }), ...isChain },
    ]),
  ),
  'Zod’s named schemas': { schema: z.toJSONSchema(z.array(z.string().meta({ id: 'Name' }))), ...holdsText },
})

test.each([
  ['among the registered', true, [name, { $id: 'Name' }]],
  ['in the root and registered', { $id: 'Name' }, [name]],
  ['nested and registered', { items: { $id: 'Name' } }, [name]],
  ['both nested', { allOf: [name, { $id: 'Name' }] }, []],
])('different content under one id is an error: %s', (_, schema, schemas) => {
  expect(() => compile(schema, { schemas, strict: false })).toThrow('Two different schemas have the id "Name".')
})

test('a registered schema needs an id or a key', () => {
  expect(() => compile(true, { schemas: [string] })).toThrow('Entry 0 of "schemas" has no "$id".')
})

test('a chain of thousands of references is read and written', () => {
  const link = (_, index) => [`d${index}`, { properties: { next: { $ref: `#/$defs/d${index + 1}` } } }]
  const $defs = { ...Object.fromEntries(Array.from({ length: 5000 }, link)), d5000: true }
  const chain = compile({ $ref: '#/$defs/d0', $defs })
  expect(chain.is({ next: { next: {} } })).toBe(true)
  expect(Object.keys(chain.toJSONSchema().$defs)).toHaveLength(5001)
})
