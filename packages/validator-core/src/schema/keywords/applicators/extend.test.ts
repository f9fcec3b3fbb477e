import { compile } from '@gatepost/validator-core'
import Type from 'typebox'
import { expect, test } from 'vitest'
import { describeExamples } from '../../../test-support/examples.ts'

const user = {
  $id: 'https://example.com/user',
  properties: { name: { $ref: '#/$defs/name' } },
  required: ['name'],
  additionalProperties: false,
  $defs: { name: { type: 'string' } },
}
const source = { $ref: user.$id }
const withAge = { $merge: { source, with: { properties: { age: { type: 'integer' } } } } }
const options = { schemas: [user] }

describeExamples('$merge and $patch', {
  'a closed schema gains a property, and keeps its own references': {
    schema: withAge,
    options,
    accepts: [{ name: 'Ada', age: 36 }],
    refuses: [{ name: 1 }, { age: 36 }, { name: 'Ada', other: 1 }],
    explains: [
      [
        { name: 'Ada', age: '' },
        ['/age', 'type', { type: 'integer' }, 'must be an integer', '#/$merge/properties/age/type'],
      ],
    ],
  },
  'the source stays as it is': {
    schema: { prefixItems: [withAge, source] },
    options,
    accepts: [[{ name: '', age: 1 }, { name: '' }]],
    refuses: [[{ name: '' }, { name: '', age: 1 }]],
  },
  'null removes a keyword': {
    schema: { $merge: { source, with: { required: null } } },
    options,
    accepts: [{}],
    refuses: [{ name: 1 }],
  },
  'undefined changes nothing': {
    schema: { $merge: { source, with: { required: undefined } } },
    options,
    refuses: [{}],
  },
  'changes given by reference keep their own references': {
    schema: { $merge: { source, with: { $ref: 'extra' } } },
    options: {
      schemas: [user, { $id: 'extra', properties: { age: { $ref: '#/$defs/age' } }, $defs: { age: { minimum: 0 } } }],
    },
    accepts: [{ name: '', age: 1 }],
    refuses: [{ name: '', age: -1 }],
  },
  'an extension of an extension': {
    schema: { $merge: { source: { $ref: 'aged' }, with: { properties: { role: true } } } },
    options: { schemas: [user, { $id: 'aged', title: 'Aged user', ...withAge }] },
    accepts: [{ name: '', age: 1, role: 1 }],
    refuses: [{ name: '', other: 1 }],
  },
  'a source in an older draft': {
    schema: {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      $merge: { source: { $ref: 'old' }, with: { minItems: 1 } },
    },
    options: { schemas: { old: { $schema: 'http://json-schema.org/draft-04/schema#', items: [{ type: 'null' }] } } },
    accepts: [[null, 1]],
    refuses: [[], [1]],
  },
  '$patch applies its operations in order': {
    schema: {
      $patch: {
        source,
        with: [
          { op: 'add', path: '/properties/age', value: {} },
          { op: 'add', path: '/properties/age/minimum', value: 0 },
          { op: 'add', path: '/required/-', value: 'age' },
        ],
      },
    },
    options,
    accepts: [{ name: '', age: 0 }],
    refuses: [{ name: '' }, { name: '', age: -1 }],
  },
})

test('an extension keeps the refinements of a TypeBox source', () => {
  const even = Type.Refine(Type.Number(), (value) => value % 2 === 0)
  const merged = compile({ $merge: { source: even, with: { minimum: 0 } } })
  const patched = compile({ $patch: { source: even, with: [{ op: 'add', path: '/minimum', value: 0 }] } })
  for (const { is } of [merged, patched]) expect([-2, 1, 2].filter(is)).toEqual([2])
})

test.each([
  [{ $merge: { source: {} } }, '#/$merge: Expected { "source": a schema, "with": the changes }.'],
  [{ $patch: { source: {}, with: {} } }, '#/$patch/with: Expected an array of JSON Patch operations.'],
  [
    { $patch: { source: {}, with: [{ op: 'remove', path: '/a' }] } },
    '#/$patch/with/0: The operation cannot be applied.',
  ],
  [{ $merge: { source: { properties: null }, with: {} } }, '#/$merge/properties: Expected an object.'],
  [{ $merge: { source: { $ref: '#' }, with: {} } }, 'The source contains this extension.'],
  [{ items: { $merge: { source: { $ref: '#' }, with: {} } } }, 'The source contains this extension.'],
])('refuses %j', (schema, message) => {
  expect(() => compile(schema)).toThrow(message)
})
