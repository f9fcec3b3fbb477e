import { compile, compileRequest, ResponseValidationError, SchemaError } from '@gatepost/validator-core'
import { createGate } from '@gatepost/validator-core/adapter'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })
const user = object({ id: { type: 'integer' } })
const check = (schema, response, options = {}) =>
  compileRequest({ responses: { default: schema } }, options).validateResponse({ status: 200, ...response })
const keywordsOf = ({ error }) => error?.issues.map(({ keyword }) => keyword) ?? []

describe('a mistake is found when the route is declared', () => {
  test.each(['20', '2000', '600', '099', '2X0', 'ok', ''])('the key "%s"', (key) => {
    expect(() => compileRequest({ responses: { [key]: user } })).toThrow(`"${key}" is no status`)
  })

  test.each([
    [{ '4xx': user }, 'Did you mean "4XX"?'],
    [{ defualt: user }, 'Did you mean "default"?'],
    [{ 200: { minLenght: 1 } }, 'Invalid 200 response schema at #/minLenght'],
    [{ 200: undefined }, 'Check its import'],
    [{ 204: null }, 'write {}'],
    [{ 200: { content: { 'application/json': { schema: user } } } }, 'Put the schema of the JSON here'],
    [{ 200: () => user }, '200 response'],
  ])('%o', (responses, message) => {
    expect(() => compileRequest({ responses })).toThrow(SchemaError)
    expect(() => compileRequest({ responses })).toThrow(message)
  })

  test('a reporter that is no function', () => {
    expect(() => check(user, {}, { onResponseMismatch: true })).toThrow('must be a function')
  })
})

test('the exact status wins, then its range, then the default', () => {
  const route = compileRequest({ responses: { 404: { const: 1 }, '4XX': { const: 2 }, default: { const: 3 } } })
  const accepted = (status) => [1, 2, 3].filter((body) => route.validateResponse({ status, body }).ok)
  expect([404, 400, 200].map(accepted)).toEqual([[1], [2], [3]])
})

test('a status without a schema passes, as does a route without responses', () => {
  expect(compileRequest({ responses: { 200: false } }).validateResponse({ status: 201, body: {} }).ok).toBe(true)
  expect(compileRequest({ body: user }).validateResponse({ status: 200, body: {} }).ok).toBe(true)
})

describe('nothing is decoded, whatever the options', () => {
  const options = { coerce: true, defaults: true, unknownKeys: 'strip' }
  test.each([
    ['coercion', user, { id: '1' }, ['type']],
    ['a default', object({ id: { default: 1 } }), {}, ['required']],
    ['stripping', { ...user, additionalProperties: false }, { id: 1, hash: 1 }, ['additionalProperties']],
    ['a transform', object({ id: { transform: ['trim'], maxLength: 1 } }), { id: ' a ' }, ['maxLength']],
    ["a compiled validator's own", compile(user, { coerce: true }), { id: '1' }, ['type']],
    ['coercion for another library', z.object({ id: z.number() }), { id: '1' }, ['standardSchema']],
  ])('%s', (_, schema, body, keywords) => {
    expect(keywordsOf(check(schema, { body }, options))).toEqual(keywords)
  })
})

test.each([
  ['text without a type', { body: '{}' }, ['required']],
  ['a +json type', { body: '{}', headers: { 'Content-Type': 'application/hal+json' } }, ['required']],
  ['bytes', { body: new TextEncoder().encode('{"id":"1"}') }, ['type']],
  ['null', { body: null }, ['type']],
  ['malformed JSON', { body: '{' }, ['contentMediaType']],
  ['empty JSON', { body: '', headers: { 'content-type': 'application/json' } }, ['required']],
  ['no body', {}, []],
  ['another type', { body: '{}', headers: { 'content-type': 'text/plain' } }, []],
  ['JSON lines', { body: '{}\n{}', headers: { 'content-type': 'application/x-ndjson' } }, []],
  ['compressed bytes', { body: Uint8Array.of(31, 139), headers: { 'content-encoding': 'gzip' } }, []],
  [
    'UTF-16',
    { body: Buffer.from('{}', 'utf16le'), headers: { 'content-type': 'application/json; charset=utf-16le' } },
    ['required'],
  ],
  ['an unknown charset', { body: Buffer.from('{}'), headers: { 'content-type': 'application/json; charset=x' } }, []],
  ['a blob', { body: new Blob(['{}']) }, []],
  ['a web stream', { body: new ReadableStream() }, []],
])('%s', (_, response, keywords) => {
  expect(keywordsOf(check(user, response, { onWarning() {} }))).toEqual(keywords)
})

