// What one framework does that the others do not.

import { once } from 'node:events'
import { connect, createServer } from 'node:http2'
import { json } from 'node:stream/consumers'
import { bodyParser } from '@koa/bodyparser'
import { koaBody } from 'koa-body'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { expressVersions, fastifyVersions, issuesOf, koaVersions, listen } from './frameworks.ts'
import { boolean, integer, list, object, string } from './schemas.ts'

const paging = object({ page: { ...integer, default: 1 } })
const named = object({ name: string }, ['name'])

/** Over HTTP/2, a body needs neither Content-Length nor Transfer-Encoding. */
async function expectBodiesOverHttp2(server) {
  const session = connect(await listen(server))
  onTestFinished(() => session.destroy())
  async function send(headers, text) {
    const stream = session.request({ ':method': 'POST', ':path': '/x', ...headers }).end(text)
    await once(stream, 'response')
    return json(stream)
  }
  const type = { 'content-type': 'application/json' }
  expect(await send(type, '{"page":2}')).toEqual({ page: 2 })
  expect(await send(type, '{}')).toEqual({ page: 1 })
  expect(await send({})).toMatchObject({ status: 400, detail: 'body is required' })
  expect(await send(type)).toMatchObject({ status: 400 })
  expect(await send({ 'content-type': 'application/xml' }, '<a/>')).toMatchObject({ status: 415 })
  return send
}

describe.each(expressVersions)('$name', ({ library: express, adapter: { validate }, serve }) => {
  test('the decoded query stays, can be replaced, and is seen in a sub-app', async () => {
    const inner = express().get('/', (req, res) => {
      const [first, second] = [req.query, req.query]
      req.query = { page: first.page + 1 }
      res.json([first === second, req.query])
    })
    const { client } = await serve({ setup: (app) => app.use('/inner', validate({ query: paging }), inner) })
    expect((await client.get('/inner?page=2')).body).toEqual([true, { page: 3 }])
  })

  test('the extended parser gives the same values, even for a long list', async () => {
    const sizes = Array.from({ length: 25 }, (_, index) => index)
    const query = object({ sizes: list(integer), range: object({ min: integer }), 'page[size]': integer })
    const { client } = await serve({
      checks: [validate({ query })],
      setup: (app) => app.set('query parser', 'extended'),
    })
    const { body } = await client.get(`/x?range[min]=1&page[size]=2&sizes=${sizes.join('&sizes=')}`)
    expect(body.query).toEqual({ sizes, range: { min: 1 }, 'page[size]': 2 })
  })

  test('small numeric keys, which the extended parser loses, are refused', async () => {
    const query = object({ counts: { type: 'object', additionalProperties: integer } })
    const setup = (app) => app.set('query parser', 'extended')
    const { client } = await serve({ checks: [validate({ query })], setup })
    expect(issuesOf(await client.get('/x?counts[7]=1'))).toEqual(['query /counts type'])
  })

  test("the app's own query parser is respected, and so is none", async () => {
    const serveWith = (parser) =>
      serve({ checks: [validate({ query: paging })], setup: (app) => app.set('query parser', parser) })
    const own = await serveWith((text) => ({ page: text.length }))
    expect((await own.client.get('/x?abc')).body.query).toEqual({ page: 3 })
    expect((await (await serveWith(false)).client.get('/x?page=2')).body.query).toEqual({ page: 1 })
  })

  test('read keeps the params that a later route parses anew', async () => {
    const check = validate({ params: object({ id: integer }) })
    const handler = (req) => [req.params.id, check.read(req).params.id]
    const { client } = await serve({ route: '/x/:id', setup: (app) => app.use('/x/:id', check), handler })
    expect((await client.get('/x/7')).body).toEqual(['7', 7])
  })

  test('an optional param that is absent gets its default', async () => {
    const route = 'del' in express.application ? '/x/:page?' : '/x{/:page}'
    const { client } = await serve({ route, checks: [validate({ params: paging })] })
    expect((await client.get('/x')).body.params).toEqual({ page: 1 })
  })

  test('headers that Express reads itself stay usable', async () => {
    const checks = [validate({ headers: object({ Accept: list(string) }) }), express.json()]
    const handler = (req) => [req.accepts('json'), req.hostname, req.body]
    const { client } = await serve({ checks, handler, parsers: false })
    const { body } = await client.post('/x').accept('text/csv, application/json').send({ a: 1 })
    expect(body).toEqual(['json', '127.0.0.1', { a: 1 }])
  })

  test('a stray percent sign in a path is a problem', async () => {
    const { client } = await serve({ route: '/x/:id', checks: [validate({ params: object({ id: string }) })] })
    expect((await client.get('/x/50%off')).body).toMatchObject({ status: 400, detail: expect.stringContaining('%25') })
  })

  test('read survives new locals', async () => {
    const check = validate({ query: paging })
    const handler = (req, res) => Object.assign(res, { locals: {} }) && check.read(req).query
    expect((await (await serve({ checks: [check], handler })).client.get('/x')).body).toEqual({ page: 1 })
  })

  test.each(['strip', 'reject'])("a parent router's params are left alone under %s", async (unknownKeys) => {
    const check = validate({ params: object({ id: integer }) }, { unknownKeys })
    const child = express.Router({ mergeParams: true }).get('/:id', check, (req, res) => res.json(req.params))
    const { client } = await serve({ setup: (app) => app.use('/orgs/:org', child) })
    expect((await client.get('/orgs/a/7')).body).toEqual({ org: 'a', id: 7 })
  })

  test('a route with nothing async calls next at once', () => {
    const next = vi.fn()
    validate({ query: paging })({ headers: {}, query: {} }, {}, next)
    expect(next.mock.calls).toEqual([[undefined]])
  })
})

