import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { Ajv, str } from 'ajv'
import { fastFormats, fullFormats } from 'ajv-formats/dist/formats.js'
import { expect, test, vi } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'
import { keywordsIn, messagesIn } from '../../../test-support/reports.ts'

const even = { keyword: 'even', type: 'integer', validate: (wanted, data) => (data % 2 === 0) === wanted }

function leavesErrors(_, data) {
  leavesErrors.errors = [{ keyword: 'mine', message: 'is too short', params: { least: 2 } }]
  return data.length >= 2
}

const ajvShaped = {
  validate: [even, { even: true }],
  compile: [{ keyword: 'same', compile: (wanted) => (data) => data === wanted, errors: false }, { same: 'ab' }],
  'compile with a sibling': [
    {
      keyword: 'upTo',
      type: 'number',
      dependencies: ['minimum'],
      compile:
        (top, { minimum }) =>
        (data) =>
          data <= top + minimum,
    },
    { minimum: 1, upTo: 2 },
  ],
  macro: [
    { keyword: 'within', type: 'number', macro: ([minimum, maximum]) => ({ minimum, maximum }) },
    { within: [2, 3] },
  ],
  'macro for integers': [{ keyword: 'big', type: 'integer', macro: () => ({ minimum: 3 }) }, { big: true }],
  'schema: false': [{ keyword: 'filled', schema: false, validate: (data) => Boolean(data) }, { filled: true }],
  'several names and types': [
    { keyword: ['size', 'len'], type: ['string', 'array'], validate: (size, data) => data.length === size },
    { len: 2 },
  ],
  'errors on the function': [{ keyword: 'long', type: 'string', errors: true, validate: leavesErrors }, { long: true }],
  'a bare name': ['note', { note: 1 }],
  'an annotation that is built in': [{ keyword: 'example' }, { example: 1 }],
}

describeEngines('your own keywords', (engine) => {
  const run = (definition, schema, value, call) =>
    compile(schema, { engine, keywords: [definition] }).validate(value, call)

  test.each(Object.entries(ajvShaped))('agrees with Ajv on %s', (_, [definition, schema]) => {
    const theirs = new Ajv({ strict: false, keywords: [definition] }).compile(schema)
    const ours = compile(schema, { engine, keywords: [definition] })
    for (const value of [0, 1, 2, 2.5, 3, 4, '', 'a', 'ab', [1, 2], [], {}, null]) {
      expect([value, ours.is(value), ours.validate(value).ok]).toEqual([value, theirs(value), theirs(value)])
    }
  })

  test.each([
    [{}, 'must pass the "even" check'],
    [{ message: 'must be even' }, 'must be even'],
    [{ message: (wanted) => `even: ${wanted}` }, 'even: true'],
    [{ error: { message: 'as in Ajv' } }, 'as in Ajv'],
    [{ error: { message: ({ schemaCode }) => str`even is ${schemaCode}` } }, 'even is true'],
    [{ validate: () => 'returned' }, 'returned'],
  ])('words a failure by %o', (extra, message) => {
    expect(run({ ...even, ...extra }, { even: true }, 1).issues).toEqual([
      { path: [], pointer: '', keyword: 'even', params: {}, message, schemaPath: '#/even' },
    ])
  })

  test('reports issues of its own, below the value', () => {
    const validate = () => [{ path: ['to', 0], message: 'is early', params: { by: 1 } }, { message: 'and more' }]
    const { issues } = run({ keyword: 'ordered', validate }, { properties: { a: { ordered: true } } }, { a: {} })
    expect(issues).toMatchObject([{ path: ['a', 'to', 0], params: { by: 1 }, message: 'is early' }, { pointer: '/a' }])
    expect(run({ keyword: 'ordered', validate: () => [] }, { ordered: true }, 1).ok).toBe(true)
    expect(run(...ajvShaped['errors on the function'], 'a').issues).toMatchObject([
      { message: 'is too short', params: { least: 2 } },
    ])
  })

  test('sees its parent schema, the path, the root and the context', () => {
    const validate = vi.fn(() => true)
    const item = { seen: 1, title: 'item' }
    const route = compileRequest(
      { query: { properties: { 'a/b': { type: 'array', items: { ...item, type: 'integer' } } } } },
      { engine, keywords: [{ keyword: 'seen', validate }] },
    )
    route.validate({ query: { 'a/b': '7' } }, { context: 'request' })
    expect(validate).toHaveBeenLastCalledWith(1, 7, expect.objectContaining(item), {
      path: ['a/b', 0],
      instancePath: '/a~1b/0',
      parentData: [7],
      parentDataProperty: 0,
      rootData: { 'a/b': [7] },
      context: 'request',
    })
  })

  test("a macro reports its schema's failures, in its own words if it has any", () => {
    const code = { keyword: 'code', type: 'string', macro: () => ({ minLength: 3, pattern: '^a', maxLength: 1 }) }
    expect(keywordsIn(run(code, { code: true }, 'bb'))).toEqual(['minLength', 'maxLength', 'pattern'])
    expect(messagesIn(run({ ...code, message: 'is no code' }, { code: true, const: 'a' }, 'bb'))).toEqual([
      'must be "a"',
      'is no code',
    ])
    expect(
      keywordsIn(compile({ code: true }, { engine, dialect: 'draft-04', keywords: [code] }).validate('abc')),
    ).toEqual(['maxLength'])
  })

  test("a macro's schema takes part in decoding", () => {
    const paged = {
      keyword: 'paged',
      type: 'object',
      macro: () => ({ properties: { page: { type: 'integer' }, size: { default: 9 } } }),
    }
    const route = compileRequest({ query: { paged: true } }, { engine, keywords: [paged], unknownKeys: 'strip' })
    expect(route.validate({ query: { page: '2', other: '' } }).value.query).toEqual({ page: 2, size: 9 })
  })

  test('may replace an extra', () => {
    expect(run({ keyword: 'range', validate: () => 'mine' }, { range: 'x' }, 1).issues[0].message).toBe('mine')
  })

  test.each([
    [() => Promise.resolve(false), /async: true/],
    [() => ({ valid: false }), /returned an object/],
    [() => JSON.parse('{'), SyntaxError],
  ])("a fault in a check is the server's", (validate, error) => {
    expect(() => run({ keyword: 'k', validate }, { k: true }, 1)).toThrow(error)
  })
})

