import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { SchemaError } from '@gatepost/validator-core'
import supertest from 'supertest'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { expressVersions, fastifyVersions, frameworks, koaVersions, listen } from './frameworks.ts'
import { senders } from './senders.ts'

const user = {
  type: 'object',
  properties: { id: { type: 'integer' }, name: { type: 'string' }, pin: { type: 'string', writeOnly: true } },
  required: ['id', 'pin'],
}
const row = () => ({ id: 1, pin: 'secret', hash: 'secret' })
const json = { 'content-type': 'application/json' }
const formats = { known: { async: true, validate: (name) => delay(1, name !== 'nobody') } }
const slowUser = { ...user, properties: { ...user.properties, name: { format: 'known' } } }

function cyclicRow() {
  const cyclic = row()
  return Object.assign(cyclic, { team: { members: [cyclic] }, version: 7n })
}

describe.each(frameworks)('$name', ({ family, adapter, serve }) => {
  const validate = adapter.createValidate({ filterResponses: true, formats })
  const send = (response, parts) => senders[family](response, { status: 200, headers: {}, ...parts })

  async function sending(parts, { responses = { 200: user }, ...options } = {}) {
    const warnings = []
    const checks = [validate({ responses }, { onWarning: (warning) => warnings.push(warning), ...options })]
    return { ...(await serve({ checks, handler: (_, response) => send(response, parts) })), warnings }
  }

  test.each([
    { name: 'a plain object', body: row() },
    { name: 'a row with toJSON', body: { dataValues: row(), toJSON: row } },
    { name: 'a row with a cycle and a bigint that are not declared', body: cyclicRow() },
    { name: 'text', headers: json, body: JSON.stringify(row(), undefined, 2) },
    { name: 'text that names a key twice', headers: json, body: '{"id":"secret","id":1}' },
    {
      name: 'bytes with their length',
      headers: { ...json, 'content-length': '26' },
      body: Buffer.from('{"id":1,"hash":"secret"}  '),
    },
  ])('only what is declared leaves $name', async ({ name, ...parts }) => {
    const { client, warnings } = await sending(parts)
    const response = await client.get('/x').expect(200).expect('content-type', /json/).expect('content-length', '8')
    expect([response.text, warnings]).toEqual(['{"id":1}', []])
  })

  test("the handler's object is not changed, and is read once", async () => {
    let reads = 0
    const body = Object.freeze(Object.defineProperty(row(), 'name', { enumerable: true, get: () => `read ${++reads}` }))
    await (await sending({ body })).client.get('/x').expect(200, { id: 1, name: 'read 1' })
    expect(reads).toBe(1)
  })

  test('bytes in another charset are sent as UTF-8, and say so', async () => {
    const body = Buffer.from(JSON.stringify({ ...row(), name: 'Zoë' }), 'utf16le')
    const { client } = await sending({ headers: { 'content-type': 'application/json; charset=utf-16le' }, body })
    await client.get('/x').expect('content-type', 'application/json; charset=utf-8').expect({ id: 1, name: 'Zoë' })
  })

  test('a +json type stays', async () => {
    const { client } = await sending({ headers: { 'content-type': 'application/hal+json' }, body: row() })
    await client
      .get('/x')
      .expect('content-type', /^application\/hal\+json/)
      .expect(200, { id: 1 })
  })

  test.each([
    { name: 'a bigint', body: { ...row(), id: 2n ** 64n + 1n } },
    { name: 'text', headers: json, body: '{"hash": 1e2, "id": 18446744073709551617}' },
  ])('no digit of $name is lost', async ({ name, ...parts }) => {
    const response = await (await sending(parts)).client.get('/x').expect(200).expect('content-type', /json/)
    expect(response.text).toBe('{"id":18446744073709551617}')
  })

  test.each([
    { body: new Date(0), text: '"1970-01-01T00:00:00.000Z"' },
    { body: { toJSON: () => null }, text: 'null' },
  ])('a value that is written as $text stays JSON', async ({ body, text }) => {
    const { client } = await sending({ body }, { responses: { 200: { type: ['string', 'null'] } } })
    expect((await client.get('/x').expect(200).expect('content-type', /json/)).text).toBe(text)
  })

  test('HEAD has the length of what GET sends', async () => {
    await (await sending({ body: row() })).client.head('/x').expect(200).expect('content-length', '8')
    await (await sending({ headers: json, body: '' })).client.head('/x').expect(200)
  })

  test('a 205 shows nothing either', async () => {
    const { client } = await sending({ status: 205, body: row() }, { responses: { '2XX': user } })
    expect((await client.get('/x').expect(205)).text).not.toContain('secret')
  })

  test('what is left is checked', async () => {
    const body = { ...row(), id: '1' }
    const { client, errors } = await sending({ body })
    expect((await client.get('/x').expect(500)).text).not.toContain('secret')
    expect(errors).toMatchObject([{ issues: [{ pointer: '/id', keyword: 'type' }] }])
    expect(errors[0].payload).toBe(body)
  })

  test('async checks are waited for', async () => {
    const named = (name) => sending({ body: Object.assign(cyclicRow(), { name }) }, { responses: { 200: slowUser } })
    await (await named('Ada')).client.get('/x').expect(200, { id: 1, name: 'Ada' })
    await (await named('nobody')).client.get('/x').expect(500)
  })

  test('a mismatch that is only reported is still filtered, or refused if it cannot be', async () => {
    const onResponseMismatch = vi.fn()
    const { client } = await sending({ body: { ...row(), id: '1' } }, { onResponseMismatch })
    await client.get('/x').expect(200, { id: '1' })
    const malformed = await sending({ headers: json, body: '{"hash":"secret"' }, { onResponseMismatch })
    expect((await malformed.client.get('/x').expect(500)).text).not.toContain('secret')
    expect(onResponseMismatch).toHaveBeenCalledTimes(2)
  })

  test.each([1n, 2n ** 64n + 1n])('two validators send what both declare (id %s)', async (id) => {
    const narrow = validate({ responses: { 200: { properties: { id: { type: 'integer' } } } } })
    const wide = validate({ responses: { 200: user } })
    const errorsOnly = validate({ responses: { '4XX': { required: ['message'] } } }, { filterResponses: false })
    for (const checks of [
      [narrow, wide],
      [wide, narrow],
      [errorsOnly, narrow],
      [narrow, errorsOnly],
    ]) {
      const { client } = await serve({ checks, handler: () => Object.assign(cyclicRow(), { id, name: 'Ada' }) })
      expect((await client.get('/x').expect(200)).text).toBe(`{"id":${id}}`)
    }
  })

  test("another library's schema filters by its JSON Schema, and still refines", async () => {
    const responses = { 200: z.object({ id: z.number().refine((id) => id > 0) }) }
    const { client, warnings } = await sending({ body: row() }, { responses })
    await client.get('/x').expect(200, { id: 1 })
    expect(warnings).toEqual([])
    await (await sending({ body: { id: 0 } }, { responses })).client.get('/x').expect(500)
    expect(() => validate({ responses: { 200: z3.object({}) } })).toThrow(SchemaError)
  })

  test.each([
    { name: 'a 2xx status with no schema', parts: { status: 201, body: row() }, code: 'GATEPOST_UNFILTERED' },
    { name: 'JSON text of another type', parts: { body: ' {"id":1}' }, code: 'GATEPOST_RESPONSE_UNCHECKED' },
    {
      name: 'lines of JSON',
      parts: { headers: { 'content-type': 'application/x-ndjson' }, body: '{"id":1}\n{"id":2}' },
      code: 'GATEPOST_RESPONSE_UNCHECKED',
    },
    {
      name: 'compressed bytes of no known type',
      parts: {
        headers: { 'content-type': 'application/octet-stream', 'content-encoding': 'gzip' },
        body: gzipSync('{"id":1}'),
      },
      code: 'GATEPOST_RESPONSE_UNCHECKED',
    },
    { name: 'an error with no schema', parts: { status: 404, body: { message: 'Gone' } } },
    { name: 'a page with no schema', parts: { status: 201, body: '<p>Done</p>' } },
    { name: 'a 204', parts: { status: 204, body: row() } },
  ])('$name is sent, with the warning $code', async ({ parts, code }) => {
    const { client, warnings } = await sending(parts)
    for (const _ of [1, 2]) await client.get('/x').expect(parts.status ?? 200)
    expect(warnings.map((warning) => warning.code)).toEqual(code ? [code] : [])
  })

  test('a status without content needs no properties', async () => {
    const responses = { 204: { description: 'Deleted' }, 304: true }
    expect((await sending({ status: 204 }, { responses })).warnings).toEqual([])
  })

  test.each(['interpreter', 'generated'])(
    'a reported mismatch shows no secret of the wrong type (%s)',
    async (engine) => {
      const properties = { pin: { anyOf: [user.properties.pin, { type: 'null' }] }, boss: user, team: { items: user } }
      const body = { pin: 4711, boss: JSON.stringify(row()), team: JSON.stringify([row()]) }
      const onResponseMismatch = vi.fn()
      const { client } = await sending({ body }, { responses: { 200: { properties } }, engine, onResponseMismatch })
      await client.get('/x').expect(200, { boss: '', team: '' })
      expect(onResponseMismatch).toHaveBeenCalledOnce()
    },
  )

  test('JSON text is a mismatch where a schema without a type describes an object', async () => {
    const responses = { 200: { properties: { boss: { properties: user.properties } } } }
    const { client, errors } = await sending({ body: { boss: JSON.stringify(row()) } }, { responses })
    await client.get('/x').expect(500)
    expect(errors[0].issues).toMatchObject([{ pointer: '/boss', keyword: 'type' }])
  })

  describe("an error handler's response", () => {
    const message = { type: 'object', properties: { message: { type: 'string' } } }
    const answer = { message: 'Gone', query: 'secret' }
    const handlingErrors = {
      express: (app) => app.use((_error, _req, res, _next) => res.status(410).json(answer)),
      koa: (app) => app.use((ctx, next) => next().catch(() => Object.assign(ctx, { body: answer, status: 410 }))),
      fastify: (app) => app.setErrorHandler((_error, _request, reply) => reply.code(410).send(answer)),
    }
    const fail = () => Promise.reject(new Error('Gone'))

    async function failing(schema, options = {}, { handler = fail, later = [] } = {}) {
      const onWarning = vi.fn()
      const checks = [validate({ responses: { 200: user, '4XX': schema } }, { onWarning, ...options }), ...later]
      const setup = vi.fn((app) => void (family === 'express' || handlingErrors[family](app)))
      const { client } = await serve({ checks, handler, setup, problemDetails: false })
      // Express's error middleware comes after the route.
      if (family === 'express') handlingErrors.express(setup.mock.calls[0][0])
      const { body } = await client.get('/x').expect(410)
      return [body, ...onWarning.mock.calls.map(([{ code }]) => code)]
    }

    test('is filtered by the schema for its status', async () => {
      expect(await failing(message)).toEqual([{ message: 'Gone' }])
    })

    test.each([
      { name: 'is a mismatch', schema: { ...message, required: ['code'] } },
      { name: 'would be emptied', schema: { type: 'object', properties: { code: {} } } },
    ])('is sent with a warning if it $name', async ({ schema }) => {
      expect(await failing(schema)).toEqual([answer, 'GATEPOST_UNFILTERED'])
    })

    test("is left alone without filtering, and for Gatepost's own errors", async () => {
      expect(await failing(message, { filterResponses: false })).toContainEqual(answer)
      expect(await failing(message, {}, { handler: () => ({}) })).toEqual([answer])
      expect(await failing(message, {}, { later: [validate({ query: { required: ['q'] } })] })).toEqual([answer])
    })
  })

  test('a stream of JSON is warned of', async () => {
    const { client, warnings } = await sending({ headers: json, body: Readable.from(['{}']) })
    await client.get('/x').expect(200)
    expect(warnings).toMatchObject([{ message: expect.stringContaining('unfiltered') }])
  })
})