describe.each(koaVersions)('$name', ({ library: Koa, adapter: { validate, problemDetails }, serve }) => {
  test('the query keeps its types in both places, until the app assigns another', async () => {
    function handler(ctx) {
      const decoded = [ctx.query, ctx.request.query, ctx.querystring]
      ctx.query = { other: 1 }
      return [...decoded, ctx.query, ctx.querystring]
    }
    const { client } = await serve({ checks: [validate({ query: object({ all: boolean }) })], handler })
    const { body } = await client.get('/x?all=on')
    expect(body).toEqual([{ all: true }, { all: true }, 'all=on', { other: '1' }, 'other=1'])
  })

  test.each(['__proto__', 'constructor', 'toString'])('?%s finds nothing in the query cache', async (name) => {
    const handler = (ctx) => Object.entries(Object.assign(ctx.query, { written: 1 }))
    const { client } = await serve({ checks: [validate({ query: object({}) })], handler })
    expect((await client.get(`/x?${name}`)).body).toEqual([
      [name, ''],
      ['written', 1],
    ])
    expect([{}.written, Object.written, {}.toString.written]).toEqual([undefined, undefined, undefined])
  })

  test('the params are replaced in both places', async () => {
    const handler = (ctx) => [ctx.params, ctx.request.params]
    const { client } = await serve({ route: '/x/:page', checks: [validate({ params: paging })], handler })
    expect((await client.get('/x/7')).body).toEqual([{ page: 7 }, { page: 7 }])
    expect(issuesOf(await client.get('/x/%zz'))).toEqual(['params /page type'])
  })

  test('before the router and the parser, it keeps neither from working', async () => {
    const setup = (app) => app.use(validate({ params: object({}), query: paging }))
    const handler = (ctx) => [ctx.params, ctx.query, ctx.request.body]
    const { client } = await serve({ route: '/x/:id', setup, handler })
    expect((await client.post('/x/7').send({ a: 1 })).body).toEqual([{ id: '7' }, { page: 1 }, { a: 1 }])
  })

  test('a model with get and set is not taken for the cookie jar', async () => {
    const before = (ctx) => void Object.assign(ctx, { user: { role: ctx.query.role, get() {}, set() {} } })
    const checks = [validate({ extra: { user: object({ role: { const: 'admin' } }) } })]
    const { client } = await serve({ checks, before })
    await client.get('/x?role=admin').expect(200)
    expect(issuesOf(await client.get('/x?role=guest'))).toEqual(['user /role const'])
  })

  test('behind koa-body, bodies over HTTP/2', async () => {
    const app = new Koa().use(problemDetails()).use(koaBody()).use(validate(paging))
    app.use((ctx) => Object.assign(ctx, { body: ctx.request.body }))
    const send = await expectBodiesOverHttp2(createServer(app.callback()))
    expect(await send({ 'content-type': 'application/x-www-form-urlencoded' }, 'page=3')).toEqual({ page: 3 })
    expect(await send({ 'content-type': 'application/json' }, '{')).toMatchObject({ status: 400 })
    expect(await send({ 'content-type': 'application/json' }, ' '.repeat(2 ** 20 + 1))).toMatchObject({ status: 413 })
  })

  test('decoded cookies go to ctx.state, and ctx.cookies still works', async () => {
    const handler = (ctx) => [ctx.state.cookies, ctx.cookies.get('page')]
    const { client } = await serve({ checks: [validate({ extra: { cookies: paging } })], handler })
    expect((await client.get('/x').set('cookie', 'page=2')).body).toEqual([{ page: 2 }, '2'])
  })

  test('bodies over HTTP/2', async () => {
    const app = new Koa().use(problemDetails()).use(bodyParser()).use(validate(paging))
    app.use((ctx) => Object.assign(ctx, { body: ctx.request.body }))
    await expectBodiesOverHttp2(createServer(app.callback()))
  })
})

