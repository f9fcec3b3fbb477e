import { describeExamples } from '../../../test-support/examples.ts'

const string = { type: 'string' }

describeExamples('array keywords', {
  sizes: {
    schema: { minItems: 1, maxItems: 2 },
    accepts: [[1], [1, 2], ''],
    explains: [
      [[], ['', 'minItems', { limit: 1 }, 'must have at least 1 item', '#/minItems']],
      [
        [1, 2, 3],
        ['', 'maxItems', { limit: 2 }, 'must have at most 2 items', '#/maxItems'],
      ],
    ],
  },
  'prefixItems and items': {
    schema: { prefixItems: [string], items: { type: 'null' } },
    accepts: [[], ['a'], ['a', null], { 0: 1 }],
    explains: [
      [
        [1, null, 2],
        ['/0', 'type', string, 'must be a string', '#/prefixItems/0/type'],
        ['/2', 'type', { type: 'null' }, 'must be null', '#/items/type'],
      ],
    ],
  },
  'a closed tuple': {
    schema: { prefixItems: [true], items: false },
    accepts: [[1]],
    explains: [
      [
        [1, 2, 3],
        ['', 'items', { limit: 1 }, 'must have at most 1 item', '#/items'],
      ],
    ],
  },
  'a closed tuple in the older spelling': {
    schema: { items: [string], additionalItems: false },
    accepts: [['a']],
    refuses: [[1]],
    explains: [
      [
        ['a', 2],
        ['', 'additionalItems', { limit: 1 }, 'must have at most 1 item', '#/additionalItems'],
      ],
    ],
  },
  'additionalItems without a tuple': { schema: { items: string, additionalItems: false }, accepts: [['a', 'b']] },
  uniqueItems: {
    schema: { uniqueItems: true },
    accepts: [
      [1, '1', true, [1], { 1: 1 }],
      [{ a: 1 }, { b: 1 }],
    ],
    refuses: [
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      [0, -0],
    ],
    explains: [
      [
        ['a', 'b', 'a'],
        ['', 'uniqueItems', { i: 2, j: 0 }, 'must not have duplicates, but items 0 and 2 are equal', '#/uniqueItems'],
      ],
    ],
  },
  contains: {
    schema: { contains: string },
    accepts: [[1, 'a'], 1],
    refuses: [[]],
    explains: [[[1], ['', 'contains', { minContains: 1 }, 'must contain at least 1 matching item', '#/contains']]],
  },
  'contains within a range': {
    schema: { contains: string, minContains: 2, maxContains: 3 },
    accepts: [['a', 1, 'b'], [...'abc']],
    refuses: [['a']],
    explains: [
      [
        [...'abcd'],
        ['', 'contains', { minContains: 2, maxContains: 3 }, 'must contain from 2 to 3 matching items', '#/contains'],
      ],
    ],
  },
  'contains exactly': {
    schema: { contains: string, maxContains: 1 },
    accepts: [['a']],
    explains: [
      [[], ['', 'contains', { minContains: 1, maxContains: 1 }, 'must contain exactly 1 matching item', '#/contains']],
    ],
  },
  'minContains 0': { schema: { contains: false, minContains: 0 }, accepts: [[], [1]] },
  'unevaluatedItems reaches past a recursive reference': {
    schema: { contains: { allOf: [{ $ref: '#' }, { minimum: 1 }], unevaluatedItems: false } },
    accepts: [[1], [[1]]],
    refuses: [[0], [[1, 0]]],
  },
  'unevaluatedItems sees passing branches and contains': {
    schema: { anyOf: [{ prefixItems: [{ const: 1 }] }, true], contains: string, unevaluatedItems: false },
    accepts: [
      [1, 'a'],
      ['a', 'b'],
    ],
    explains: [
      [
        [2, 'a'],
        ['/0', 'unevaluatedItems', {}, 'is not allowed', '#/unevaluatedItems'],
      ],
    ],
  },
  'contains evaluates nothing in 2019-09': {
    schema: { allOf: [{ contains: string }], unevaluatedItems: { maxLength: 1 } },
    options: { dialect: '2019-09' },
    accepts: [['a']],
    refuses: [['ab'], [1]],
  },
})