describe.each(expressVersions)('$name alone', ({ library: express, adapter: { validate } }) => {
  const check = validate({ responses: { 200: user } }, { filterResponses: true })
  const get = async (app, url = '/') =>
    (
      await supertest(await listen(createServer(app)))
        .get(url)
        .expect(200)
    ).text
  const tagged = (id) => ({ ...row(), id, name: '<\u2028>' })
  const replacer = (_, value) => (typeof value === 'bigint' ? Number(value) : value)

  test.each([
    { name: 'no settings', settings: {} },
    { name: 'spaces and escapes', settings: { 'json spaces': 2, 'json escape': true } },
    { name: 'a replacer', settings: { 'json spaces': '\t', 'json escape': true, 'json replacer': replacer } },
  ])('with $name, the text is what Express writes for the filtered value', async ({ settings }) => {
    const app = express()
    for (const [name, value] of Object.entries(settings)) app.set(name, value)
    app.get('/filtered/:writer', check, (req, res) => res[req.params.writer](tagged(1n)))
    app.get('/plain/:writer', (req, res) => res[req.params.writer]({ id: 1, name: tagged().name }))
    for (const path of ['json', 'send', 'jsonp', 'jsonp?callback=show']) {
      expect(await get(app, `/filtered/${path}`)).toBe(await get(app, `/plain/${path}`))
    }
  })

  test('long digits are escaped and called back too', async () => {
    const app = express().set('json escape', true)
    app.get('/', check, (_, res) => res.jsonp(tagged(2n ** 64n)))
    expect(await get(app, '/?callback=show')).toContain(
      'show({"id":18446744073709551616,"name":"\\u003c\\u2028\\u003e"});',
    )
  })

  test('end() is filtered, and keeps its callback', async () => {
    const ended = vi.fn()
    const content = btoa(JSON.stringify(row()))
    expect(await get(express().get('/', check, (_, res) => res.type('json').end(content, 'base64', ended)))).toBe(
      '{"id":1}',
    )
    expect(ended).toHaveBeenCalledOnce()
  })

  describe('the schema describes what a wrapper has made', () => {
    const schema = { properties: { data: user }, required: ['data'] }
    const enveloped = validate({ responses: { 200: schema } }, { filterResponses: true })
    const wrap = (holder, name, change) => {
      const original = holder[name]
      holder[name] = function (body) {
        return original.call(this, change(body))
      }
    }
    const wrapping = (name, change) => (_, res, next) => next(wrap(res, name, change))
    const inJson = (data) => ({ data, hash: 'secret' })
    const inText = (text) => `{"data":${text},"hash":"secret"}`

    test.each([
      { name: 'json, earlier', build: (app) => app.use(wrapping('json', inJson), enveloped) },
      { name: 'json, later', build: (app) => app.use(enveloped, wrapping('json', inJson)) },
      { name: 'send, later', build: (app) => app.use(enveloped, wrapping('send', inText)) },
      { name: "the app's json", build: (app) => app.use(enveloped) && wrap(app.response, 'json', inJson) },
    ])('of $name', async ({ build }) => {
      const app = express()
      build(app)
      expect(await get(app.get('/', (_, res) => res.json(row())))).toBe('{"data":{"id":1}}')
    })
  })
})

