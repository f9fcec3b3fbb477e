import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import cookie from '@fastify/cookie'
import supertest from 'supertest'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { expressVersions, fastifyVersions, frameworks, koaVersions, listen } from './frameworks.ts'
import { senders } from './senders.ts'

const user = { type: 'object', properties: { id: { type: 'integer' } }, required: ['id'], additionalProperties: false }
const responses = { default: user }
const wrong = { id: 'secret' }
const slowUser = z.object({ id: z.unknown().refine((id) => delay(2, id === 1)) })
const timings = [
  ['at once', responses],
  ['after an async check', { default: slowUser }],
]

function expectRefusal(response, errors) {
  expect(response.status).toBe(500)
  expect(response.text + JSON.stringify(response.headers)).not.toMatch(/secret|integer|"\/id|issues|payload/)
  expect(errors.map(({ name }) => name)).toEqual(['ResponseValidationError'])
}

describe.each(frameworks)('$name', ({ family, adapter, serve }) => {
  const { validate, ResponseValidationError } = adapter
  const send = (response, parts) => senders[family](response, { status: 200, headers: {}, ...parts })
  const sending = (parts, options = {}) =>
    serve({ checks: [validate({ responses })], handler: (_, response) => send(response, parts), ...options })
  const json = { 'content-type': 'application/json' }

  test('checks the JSON as the client gets it', async () => {
    const schema = {
      properties: { at: { type: 'string', format: 'date-time' }, price: { const: '5 €' } },
      maxProperties: 2,
    }
    const body = { at: new Date(0), price: { toJSON: () => '5 €' }, gone: undefined }
    const { client } = await serve({ checks: [validate({ responses: { 200: schema } })], handler: () => body })
    expect((await client.get('/x').expect(200)).text).toBe('{"at":"1970-01-01T00:00:00.000Z","price":"5 €"}')
  })

  test("never sends what a schema's defaults or stripping would make", async () => {
    const schema = z.object({ role: z.string().default('guest') })
    const { client } = await serve({
      checks: [validate({ responses: { 200: schema } }, { onWarning() {} })],
      handler: () => ({ id: 1 }),
    })
    await client.get('/x').expect(200, { id: 1 })
  })

  test.each([true, false])('a mismatch is a 500 that tells nothing (problemDetails: %s)', async (problemDetails) => {
    const { client, errors } = await sending({ status: 201, body: wrong }, { problemDetails })
    expectRefusal(await client.get('/x'), errors)
    expect(errors[0]).toBeInstanceOf(ResponseValidationError)
    expect(errors[0]).toMatchObject({ responseStatus: 201, issues: [{ pointer: '/id', keyword: 'type' }] })
    expect(errors[0].payload).toBe(wrong)
  })

  test("drops the handler's headers", async () => {
    const headers = { etag: '"secret"', location: '/secret', 'set-cookie': 'a=secret', 'content-length': '15' }
    const before = (_, response) => void (response.set ?? response.header).call(response, 'set-cookie', ['b=kept'])
    const { client, errors } = await sending({ status: 404, headers, body: wrong }, { before })
    const response = await client.get('/x')
    expectRefusal(response, errors)
    expect(Number(response.headers['content-length'])).toBe(Buffer.byteLength(response.text))
    // Koa's own handler clears every header.
    expect(response.headers['set-cookie']).toEqual(family === 'koa' ? undefined : ['b=kept'])
  })

  test.each([String, Buffer.from])('checks JSON that is sent as content (%o)', async (make) => {
    await (await sending({ headers: json, body: make('{"id":1}') })).client.get('/x').expect(200, { id: 1 })
    const { client, errors } = await sending({ headers: json, body: make(JSON.stringify(wrong)) })
    expectRefusal(await client.get('/x'), errors)
  })

  test.each([
    ['text', () => ({ body: 'hello' })],
    ['bytes', () => ({ body: Buffer.from('hello') })],
    ['a stream', () => ({ headers: json, body: Readable.from(['{}']) })],
    ['204', () => ({ status: 204, body: wrong })],
    ['304', () => ({ status: 304, body: wrong })],
  ])('%s passes untouched', async (_, make) => {
    const parts = make()
    const { client, errors } = await sending(parts, { checks: [validate({ responses }, { onWarning() {} })] })
    await client.get('/x').expect(parts.status ?? 200)
    expect(errors).toEqual([])
  })

  describe('warnings', () => {
    const raw = (response) => {
      if (family === 'koa') response.respond = false
      return response.raw ?? response.res ?? response
    }
    const sends = (make) => (response) => send(response, make())
    const text = JSON.stringify(wrong)

    async function warningsOf(answer, spec = { responses }) {
      const warnings = []
      const checks = [validate(spec, { onWarning: (warning) => warnings.push(warning) })]
      const setup = (app) => app.disable?.('x-powered-by') && undefined
      const { client, errors } = await serve({
        route: '/:id',
        checks,
        setup,
        handler: (_, response) => void answer(response),
      })
      for (const path of ['/1?token=a', '/2']) await client.get(path)
      expect(errors).toEqual([])
      return warnings
    }

    test.each([
      { name: 'a stream', answer: sends(() => ({ headers: json, body: Readable.from([text]) })), says: 'streamed' },
      { name: 'writeHead', answer: (response) => raw(response).writeHead(200, json).end(text), says: 'streamed' },
      {
        name: 'compressed bytes',
        answer: sends(() => ({ headers: { ...json, 'content-encoding': 'gzip' }, body: gzipSync(text) })),
        says: 'compressed',
      },
      { name: 'text without a type', answer: sends(() => ({ body: text })), says: 'Content-Type' },
      { name: 'bytes without a type', answer: sends(() => ({ body: Buffer.from(text) })), says: 'Content-Type' },
    ])('JSON that leaves unchecked as $name gets one', async ({ answer, says }) => {
      expect(await warningsOf(answer)).toMatchObject([
        {
          code: 'GATEPOST_RESPONSE_UNCHECKED',
          part: 'default response',
          message: expect.stringMatching(`GET /1, .*${says}`),
        },
      ])
    })

    test.each([
      { name: 'checked JSON', answer: sends(() => ({ body: { id: 1 } })) },
      { name: 'text', answer: sends(() => ({ body: '[draft] hello' })) },
      { name: 'a stream of text', answer: sends(() => ({ body: Readable.from(['hello']) })) },
      {
        name: 'a status without a schema',
        answer: sends(() => ({ headers: json, body: Readable.from([text]) })),
        spec: { responses: { 404: user } },
      },
    ])('$name gets none', async ({ answer, spec }) => {
      expect(await warningsOf(answer, spec)).toEqual([])
    })
  })

  test('what was checked is sent, whatever changes while the check waits', async () => {
    const changes = {
      express: (res) => res.status(201).type('html').write('more'),
      koa: (ctx) => Object.assign(ctx, { status: 201, body: Object.assign(ctx.body, wrong), type: 'html' }),
      fastify: (reply) => reply.code(201).type('text/html'),
    }
    let change = () => {}
    const changing = z.object({
      id: z.number().refine(() =>
        delay(1)
          .then(change)
          .then(() => true),
      ),
    })
    const handler = (_, response) => {
      change = () => void changes[family](response)
      send(response, { body: { id: 1 } })
    }
    const { client } = await serve({ checks: [validate({ responses: { 200: changing, 201: false } })], handler })
    const response = await client.get('/x').expect(200, { id: 1 }).expect('content-type', /json/)
    expect(response.res.statusMessage).toBe('OK')
  })

  test('HEAD passes untouched', async () => {
    await (await sending({ body: wrong })).client.head('/x').expect(200)
  })

  describe.each(timings)('%s', (_, responses) => {
    const checks = [validate({ responses })]

    test('sends a match with its status and headers', async () => {
      const { client } = await sending({ status: 201, headers: { location: '/1' }, body: { id: 1 } }, { checks })
      await client.get('/x').expect(201, { id: 1 }).expect('location', '/1')
    })

    test('refuses a response that is sent from a callback', async () => {
      const handler = (_, response) =>
        new Promise((resolve) => setTimeout(() => resolve(send(response, { body: wrong })), 1))
      const { client, errors } = await serve({ checks, handler })
      expectRefusal(await client.get('/x'), errors)
    })

    test('onResponseMismatch is told, and the response goes', async () => {
      const onResponseMismatch = vi.fn(() => Promise.reject(new Error('The log is down.')))
      const { client, handled } = await sending(
        { body: wrong },
        { checks: [validate({ responses }, { onResponseMismatch })] },
      )
      await client.get('/x').expect(200, wrong)
      expect(onResponseMismatch).toHaveBeenCalledOnce()
      const [error, context] = onResponseMismatch.mock.calls[0]
      expect([error.payload === wrong, context === handled[0]]).toEqual([true, true])
    })

    test('two validators raise one error', async () => {
      const { client, errors } = await sending({ body: wrong }, { checks: [...checks, validate({ responses })] })
      expectRefusal(await client.get('/x'), errors)
    })
  })

  test('the second of two validators is heard too', async () => {
    const checks = [validate({ responses: { 200: true } }), validate({ responses })]
    const { client, errors } = await sending({ body: wrong }, { checks })
    expectRefusal(await client.get('/x'), errors)
  })

  test.each([false, true])('a check that throws is a server error (async: %s)', async (async) => {
    const failure = new Error('The database is down.')
    const fail = () => {
      throw failure
    }
    const keywords = [{ keyword: 'known', async, validate: async ? async () => fail() : fail }]
    const { client, errors } = await sending(
      { body: wrong },
      { checks: [validate({ responses: { 200: { known: true } } }, { keywords })] },
    )
    expect((await client.get('/x').expect(500)).text).not.toContain('secret')
    expect(errors).toEqual([failure])
  })

  test('the problem response is not checked, whichever validator refuses', async () => {
    const query = { required: ['page'] }
    for (const checks of [[validate({ query, responses })], [validate({ responses }), validate({ query })]]) {
      const { client } = await sending({ body: { id: 1 } }, { checks })
      expect((await client.get('/x').expect(400)).body.issues).toHaveLength(1)
    }
  })

  test("the response to a handler's error is not checked", async () => {
    const handler = () => Promise.reject(new adapter.ValidationError([], { status: 409 }))
    const { client } = await serve({ checks: [validate({ responses })], handler })
    await client.get('/x').expect(409)
    await client.post('/x').expect(409)
  })
})

describe.each(expressVersions)('$name alone', ({ library: express, adapter: { validate } }) => {
  test('a later route that gets the request answers for itself', async () => {
    const app = express()
    app.get('/users/:id', validate({ responses }), (_req, _res, next) => next('route'))
    app.get('/users/me', (_, res) => res.json({ me: true }))
    await supertest(await listen(createServer(app)))
      .get('/users/me')
      .expect(200, { me: true })
  })

  async function start(build) {
    const app = express()
    const errors = []
    build(app)
    app.use((error, _req, _res, next) => next(errors.push(error) && error))
    return { app, errors, client: supertest(await listen(createServer(app))) }
  }
  const route = (handler, spec = { responses }) =>
    start((app) => app.get('/', validate(spec, { onWarning() {} }), handler))

  describe('whichever way the request takes', () => {
    const check = validate({ responses })
    const answer = (_, res) => res.json(wrong)
    const pass = (_req, _res, next) => next()
    const skip = (_req, _res, next) => next('route')
    const router = () => express.Router().get('/x', answer)
    const behind = (inner) => (req, res, next) => inner(req, res, next)

    test.each([
      { name: 'an earlier route, then use()', build: (app) => app.all('/x', pass).use(check).get('/x', answer) },
      { name: 'an earlier checked route', build: (app) => app.all('/x', check, pass).use(check).get('/x', answer) },
      { name: 'a sub-router', build: (app) => app.get('/x', check, router()) },
      { name: 'a sub-app', build: (app) => app.get('/x', check, pass, express().get('/x', answer)) },
      { name: 'a wrapped sub-router', build: (app) => app.get('/x', behind(check), behind(router())) },
      {
        name: 'a sub-router that passes it back',
        build: (app) => app.get('/x', check, express.Router().get('/x', pass), answer),
      },
      {
        name: 'a route of validators alone',
        build: (app) => app.all('/x', check, validate({ query: {} })).get('/x', answer),
      },
    ])('the response is checked with $name', async ({ build }) => {
      const { client, errors } = await start(build)
      // The first request changes the route.
      for (const _ of [1, 2]) expectRefusal(await client.get('/x'), errors.splice(0))
    })

    test.each([
      { name: 'next()', build: (app) => app.get('/x', check, pass).get('/x', answer) },
      { name: "next('route') to a router", build: (app) => app.get('/x', check, skip, answer).use(router()) },
    ])('a later route answers for itself after $name', async ({ build }) => {
      const { client } = await start(build)
      for (const _ of [1, 2]) await client.get('/x').expect(200, wrong)
    })
  })

  test.each(timings)('checks JSON that is given to end(), %s', async (_, responses) => {
    const ending = (...parameters) => route((_, res) => res.type('json').end(...parameters), { responses })
    await (await ending('{"id":1}')).client.get('/').expect(200, { id: 1 })
    await (await ending(btoa('{"id":1}'), 'base64')).client.get('/').expect(200, { id: 1 })
    await (await ending()).client.get('/').expect(200)
    const { client, errors } = await ending(JSON.stringify(wrong))
    expectRefusal(await client.get('/'), errors)
  })

  test('sees what the json replacer makes', async () => {
    const { app, client } = await route((_, res) => res.json({ id: 1, hash: 'secret' }))
    await client.get('/').expect(500)
    app.set('json replacer', (key, value) => (key === 'hash' ? undefined : value))
    await client.get('/').expect(200, { id: 1 })
  })

  test.each(['/', '/?callback=show'])('checks jsonp at %s', async (url) => {
    await (await route((_, res) => res.jsonp({ id: 1 }))).client.get(url).expect(200, /\{"id":1\}/)
    const { client, errors } = await route((_, res) => res.jsonp(wrong))
    expectRefusal(await client.get(url), errors)
  })

  test('json(undefined) is a missing body', async () => {
    const { client, errors } = await route((_, res) => res.json(undefined))
    expectRefusal(await client.get('/'), errors)
  })

  test('files, redirects and bare statuses pass', async () => {
    const file = fileURLToPath(new URL('../turbo.json', import.meta.url))
    await (await route((_, res) => res.sendFile(file))).client.get('/').expect(200).expect('content-type', /json/)
    await (await route((_, res) => res.redirect('/there'))).client.get('/').expect(302)
    await (await route((_, res) => res.sendStatus(404))).client.get('/').expect(404)
  })

  describe.each(timings)('%s', (_, responses) => {
    test.each([
      ['end()', (body) => (_, res) => res.json(body).end()],
      ['next()', (body) => (_, res, next) => res.json(body) && next()],
    ])('a handler may go on with %s', async (_, answering) => {
      await (await route(answering({ id: 1 }), { responses })).client.get('/').expect(200, { id: 1 })
      expect((await (await route(answering(wrong), { responses })).client.get('/').expect(500)).text).not.toContain(
        'secret',
      )
    })
  })

  test.each([
    ['at once', (answer) => answer()],
    ['in a microtask', queueMicrotask],
    ['on the next tick', process.nextTick],
  ])("the route's own error handler may answer %s", async (_, schedule) => {
    const onError = (error, _req, res, _next) => schedule(() => res.json({ code: error.code }))
    const { client } = await start((app) => app.get('/', validate({ responses }), (_, res) => res.json(wrong), onError))
    await client.get('/').expect(500, { code: 'GATEPOST_RESPONSE_VALIDATION' })
  })

  test('an error during an async check does not let a mismatch out', async () => {
    const handler = (_, res, next) => res.json(wrong) && next(new Error('Too late.'))
    const onError = (_error, _req, res, _next) => res.status(503).end()
    const { client } = await start((app) =>
      app.get('/', validate({ responses: { 200: slowUser } }), handler).use(onError),
    )
    expect((await client.get('/').expect(500)).text).not.toContain('secret')
  })

  test('as app-level middleware, the error reaches the router that answered', async () => {
    const router = express.Router().get('/', (_, res) => res.json(wrong))
    router.use((_error, _req, res, _next) => res.status(502).json('from the router'))
    const { client } = await start((app) => app.use(validate({ responses }), router))
    await client.get('/').expect(502, '"from the router"')
  })

  test('the route keeps its methods, and grows only once', async () => {
    let stack = []
    const { client } = await route((req, res) => {
      stack = req.route.stack
      res.json({ id: 1 })
    })
    for (const method of ['get', 'head', 'get']) await client[method]('/').expect(200)
    expect(stack).toHaveLength(3)
    await client.post('/').expect(404)
  })

  test('a route without responses keeps its response as it is', async () => {
    const { client } = await route((_, res) => res.json(Object.hasOwn(res, 'send')), { query: {} })
    await client.get('/').expect(200, 'false')
  })
})

describe.each(koaVersions)('$name alone', ({ serve, adapter: { validate } }) => {
  const checks = [validate({ responses })]

  test("the app's error event is emitted", async () => {
    const emitted = []
    const setup = (app) => app.on('error', (error) => emitted.push(error))
    const { client } = await serve({ checks, setup, handler: () => wrong })
    expectRefusal(await client.get('/x'), emitted)
  })

  test('error middleware that sets no body does not send the refused one', async () => {
    const setup = (app) => app.use((_, next) => next().catch(() => {}))
    const { client } = await serve({ checks, setup, handler: () => wrong })
    await client.get('/x').expect(500, 'Internal Server Error')
  })
})

describe.each(fastifyVersions)('$name alone', ({ library: fastify, major, adapter: { validate } }) => {
  const preHandler = validate({ responses })
  const answer = (app) => app.inject('/').then(({ statusCode, body }) => [statusCode, body])
  const id = { type: 'object', properties: { id: { type: 'integer' } } }

  test.each([
    ['a response schema', (app) => app, { schema: { response: { 200: id } } }],
    [
      'a schema by media type',
      (app) => app,
      { schema: { response: { 200: { content: { 'application/json': { schema: id } } } } } },
    ],
    ['a reply serializer', (app) => app.setReplySerializer(() => '{"id":1}'), {}],
    ['a preSerialization hook', (app) => app.addHook('preSerialization', async () => ({ id: 1 })), {}],
  ])('sees what %s makes', async (_, setup, options) => {
    const app = fastify()
    setup(app)
    app.get('/', { preHandler, ...options }, (_, reply) => reply.type('application/json').send({ id: '1', hash: 'a' }))
    expect(await answer(app)).toEqual([200, '{"id":1}'])
  })

  test('refuses what a serializer has spoilt', async () => {
    const schema = { response: { 200: { type: 'object', properties: { id: { type: 'string' } } } } }
    expect((await answer(fastify().get('/', { preHandler, schema }, () => ({ id: 1 }))))[0]).toBe(500)
  })

  test('a schema for the 500 gets no details, and the error is logged', async () => {
    const lines = []
    const app = fastify({ logger: { level: 'error', stream: { write: (line) => lines.push(JSON.parse(line)) } } })
    const properties = { message: {}, statusCode: {}, issues: {}, payload: {} }
    const schema = {
      response: { 500: { type: 'object', properties, required: ['message'], additionalProperties: true } },
    }
    const [status, body] = await answer(app.get('/', { preHandler, schema }, () => wrong))
    expect([status, JSON.parse(body).message]).toEqual([500, 'The response does not match its schema.'])
    expect(body).not.toMatch(/secret|issues|payload/)
    expect(lines).toMatchObject([{ err: { code: 'GATEPOST_RESPONSE_VALIDATION', issues: [{ pointer: '/id' }] } }])
  })

  test.each(timings)('an async handler may send without returning the reply, %s', async (_, responses) => {
    const sending = (body) =>
      fastify()
        .addHook('onError', () => delay(2))
        .get('/', { preHandler: validate({ responses }) }, async (_, reply) => void reply.send(body))
    expect(await answer(sending({ id: 1 }))).toEqual([200, '{"id":1}'])
    expect(await answer(sending(wrong))).toEqual([500, expect.stringContaining('GATEPOST_RESPONSE_VALIDATION')])
  })

  test('an error may overtake an async check', async () => {
    const app = fastify().get('/', { preHandler: validate({ responses: { 200: slowUser } }) }, async (_, reply) => {
      reply.send(wrong)
      throw new Error('Too late.')
    })
    expect(await answer(app)).toEqual([500, expect.stringContaining('Too late.')])
    await delay(10)
  })

  // The installed plugin asks for Fastify 5.
  test.runIf(major === 5).each(timings)("a mismatch drops the handler's cookies, %s", async (_, responses) => {
    const app = await fastify().register(cookie)
    app.addHook('preHandler', async (_, reply) => void reply.setCookie('a', 'kept'))
    app.get('/', { preHandler: validate({ responses }) }, (_, reply) =>
      reply.setCookie('a', 'secret').setCookie('b', 'secret').send(wrong),
    )
    expect(await app.inject('/')).toMatchObject({ statusCode: 500, cookies: [{ name: 'a', value: 'kept' }] })
  })

  test('other requests to the route are left alone', async () => {
    const sometimes = (request, reply, done) => (request.query.check ? preHandler(request, reply, done) : done())
    const app = fastify().get('/', { preHandler: sometimes }, () => wrong)
    expect((await app.inject('/?check=1')).statusCode).toBe(500)
    expect((await app.inject('/')).statusCode).toBe(200)
  })
})
