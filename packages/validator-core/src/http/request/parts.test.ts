import { STATUS_CODES } from 'node:http'
import { Readable } from 'node:stream'
import { compileRequest, SchemaError } from '@gatepost/validator-core'
import { mergeOptions } from '@gatepost/validator-core/adapter'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { keywordsIn, messagesIn } from '../../test-support/reports.ts'

const integer = { type: 'integer' }
const counts = { type: 'object', properties: { n: integer, all: { type: 'array', items: integer } }, required: ['n'] }

function warningsOf(spec, options?) {
  const codes = []
  compileRequest(spec, { ...options, onWarning: ({ code }) => codes.push(code) })
  return codes
}

describe('collections', () => {
  const entries = [
    ['n', '1'],
    ['all', '2'],
    ['all', '3'],
  ]
  const formData = new FormData()
  for (const [name, value] of entries) formData.append(name, value)

  test.each([
    { part: 'query', sent: new URLSearchParams(entries) },
    { part: 'headers', sent: new Headers(entries) },
    { part: 'params', sent: new Map(Object.entries({ n: '1', all: ['2', '3'] })) },
    { part: 'body', sent: new URLSearchParams(entries) },
    { part: 'body', sent: formData },
    { part: 'body', sent: new Map(Object.entries({ n: 1, all: [2, 3] })) },
  ])('$sent.constructor.name is read as $part', ({ part, sent }) => {
    expect(compileRequest({ [part]: counts }).validate({ [part]: sent }).value[part]).toEqual({ n: 1, all: [2, 3] })
  })

  test('Headers give the media type and the language', () => {
    const route = compileRequest({ body: counts }, { languages: { de: { type: 'de' } } })
    const headers = new Headers({ 'Content-Type': 'application/x-www-form-urlencoded', 'Accept-Language': 'de' })
    expect(route.validate({ headers, body: { n: '1' } }).value.body).toEqual({ n: 1 })
    expect(messagesIn(route.validate({ headers, body: { n: 'a' } }))).toEqual(['/n de'])
  })

  test('a schema that asks for the collection gets it', () => {
    expect(compileRequest({ body: z.instanceof(FormData) }).validate({ body: formData }).value.body).toBe(formData)
  })

  test('a file in FormData is no text, at any depth, but may be asked for', () => {
    const photo = new File(['a'], 'a.png')
    const body = new FormData()
    body.append('photo', photo)
    expect(compileRequest({ body: z.object({ photo: z.file() }) }).validate({ body }).ok).toBe(true)
    const route = compileRequest({
      type: 'object',
      properties: { user: { properties: { address: { type: 'object' } } } },
    })
    const headers = { 'content-type': 'multipart/form-data; boundary=b' }
    expect(keywordsIn(route.validate({ headers, body: { user: { address: photo } } }))).toEqual(['/user/address type'])
  })
})

test.each([
  { schema: { required: ['id'] }, user: undefined, ok: false },
  { schema: { required: ['id'] }, user: null, ok: false },
  { schema: { anyOf: [{ required: ['id'] }, { required: ['key'] }] }, user: undefined, ok: false },
  { schema: { minItems: 1 }, user: undefined, ok: false },
  { schema: { pattern: '^a' }, user: undefined, ok: false },
  { schema: { properties: { id: integer } }, user: undefined, ok: true },
  { schema: { anyOf: [{ type: 'null' }, { required: ['id'] }] }, user: null, ok: true },
])('an extra that is $user under $schema passes: $ok', ({ schema, user, ok }) => {
  expect(compileRequest({ extra: { user: schema } }).validate({ user }).ok).toBe(ok)
})

test.each([
  { name: 'as a part', wrap: (module) => ({ body: module }) },
  { name: 'as a response', wrap: (module) => ({ responses: { 200: module } }) },
  { name: 'as a description', wrap: (module) => module },
])('a module is refused $name', async ({ wrap }) => {
  const namespace = await import('data:text/javascript,export default { required: ["a"] }')
  const compiled = Object.defineProperty({ default: counts }, '__esModule', { value: true })
  for (const module of [namespace, compiled])
    expect(() => compileRequest(wrap(module), { strict: false })).toThrow('import * as')
})

test('a module whose exports are the parts describes a route', async () => {
  const spec = await import('data:text/javascript,export const query = { required: ["a"] }')
  expect(keywordsIn(compileRequest(spec).validate({}))).toEqual(['/a required'])
})

test('two spellings of one media type cannot have two schemas', () => {
  expect(() => compileRequest({ body: { content: { 'text/a; v=1': counts, 'Text/A;v="1"': integer } } })).toThrow(
    SchemaError,
  )
})