describe.each(koaVersions)('$name alone', ({ serve, adapter: { validate } }) => {
  const checks = [validate({ responses: { 200: user } }, { filterResponses: true })]

  test('earlier middleware finds the filtered value', async () => {
    const setup = (app) => app.use((ctx, next) => next().then(() => Object.assign(ctx, { body: { data: ctx.body } })))
    await (await serve({ checks, setup, handler: row })).client.get('/x').expect(200, { data: { id: 1 } })
  })

  test('a body that was set before an error is filtered too', async () => {
    const setup = (app) => app.use((_, next) => next().catch(() => {}))
    const handler = (ctx) => Object.assign(ctx, { body: row() }).throw(503)
    await (await serve({ checks, setup, handler })).client.get('/x').expect(200, { id: 1 })
  })
})

describe.each(fastifyVersions)('$name alone', ({ library: fastify, adapter: { validate } }) => {
  const preHandler = validate({ responses: { 200: user } }, { filterResponses: true })
  const open = { type: 'object', additionalProperties: true }
  const leaking = () => JSON.stringify(row())

  test.each([
    { name: 'a response schema', options: { schema: { response: { 200: open } } } },
    { name: "the app's serializer", setup: (app) => app.setReplySerializer(leaking) },
    {
      name: "the reply's serializer",
      setup: (app) =>
        app.addHook('preHandler', async (_, reply) => void reply.type('application/json').serializer(leaking)),
    },
    { name: 'a preSerialization hook', setup: (app) => app.addHook('preSerialization', async () => row()) },
  ])('what $name makes is filtered', async ({ setup, options }) => {
    const app = fastify()
    setup?.(app)
    expect((await app.get('/', { preHandler, ...options }, row).inject('/')).body).toBe('{"id":1}')
  })

  test('a value that is written as something else is warned of', async () => {
    const onWarning = vi.fn()
    const preHandler = validate({ responses: { 200: user } }, { filterResponses: true, onWarning })
    const handler = (_, reply) =>
      reply
        .type('text/csv')
        .serializer((value) => Object.values(value).join())
        .send(row())
    await fastify().get('/', { preHandler }, handler).inject('/')
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'GATEPOST_RESPONSE_UNCHECKED' }]])
  })
})
