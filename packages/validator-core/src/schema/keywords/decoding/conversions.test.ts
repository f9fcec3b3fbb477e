import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { Ajv } from 'ajv'
import addKeywords from 'ajv-keywords'
import { expect, test, vi } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'
import { keywordsIn, messagesIn } from '../../../test-support/reports.ts'

describeEngines('conversions', (engine) => {
  /** The value handed on for a query field, or else its issues. */
  function field(schema, x, options) {
    const result = compileRequest({ query: { properties: { x: schema } } }, { engine, ...options }).validate({
      query: Object.freeze({ x }),
    })
    return result.ok ? result.value.query.x : keywordsIn(result)
  }

  test.each(['trim', 'trimStart', 'trimEnd', 'trimLeft', 'trimRight', 'toLowerCase', 'toUpperCase', 'toEnumCase'])(
    '%s agrees with ajv-keywords',
    (step) => {
      const schema = { items: { transform: [step], ...(step === 'toEnumCase' && { enum: ['pH', ' Ab ', 5] }) } }
      const data = [' aB ', 'PH', 5]
      const { value } = compile(schema, { engine }).validate(Object.freeze([...data]))
      expect(addKeywords(new Ajv({ strict: false })).validate(schema, data)).toBe(true)
      expect(value).toEqual(data)
    },
  )

  test('transform runs before the checks, and not in `is`', () => {
    const schema = { type: 'string', transform: ['trim', 'toLowerCase'], format: 'email' }
    expect(field(schema, ' A@B.CO ')).toBe('a@b.co')
    expect(field({ anyOf: [{ type: 'integer' }, schema] }, ' A@B.CO ')).toBe('a@b.co')
    expect(compile(schema, { engine }).is(' a@b.co')).toBe(false)
    expect(keywordsIn(compile({ transform: ['trim'], minLength: 1 }, { engine }).validate(' '))).toEqual(['minLength'])
  })

  test.each([
    [{ type: 'string', decode: 'date' }, '2024-01-01T01:00:00+01:00', new Date('2024-01-01T00:00:00Z')],
    [{ type: 'string', decode: 'date' }, '2024-02-30', ['/x decode']],
    [{ type: 'integer', decode: 'date' }, '1000', new Date(1000)],
    [{ type: ['string', 'null'], format: 'date', decode: 'date' }, '', null],
    [{ type: 'string', decode: 'date', default: '2024-01-01' }, undefined, new Date('2024-01-01')],
    [{ type: 'string', decode: 'bytes' }, '+/8=', new Uint8Array([251, 255])],
    [{ type: 'string', decode: 'bytes' }, '-_8', new Uint8Array([251, 255])],
    [{ type: 'string', decode: 'bytes' }, '*', ['/x decode']],
    [
      { type: 'array', items: { type: 'integer', decode: 'bigint' }, decode: (items) => new Set(items) },
      '1,1',
      new Set([1n]),
    ],
    [{ anyOf: [{ format: 'date', decode: 'date' }, { type: 'string' }] }, 'soon', 'soon'],
    [{ type: 'integer', decode: 'bigint', default: 5 }, undefined, 5n],
    [{ type: 'integer', decode: 'bigint', multipleOf: 2 }, '9007199254740993', ['/x multipleOf']],
  ])('%j reads %j', (schema, text, expected) => {
    expect(field(schema, text)).toEqual(expected)
  })

  test.each(['string', 'integer'])('a bigint of type %s keeps every digit, with exact bounds', (type) => {
    const id = { type, decode: 'bigint', format: 'int64' }
    for (const text of ['1', '9007199254740993', '9223372036854775807', '-9223372036854775808']) {
      expect(field(id, text)).toBe(BigInt(text))
    }
    for (const text of ['9223372036854775808', '-9223372036854775809']) expect(field(id, text)).toEqual(['/x format'])
    expect(field({ ...id, maximum: 2 ** 53 }, '9007199254740992')).toBe(2n ** 53n)
    expect(field({ ...id, maximum: 2 ** 53 }, '9007199254740993')).toEqual(['/x maximum'])
    for (const text of ['1.5', '0x10', '9'.repeat(2000)]) expect(field(id, text)).toHaveLength(1)
  })

  test('a JSON number that may have been rounded is no bigint', () => {
    expect(keywordsIn(compile({ type: 'integer', decode: 'bigint' }, { engine }).validate(2 ** 53))).toEqual(['decode'])
  })

  test('each request gets its own converted default', () => {
    const { validate } = compile({ properties: { at: { default: 0, decode: 'date' } } }, { engine, defaults: true })
    validate({}).value.at.setTime(5)
    expect(validate({}).value.at).toEqual(new Date(0))
  })

  test('a function that throws is an issue that quotes nothing', () => {
    const run = (extra) => compile({ items: { decode: JSON.parse, ...extra } }, { engine }).validate(['1', 'secret'])
    expect(messagesIn(run())).toEqual(['/1 could not be read'])
    expect(messagesIn(run({ errorMessage: { decode: 'must be JSON' } }))).toEqual(['/1 must be JSON'])
  })

  test.each([false, true])('hooks run once, around the checks, and change no input (async: %s)', async (async) => {
    const [before, after] = [vi.fn((mark, text) => text + mark), vi.fn((_, text) => [text])]
    const keywords = [
      { keyword: 'marked', type: 'string', before, after, async, validate: (mark, text) => text === `a${mark}` },
    ]
    const schema = {
      properties: { x: { marked: '!' } },
      anyOf: [{ required: ['y'] }, { properties: { z: { type: 'integer' }, w: { default: 1 } } }],
    }
    const route = compileRequest({ query: schema }, { engine, keywords, unknownKeys: 'strip' })
    const send = (x) => route.validateAsync({ query: Object.freeze({ x, z: '1' }) })
    expect((await send('a')).value.query).toEqual({ x: ['a!'], z: 1, w: 1 })
    expect([before.mock.calls.length, after.mock.calls.length]).toEqual([1, 1])
    expect(keywordsIn(await send('b'))).toEqual(['/x marked'])
    expect(after).toHaveBeenCalledOnce()
  })
})

test.each([
  { transform: ['trimm'] },
  { transform: ['toEnumCase'] },
  { transform: ['toEnumCase'], enum: ['a', 'A'] },
  { decode: 'Date' },
  { decode: async () => 1 },
  { decode: 'date', default: 'soon' },
])('refuses %j at start-up', (schema) => {
  expect(() => compile(schema, { defaults: true })).toThrow(SchemaError)
})

test('a line break counts once after normalizeNewlines', () => {
  const text = compile({ maxLength: 5, transform: ['normalizeNewlines'] })
  expect(text.validate('a\r\nb\rc')).toEqual({ ok: true, value: 'a\nb\nc' })
})