describe("another library's schema that passes what it would have changed", () => {
  function warningsOf(schema, body) {
    const warnings = []
    const route = compileRequest({ responses: { 200: schema } }, { onWarning: (warning) => warnings.push(warning) })
    for (const _ of [1, 2]) expect(route.validateResponse({ status: 200, body }).ok).toBe(true)
    return warnings
  }

  test.each([
    { name: 'a default', schema: z.object({ role: z.string().default('guest') }), body: {}, at: '/role' },
    { name: 'coercion', schema: z.array(z.object({ id: z.coerce.number() })), body: [{ id: '1' }], at: '/0/id' },
    { name: 'stripping', schema: z.object({}), body: { hash: 'a' }, at: '/hash' },
  ])('by $name gets one warning', ({ schema, body, at }) => {
    expect(warningsOf(schema, body)).toMatchObject([
      { code: 'GATEPOST_RESPONSE_DIFFERS', part: '200 response', reason: expect.stringContaining(`"${at}"`) },
    ])
  })

  test('a default that is not needed, or text that is read as a date, gets none', () => {
    const schema = z.object({ role: z.string().default('guest'), at: z.coerce.date(), note: z.string().optional() })
    expect(warningsOf(schema, { role: 'admin', at: new Date(0) })).toEqual([])
  })
})

test('async checks need validateResponseAsync', async () => {
  const formats = { known: { async: true, validate: async (text) => text === 'ada' } }
  const route = compileRequest({ responses: { 200: object({ id: { format: 'known' } }) } }, { formats })
  expect(() => route.validateResponse({ status: 200, body: { id: 'ada' } })).toThrow('Use validateResponseAsync()')
  expect(await route.validateResponseAsync({ status: 200, body: { id: 'ada' } })).toEqual({ ok: true })
  expect(keywordsOf(await route.validateResponseAsync({ status: 200, body: { id: 'bob' } }))).toEqual(['format'])
  expect(route.validate({}).ok).toBe(true)
})

test('the error has the details, and its printed forms have none', () => {
  const body = { id: 'secret' }
  const { error } = check(user, { status: 201, body })
  expect(error).toBeInstanceOf(ResponseValidationError)
  expect(error).toMatchObject({ status: 500, responseStatus: 201, issues: [{ in: 'response', pointer: '/id' }] })
  expect(error.payload).toBe(body)
  expect(error.stack + JSON.stringify(error)).not.toMatch(/secret|integer|issues/)
  expect(JSON.stringify({ ...error })).not.toContain('secret')
})

test('instanceof holds for an error from another copy of the package', async () => {
  vi.resetModules()
  const copy = await import('@gatepost/validator-core')
  expect(copy.ResponseValidationError).not.toBe(ResponseValidationError)
  expect(check(user, { body: {} }).error).toBeInstanceOf(copy.ResponseValidationError)
})

describe('under filterResponses', () => {
  const options = { filterResponses: true }
  const numbers = { properties: { kept: { type: 'array', items: { type: ['number', 'string'] } } } }

  test('the result has the text to send, if there is JSON to filter', () => {
    expect(check(user, { body: { id: 1, hash: 'a' } }, options)).toEqual({ ok: true, text: '{"id":1}' })
    expect(check(user, { body: 'Done', headers: { 'content-type': 'text/plain' } }, options)).toEqual({ ok: true })
  })

  test('numbers in text keep their digits, and strings that look like them stay strings', () => {
    const kept = '[0.1000000000000000055511,-9007199254740993,1E+2,"1e5 \\" 12345678901234567890"]'
    expect(check(numbers, { body: `{"gone": 5, "kept": ${kept}}` }, options).text).toBe(`{"kept":${kept}}`)
  })

  test.runIf('rawJSON' in JSON)('raw JSON is checked as what it spells', () => {
    const body = { id: JSON.rawJSON('9007199254740993') }
    expect(check(user, { body }, options).text).toBe('{"id":9007199254740993}')
    expect(check(user, { body }).ok).toBe(true)
  })

  test("a writeOnly property in another library's schema is dropped, and its refinements are missed aloud", () => {
    const onWarning = vi.fn()
    const schema = z.object({ id: z.number(), pin: z.string().meta({ writeOnly: true }) })
    expect(check(schema, { body: { id: 1, pin: 'a' } }, { ...options, onWarning }).text).toBe('{"id":1}')
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'GATEPOST_WRITE_ONLY', part: 'default response' }]])
  })

  test('an adapter that cannot replace a body gets an error', () => {
    const gate = createGate({ get() {}, set() {}, body() {} }, { responses: { 200: user } }, options)
    const response = { statusCode: 200, getHeaders: () => ({}), setHeader() {}, removeHeader() {} }
    expect(gate.watch({}, response)({ body: { id: 1, hash: 'a' } }).message).toContain('cannot filter')
    expect(response.statusCode).toBe(500)
  })
})

test('without filtering, a value that JSON cannot write is the error that JSON gives', () => {
  const cyclic = { id: 1 }
  for (const body of [{ id: 1n }, Object.assign(cyclic, { cyclic })])
    expect(() => check(user, { body })).toThrow(TypeError)
})
