import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { Ajv } from 'ajv'
import addFormats from 'ajv-formats'
import { expect, test } from 'vitest'
import { describeEngines } from '../../test-support/engines.ts'
import { keywordsIn, messagesIn } from '../../test-support/reports.ts'

const numbers = { limits: [2, 4, 'x', null], values: [1, 2, 4, 6, 'text'] }
const sizes = (...values) => ({ limits: [0, 1, 2, 'x'], values })
const dates = {
  limits: ['2024-01-02', '2024-01-03', 'x'],
  values: ['2024-01-01', '2024-01-02', '2024-01-09'],
  format: 'date',
}
const cases = {
  minimum: numbers,
  maximum: numbers,
  exclusiveMinimum: numbers,
  exclusiveMaximum: numbers,
  multipleOf: numbers,
  minLength: sizes('', 'a', 'abc'),
  maxLength: sizes('', 'a', 'abc'),
  minItems: sizes([], [1, 2]),
  maxItems: sizes([], [1, 2]),
  minProperties: sizes({}, { a: 1 }),
  maxProperties: sizes({}, { a: 1 }),
  const: { limits: [1, null, { a: [1] }], values: [1, null, { a: [1] }, {}] },
  enum: { limits: [[1, { a: 1 }], [], 1], values: [1, 2, { a: 1 }] },
  required: { limits: [['a'], [], 'a'], values: [{}, { a: 1 }] },
  uniqueItems: {
    limits: [true, false, 'x'],
    values: [
      [1, 1],
      [1, 2],
    ],
  },
  pattern: { limits: ['^a', '\\d$', 5], values: ['a', 'b1'] },
  format: { limits: ['email', 'date', 'nothing', 5], values: ['a@b.co', '2024-01-01'] },
  formatMinimum: { ...dates, limits: dates.limits.slice(0, 2) },
  formatMaximum: { ...dates, limits: dates.limits.slice(0, 2) },
  formatExclusiveMinimum: { ...dates, limits: dates.limits.slice(0, 2) },
  formatExclusiveMaximum: { ...dates, limits: dates.limits.slice(0, 2) },
}

describeEngines('$data', (engine) => {
  const options = { engine, $data: true }
  const pair = (keyword, others) => ({ properties: { value: { ...others, [keyword]: { $data: '1/limit' } } } })

  test.each(Object.entries(cases))('%s agrees with Ajv', (keyword, { limits, values, format }) => {
    const schema = pair(keyword, format && { format })
    const theirs = addFormats(new Ajv({ $data: true, strictTypes: false })).compile(schema)
    const ours = compile(schema, options)
    for (const data of [...limits, undefined].flatMap((limit) => values.map((value) => ({ limit, value })))) {
      expect([data, ours.is(data), keywordsIn(ours.validate(data))]).toEqual([
        data,
        theirs(data),
        theirs(data) ? [] : [`/value ${keyword}`],
      ])
    }
  })

  test.each([
    ['minimum', 73519, 1],
    ['multipleOf', 73519, 1],
    ['minLength', 73519, ''],
    ['const', '73519', 1],
    ['enum', ['73519'], 1],
    ['required', ['73519'], {}],
    ['pattern', '73519', ''],
    ['format', '73519', ''],
    ['isAfter', 73519, 1],
  ])('%s names the pointer and never the value', (keyword, limit, value) => {
    const { issues } = compile(pair(keyword), options).validate({ limit, value })
    expect(issues[0].message).toContain('1/limit')
    expect(JSON.stringify(issues)).not.toContain('73519')
  })

  test('reads absolute pointers, escapes and keys', () => {
    const schema = { properties: { list: { items: { const: { $data: '0#' }, maximum: { $data: '/a~1b/0' } } } } }
    expect(keywordsIn(compile(schema, options).validate({ list: [0, 0, 2], 'a/b': [1] }))).toEqual([
      '/list/1 const',
      '/list/2 maximum',
    ])
    expect(compile({ const: { $data: '/constructor' } }, options).is({})).toBe(true)
  })

  test('compares decoded values', () => {
    const to = { anyOf: [{ type: 'integer', minimum: { $data: '1/from' } }, { const: 'end' }] }
    const route = compileRequest({ query: { properties: { from: { type: 'integer', default: 5 }, to } } }, options)
    expect(route.validate({ query: { from: '9', to: '10' } }).value.query).toEqual({ from: 9, to: 10 })
    expect(keywordsIn(route.validate({ query: { from: '10', to: '9' } }))).toEqual(['/to minimum'])
    expect(route.validate({ query: { to: '6' } }).value.query).toEqual({ from: 5, to: 6 })
    // It is valid as it was sent, so the default that would make it fail stays out.
    expect(route.validate({ query: { to: '4' } }).value.query).toEqual({ to: 4 })
  })

  test('chooses the branch whose defaults apply', () => {
    const same = (value) => ({ properties: { same: { default: value } } })
    const { validate } = compile(
      { if: pair('const'), then: same(true), else: same(false) },
      { ...options, defaults: true },
    )
    expect([1, 2].map((value) => validate({ limit: 1, value }).value.same)).toEqual([true, false])
  })

  test('a sent pattern runs on the linear engine or fails', () => {
    const { is } = compile(pair('pattern'), options)
    expect(is({ limit: '^(a+)+$', value: `${'a'.repeat(5000)}!` })).toBe(false)
    expect(is({ limit: '^(a+)+$', value: 'a'.repeat(5000) })).toBe(true)
    expect(['(?=a)', '(a)\\1', '('].map((limit) => is({ limit, value: 'aa' }))).toEqual([false, false, false])
  })

  test.each([false, true])('serves your own keyword (async: %s)', async (async) => {
    const keywords = [
      {
        keyword: 'unlike',
        $data: true,
        async,
        schemaType: 'array',
        message: 'must differ',
        validate: ([other], data) => other !== data,
      },
    ]
    const schema = {
      properties: { ...pair('unlike').properties, limit: { type: 'array', items: { type: 'integer' } } },
    }
    const { validateAsync } = compile(schema, { ...options, keywords, coerce: true })
    expect(messagesIn(await validateAsync({ limit: '1', value: 1 }))).toEqual(['/value must differ'])
    expect((await validateAsync({ limit: '1', value: 2 })).ok).toBe(true)
  })
})

test('a mistaken reference is refused at start-up', () => {
  expect(() => compile({ minimum: { $data: '/a' } })).toThrow(/\$data: true/)
  expect(() => compile({ minimum: { $data: 'a' } }, { $data: true })).toThrow(/JSON Pointer/)
  expect(() => compile({ type: { $data: '/a' } }, { $data: true })).toThrow(SchemaError)
})
