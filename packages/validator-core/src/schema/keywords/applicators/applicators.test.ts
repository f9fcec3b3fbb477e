import { describeExamples } from '../../../test-support/examples.ts'

describeExamples('applicators', {
  'allOf reports every branch': {
    schema: { allOf: [{ minimum: 2 }, { multipleOf: 2 }] },
    accepts: [2],
    explains: [
      [
        1,
        ['', 'minimum', { comparison: '>=', limit: 2 }, 'must be at least 2', '#/allOf/0/minimum'],
        ['', 'multipleOf', { multipleOf: 2 }, 'must be a multiple of 2', '#/allOf/1/multipleOf'],
      ],
    ],
  },
  not: {
    schema: { not: { type: 'string' } },
    accepts: [1],
    explains: [['', ['', 'not', {}, 'must not match the forbidden schema', '#/not']]],
  },
  'not names the forbidden values': {
    schema: { not: { enum: ['root', 'admin'] } },
    accepts: ['ada'],
    explains: [['root', ['', 'not', {}, 'must not be "root" or "admin"', '#/not']]],
  },
  'not null': {
    schema: { not: { type: 'null' } },
    accepts: [0],
    explains: [[null, ['', 'not', {}, 'must not be null', '#/not']]],
  },
  'if reports only its outcome': {
    schema: { if: { type: 'string' }, then: { minLength: 1 }, else: { const: 0 } },
    accepts: ['a', 0],
    explains: [
      ['', ['', 'minLength', { limit: 1 }, 'must not be empty', '#/then/minLength']],
      [1, ['', 'const', { allowedValue: 0 }, 'must be 0', '#/else/const']],
    ],
  },
  'if alone': { schema: { if: false }, accepts: [1] },
  'then alone': { schema: { then: false }, accepts: [1] },
})
