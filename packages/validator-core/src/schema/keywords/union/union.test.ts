import { describeExamples } from '../../../test-support/examples.ts'

const string = { type: 'string' }
const shape = (kind, size) => ({
  type: 'object',
  properties: { kind: { const: kind }, [size]: { type: 'number' } },
  required: ['kind', size],
})
const shapes = [shape('circle', 'radius'), shape('square', 'side')]

describeExamples('unions', {
  'anyOf takes one branch or more': {
    schema: { anyOf: [{ minimum: 2 }, { multipleOf: 1 }] },
    accepts: [1, 2, 2.5],
    refuses: [1.5],
  },
  'oneOf takes exactly one': {
    schema: { oneOf: [{ minimum: 2 }, { multipleOf: 1 }] },
    accepts: [1, 2.5],
    refuses: [1.5],
    explains: [
      [
        2,
        [
          '',
          'oneOf',
          { passingSchemas: [0, 1] },
          'must match exactly one of the alternatives, but matches 2',
          '#/oneOf',
        ],
      ],
    ],
  },
  'the tag picks the branch to report': {
    schema: { oneOf: shapes },
    accepts: [{ kind: 'square', side: 1 }],
    explains: [
      [
        { kind: 'square', radius: 1 },
        ['/side', 'required', { missingProperty: 'side' }, 'is required', '#/oneOf/1/required'],
      ],
      [
        { kind: 'oval' },
        ['/kind', 'enum', { allowedValues: ['circle', 'square'] }, 'must be "circle" or "square"', '#/oneOf'],
      ],
      [{ side: 1 }, ['/kind', 'required', { missingProperty: 'kind' }, 'is required', '#/oneOf']],
      ['square', ['', 'type', { type: 'object' }, 'must be an object', '#/oneOf']],
    ],
  },
  'the tag is found through nested unions': {
    schema: { anyOf: [{ anyOf: shapes }, shape('line', 'length'), { type: 'null' }] },
    accepts: [null],
    explains: [
      [
        { kind: 'circle' },
        ['/radius', 'required', { missingProperty: 'radius' }, 'is required', '#/anyOf/0/anyOf/0/required'],
      ],
    ],
  },
  'else the type picks it': {
    schema: {
      anyOf: [
        { type: 'string', minLength: 1 },
        { type: 'array', items: string },
      ],
    },
    explains: [
      [[1], ['/0', 'type', string, 'must be a string', '#/anyOf/1/items/type']],
      [1, ['', 'type', { type: ['string', 'array'] }, 'must be a string or an array', '#/anyOf']],
    ],
  },
  'else the closest is reported': {
    schema: {
      anyOf: [
        { properties: { email: string }, required: ['email'] },
        { properties: { phone: string }, required: ['phone'] },
      ],
    },
    explains: [[{ phone: 1 }, ['/phone', 'type', string, 'must be a string', '#/anyOf/1/properties/phone/type']]],
  },
  'a union of constants is an enumeration': {
    schema: {
      oneOf: [{ const: 'a', title: 'A' }, { $ref: '#/$defs/b' }, { type: 'null' }],
      $defs: { b: { const: 'b' } },
    },
    accepts: ['b', null],
    explains: [['c', ['', 'enum', { allowedValues: ['a', 'b', null] }, 'must be "a", "b" or null', '#/oneOf']]],
  },
  'so are the constants beside another type': {
    schema: { anyOf: [{ const: 'auto' }, { const: 'none' }, { type: 'number' }] },
    explains: [['some', ['', 'enum', { allowedValues: ['auto', 'none'] }, 'must be "auto" or "none"', '#/anyOf']]],
  },
  'the keys of the branch meant are not unevaluated': {
    schema: { oneOf: shapes, unevaluatedProperties: false },
    refuses: [{ kind: 'circle', radius: 1, side: 1 }],
    explains: [
      [
        { kind: 'circle', radius: '' },
        ['/radius', 'type', { type: 'number' }, 'must be a number', '#/oneOf/0/properties/radius/type'],
      ],
    ],
  },
})

describeExamples('a union of a word and another type', {
  'names both': {
    schema: { anyOf: [{ type: 'integer' }, { const: 'all' }] },
    accepts: [1, 'all'],
    explains: [['ten', ['', 'const', { allowedValue: 'all' }, 'must be "all", or an integer', '#/anyOf/1/const']]],
  },
})
