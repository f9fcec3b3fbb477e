import { describeExamples } from '../../../test-support/examples.ts'

const many = Array.from({ length: 20 }, (_, index) => index)

describeExamples('keywords for any value', {
  true: { schema: true, accepts: [null, 0, '', [], {}] },
  false: { schema: false, refuses: [null, {}], explains: [[1, ['', 'false schema', {}, 'is not allowed', '#']]] },
  'type integer': {
    schema: { type: 'integer' },
    accepts: [0, -0, 1e20],
    refuses: ['1', true, Number.NaN, Number.POSITIVE_INFINITY, 1n],
    explains: [[1.5, ['', 'type', { type: 'integer' }, 'must be an integer', '#/type']]],
  },
  'type object': {
    schema: { type: 'object' },
    accepts: [{}, Object.create(null)],
    refuses: [[], null, undefined, () => {}],
  },
  'several types': {
    schema: { type: ['string', 'array', 'null'] },
    accepts: ['', [], null],
    explains: [
      [{}, ['', 'type', { type: ['string', 'array', 'null'] }, 'must be a string, an array or null', '#/type']],
    ],
  },
  'a wrong type is the only issue': {
    schema: { type: 'string', enum: ['a'], minimum: 5 },
    explains: [[1, ['', 'type', { type: 'string' }, 'must be a string', '#/type']]],
  },
  const: {
    schema: { const: { a: [1], b: null } },
    accepts: [{ b: null, a: [1] }],
    refuses: [{ a: [1] }, { a: [1], c: null }, { a: [true], b: null }],
    explains: [[1, ['', 'const', { allowedValue: { a: [1], b: null } }, 'must be {"a":[1],"b":null}', '#/const']]],
  },
  enum: {
    schema: { enum: ['a', 0, null] },
    accepts: ['a', 0, null],
    refuses: [false, '0', ''],
    explains: [['b', ['', 'enum', { allowedValues: ['a', 0, null] }, 'must be "a", 0 or null', '#/enum']]],
  },
  'a long enum is cut in the message alone': {
    schema: { enum: many },
    accepts: [0, 19],
    explains: [
      [
        20,
        ['', 'enum', { allowedValues: many }, 'must be 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 or one of 9 more', '#/enum'],
      ],
    ],
  },
  format: {
    schema: { format: 'date' },
    accepts: ['2024-02-29', 5],
    explains: [
      ['2023-02-29', ['', 'format', { format: 'date' }, 'must be a valid date, such as 2024-03-25', '#/format']],
    ],
  },
  'a format of numbers': { schema: { format: 'int32' }, accepts: [2 ** 31 - 1, 'x'], refuses: [2 ** 31] },
  'format as an annotation': { schema: { format: 'date' }, options: { assertFormats: false }, accepts: ['soon'] },
})

describeExamples('nullable', {
  'beside type': { schema: { type: 'string', minLength: 1, nullable: true }, accepts: [null, 'a'], refuses: ['', 0] },
  'beside enum': { schema: { type: 'string', enum: ['a'], nullable: true }, accepts: [null, 'a'], refuses: ['b'] },
  'beside not': { schema: { not: {}, nullable: true }, accepts: [null], refuses: [0] },
  'beside $ref, in a draft that ignores other siblings': {
    schema: { $ref: '#/definitions/name', nullable: true, definitions: { name: { type: 'string' } } },
    options: { dialect: 'draft-07' },
    accepts: [null, 'a'],
    refuses: [0],
  },
  'in one branch of allOf only': {
    schema: { allOf: [{ type: 'string', nullable: true }, { type: 'string' }] },
    accepts: ['a'],
    refuses: [null],
  },
  false: { schema: { type: ['string', 'null'], nullable: false }, accepts: [null], refuses: [0] },
  'beside a keyword of the user': {
    schema: { type: 'string', truthy: true, nullable: true },
    options: { keywords: [{ keyword: 'truthy', validate: (_, data) => Boolean(data) }] },
    accepts: [null, 'a'],
    refuses: [''],
  },
})