test.each([
  [{ validate: () => true }, /"keyword" name/],
  [{ keyword: 'k', validat: () => true }, /"validate"/],
  [{ keyword: 'k', validate: true }, /no function/],
  [{ keyword: 'k', code() {} }, /"compile" or "macro"/],
  [{ keyword: 'k', modifying: true, validate() {} }, /"before" or "after"/],
  [{ keyword: 'k', type: 'text' }, /unknown "type"/],
  [{ keyword: 'k', async: true }, /needs "validate"/],
  [{ keyword: 'k', async after() {} }, /async "after"/],
  [{ keyword: 'k', $data: true, macro() {} }, /\$data/],
  [{ keyword: 'k', message: 5, validate() {} }, /message/],
  [{ keyword: 'k', metaSchema: { type: 'text' } }, /metaSchema/],
  [{ keyword: 'k', metaSchema: { type: 'string' } }, /must be a string/],
  [{ keyword: 'k', schemaType: 'array' }, /of type array/],
  [{ keyword: 'k', dependencies: ['type'] }, /"type" beside it/],
  [{ keyword: 'k', compile: () => JSON.parse('') }, /refused its value/],
  [{ keyword: 'k', compile: () => true }, /no function/],
  [{ keyword: 'k', macro: () => ({ typ: 1 }) }, /"typ"/],
  [{ keyword: 'minimum', validate() {} }, /already defined/],
])('refuses the definition %o at start-up', (definition, message) => {
  const declare = () => compileRequest({ body: { k: 1 } }, { keywords: [definition] })
  expect(declare).toThrow(SchemaError)
  expect(declare).toThrow(message)
})

describeEngines('your own formats', (engine) => {
  test.each([
    /^a/gi,
    '^[aA]',
    (text) => /^a/i.test(text),
    { validate: /^a/i },
    { type: 'string', validate: (text) => text < 'b' },
  ])('takes %o', (mine) => {
    const validator = compile({ format: 'mine' }, { engine, formats: { mine } })
    expect(['a', 'a', 'A', 'b', 5].map((value) => validator.is(value))).toEqual([true, true, true, false, true])
    expect(validator.validate('b').issues).toMatchObject([
      { keyword: 'format', params: { format: 'mine' }, message: 'must be a valid mine' },
    ])
  })

  test('only the long form is given the context', () => {
    const [bare, validate] = [vi.fn(() => true), vi.fn(() => true)]
    const formats = { bare, long: { validate } }
    compile({ allOf: [{ format: 'bare' }, { format: 'long' }] }, { engine, formats }).validate('x', {
      context: 'request',
    })
    expect([bare.mock.calls, validate.mock.calls]).toEqual([[['x']], [['x', 'request']]])
  })

  test.each([
    ['full', fullFormats],
    ['fast', fastFormats],
  ])('takes the %s formats of ajv-formats', (_, formats) => {
    const ajv = new Ajv({ strict: false, formats })
    const values = [
      '2024-02-29',
      '2023-02-29',
      '10:00:00Z',
      '2024-01-01T10:00:00',
      'a@b.co',
      'http://a.co/x',
      'P1D',
      '/a',
      '::1',
      '1.2.3.4',
      'YQ==',
      '(',
      1.5,
      2 ** 31,
    ]
    for (const format of Object.keys(formats)) {
      const { is } = compile({ format }, { engine, formats })
      expect([format, values.map((value) => is(value))]).toEqual([
        format,
        values.map((value) => ajv.validate({ format }, value)),
      ])
    }
  })
})

test.each([5, '(', { type: 'array', validate: /a/ }, { validate: /a/, compare: 1 }, {}])(
  'refuses the format %o, used or not',
  (mine) => {
    expect(() => compile({ format: 'mine' }, { formats: { mine } })).toThrow(SchemaError)
    if (mine !== '(') expect(() => compile({}, { formats: { mine } })).toThrow(SchemaError)
  },
)

test('a macro and a check both apply, and a value from the data goes to the check', () => {
  const keywords = [
    { keyword: 'step', $data: true, macro: (step) => ({ minimum: step }), validate: (step, data) => data % step === 0 },
  ]
  expect([0, 4, 6].filter(compile({ step: 3 }, { keywords, $data: true }).is)).toEqual([6])
  const pair = compile({ items: { step: { $data: '/0' } } }, { keywords, $data: true })
  expect([pair.is([3, 0]), pair.is([3, 4])]).toEqual([true, false])
})

test('a declared annotation replaces an extra, but not what Ajv must merely be told of', () => {
  const keywords = ['range', 'transform', 'nullable', 'example']
  const length = compile({ type: 'number', range: 'metres', transform: 'log', nullable: true }, { keywords })
  expect([1, null, 'a'].filter(length.is)).toEqual([1, null])
})

test('a format whose "compare" returns a promise is an error, and its rejection is handled', () => {
  const formats = { rank: { validate: () => true, compare: () => Promise.reject(new Error('down')) } }
  expect(() => compile({ format: 'rank', formatMinimum: 'b' }, { formats }).is('a')).toThrow('returned a promise')
})