describe.each(fastifyVersions)('$name', ({ library: fastify, adapter: { validate, problemDetails }, serve }) => {
  test.each([paging, async () => paging])('the handler runs once, with the schema %o', async (query) => {
    const handler = vi.fn(async (request) => request.query)
    const app = fastify().get('/', { preHandler: validate({ query }) }, handler)
    expect((await app.inject('/?page=2')).json()).toEqual({ page: 2 })
    expect((await app.inject({ method: 'HEAD', url: '/?page=a' })).statusCode).toBe(400)
    expect(handler).toHaveBeenCalledOnce()
  })

  test('headers that an earlier hook laid over the request are seen and kept', async () => {
    const check = validate({ headers: object({ 'X-Tenant': integer }) })
    const before = (request) => Object.assign(request, { headers: { 'x-tenant': '8' } })
    const handler = (request) => [check.read(request).headers, request.headers['x-tenant']]
    const { client } = await serve({ checks: [check], before, handler })
    expect((await client.get('/x')).body).toEqual([{ 'X-Tenant': 8 }, '8'])
  })

  describe('a response schema for 400', () => {
    const requiring = (properties) => object(properties, Object.keys(properties))
    const usual = requiring({ statusCode: integer, code: string, error: string, message: string })
    const answer = (app, schema) =>
      app
        .post('/', { schema: { response: { 400: schema } }, preHandler: validate(named) }, () => 'passed')
        .inject({ method: 'POST', url: '/', payload: {} })

    test("may have Fastify's usual fields", async () => {
      expect((await answer(fastify(), usual)).json()).toEqual({
        statusCode: 400,
        code: 'GATEPOST_VALIDATION',
        error: 'Bad Request',
        message: 'body/name is required',
      })
    })

    test("may have a problem's fields", async () => {
      const schema = requiring({ status: integer, issues: list(object({ pointer: string })) })
      expect((await answer(fastify(), schema)).json()).toEqual({ status: 400, issues: [{ pointer: '/name' }] })
    })

    test('does not touch what problemDetails() sends', async () => {
      const response = await answer(fastify().setErrorHandler(problemDetails()), usual)
      expect(response.json()).toMatchObject({ status: 400, issues: [{ keyword: 'required' }] })
    })
  })

  test("other errors reach the enclosing scope's handler", async () => {
    const app = fastify().setErrorHandler((error, _request, reply) => reply.code(418).send(error.message))
    app.register(async (scope) => {
      scope.setErrorHandler(problemDetails())
      scope.get('/', { preHandler: validate({ query: paging }) }, () => Promise.reject(new Error('own')))
    })
    expect(await app.inject('/')).toMatchObject({ statusCode: 418, body: 'own' })
    expect((await app.inject('/?page=a')).json().detail).toBe('query/page must be an integer')
  })

  test("a failure of Fastify's own schema is a problem", async () => {
    const app = fastify().setErrorHandler(problemDetails())
    app.get('/', { schema: { querystring: named } }, () => 'passed')
    expect((await app.inject('/')).json()).toMatchObject({
      status: 400,
      issues: [{ in: 'query', pointer: '/name', keyword: 'required', message: 'is required' }],
    })
  })

  test("Fastify's own schema is warned of only where it describes the same part", async () => {
    const onWarning = vi.fn()
    const preHandler = validate({ query: paging, params: object({}) }, { onWarning })
    const app = fastify().get('/', { schema: { querystring: paging, headers: object({}) }, preHandler }, () => 'passed')
    await app.inject('/')
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'GATEPOST_FASTIFY_SCHEMA', part: 'query' }]])
  })

  test('as frameworkErrors, problemDetails() answers a stray percent sign', async () => {
    const app = fastify({ frameworkErrors: problemDetails() }).get('/:id', () => 'passed')
    expect((await app.inject('/50%off')).json()).toMatchObject({ status: 400, detail: expect.stringContaining('%25') })
  })

  test('bodies over HTTP/2', async () => {
    const app = fastify({ http2: true }).setErrorHandler(problemDetails())
    await app.post('/x', { preHandler: validate(paging) }, (request) => request.body).ready()
    await expectBodiesOverHttp2(app.server)
  })
})