test('one route keeps many content types apart', () => {
  const route = compileRequest({
    body: { content: { 'application/json': { const: 1 }, 'application/json; v=2': { const: 2 } } },
  })
  for (let index = 0; index < 100; index++) {
    const body = 1 + (index % 2)
    expect(
      route.validate({ headers: { 'content-type': `application/json; n=${index % 40}; v=${body}` }, body }).ok,
    ).toBe(true)
  }
})

test.each([
  { name: 'an offset', field: { format: 'date-time' }, text: '2026-01-02T03:04:05 02:00', isAdvised: true },
  { name: 'a list', field: { type: 'array', items: { pattern: '^\\+' } }, text: ' 1', isAdvised: true },
  { name: 'a date that is wrong anyway', field: { format: 'date-time' }, text: '2026-01-02 03:04', isAdvised: false },
])('a space in a query is blamed on a plus sign where that is the cause: $name', ({ field, text, isAdvised }) => {
  const [message] = messagesIn(
    compileRequest({ query: { properties: { field } } }).validate({ query: { field: text } }),
  )
  expect(message.includes('%2B')).toBe(isAdvised)
})

test("another library's issue gets that advice too, but JSON does not", () => {
  const schema = z.object({ at: z.iso.datetime({ offset: true }) })
  const sent = { at: '2026-01-02T03:04:05 02:00' }
  const messages = messagesIn(compileRequest({ query: schema, body: schema }).validate({ query: sent, body: sent }))
  expect(messages.map((message) => message.includes('%2B'))).toEqual([true, false])
})

test.each([
  { spec: { body: { required: ['a'] } }, codes: ['GATEPOST_UNTYPED_BODY'] },
  { spec: { body: { items: integer } }, codes: ['GATEPOST_UNTYPED_BODY'] },
  { spec: { body: { allOf: [counts, { required: ['a'] }] } }, codes: [] },
  { spec: { body: {} }, codes: [] },
  { spec: { query: { required: ['a'] } }, codes: [] },
  { spec: { body: { content: { 'multipart/form-data': { required: ['a'] } } } }, codes: [] },
  { spec: { body: z.object({}) }, options: { unknownKeys: 'reject' }, codes: ['GATEPOST_FOREIGN_UNKNOWN_KEYS'] },
  { spec: { body: z.object({}), query: counts }, options: { unknownKeys: { query: 'reject' } }, codes: [] },
])('warns at start-up of $codes (%#)', ({ spec, options, codes }) => {
  expect(warningsOf(spec, options)).toEqual(codes)
})

test('an onWarning that rejects does not end the process', async () => {
  const unhandled = vi.fn()
  process.on('unhandledRejection', unhandled)
  compileRequest({ required: ['a'] }, { onWarning: () => Promise.reject(new Error('no log')) })
  await new Promise(setImmediate)
  process.off('unhandledRejection', unhandled)
  expect(unhandled).not.toHaveBeenCalled()
})

test('the route key "servers" is sent to the OpenAPI document', () => {
  expect(() => compileRequest({ body: counts, servers: [] })).toThrow(/OpenAPI/)
})

test.each([402, 410, 424, 428, 429, 451, 503])("a problem's title is the phrase of status %i", (status) => {
  expect(compileRequest(counts, { status }).validate({}).error.toJSON().title).toBe(STATUS_CODES[status])
})

test('merged options keep the identity of their schemas where they can', () => {
  const shared = { schemas: { counts } }
  expect(mergeOptions(shared, { schemas: { counts } }).schemas).toBe(shared.schemas)
  const [first, second] = [1, 2].map(() => mergeOptions(shared, { schemas: { integer } }).schemas)
  expect(first).toEqual({ counts, integer })
  expect(second).toBe(first)
})

describe('what is not yet data', () => {
  const optional = { type: 'object', properties: { n: integer } }

  test.each(['params', 'query', 'headers', 'body', 'user'])(
    'a promise as the %s is the mistake of the caller',
    (part) => {
      const route = compileRequest(part === 'user' ? { extra: { user: optional } } : { [part]: optional })
      expect(() => route.validate({ [part]: Promise.resolve({ n: 'x' }) })).toThrow(`"${part}" is a promise`)
    },
  )

  test.each([
    { name: 'a web stream', body: new ReadableStream() },
    { name: 'a stream of Node', body: Readable.from([]) },
    { name: 'an ArrayBuffer', body: new ArrayBuffer(2) },
    { name: 'a Blob', body: new Blob(['{}']) },
    { name: 'a Buffer', body: Buffer.from('{}') },
  ])('$name is no parsed JSON', ({ body }) => {
    const onWarning = vi.fn()
    const route = compileRequest({ body: optional }, { onWarning })
    expect(route.validate({ headers: { 'content-type': 'application/json' }, body }).error.status).toBe(415)
    expect(onWarning.mock.calls[0][0].code).toBe('GATEPOST_MISSING_PARSER')
  })
})
