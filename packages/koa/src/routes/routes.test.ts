import { createServer } from 'node:http'
import { problemDetails, SchemaError } from '@gatepost/koa'
import { attach, routeTable } from '@gatepost/koa/routes'
import { bodyParser } from '@koa/bodyparser'
import Router from '@koa/router'
import BetterRouter from 'koa-better-router'
import RestRouter from 'koa-rest-router'
import supertest from 'supertest'
import { describe, expect, test } from 'vitest'
import { koaVersions, listen } from '../../../../test/frameworks.ts'

const integer = (name) => ({ properties: { [name]: { type: 'integer' } }, required: [name] })
const params = integer('id')
const showUser = { method: 'GET', path: '/users/:id', params }
const echo = (ctx) => {
  ctx.body = { ...ctx.params, ...ctx.query, ...ctx.request.body }
}
const routers = [
  ['@koa/router', (options) => new Router(options)],
  ['koa-better-router', (options) => BetterRouter(options).loadMethods()],
]

describe.each(koaVersions)('$name', ({ library: Koa }) => {
  async function serve(...middleware) {
    const app = Object.assign(new Koa(), { silent: true })
    for (const each of [problemDetails(), bodyParser(), ...middleware]) app.use(each)
    return supertest(await listen(createServer(app.callback())))
  }
  async function expectValidation(client, path, values = { id: 7 }) {
    await client.get(`${path}/7`).expect(200, values)
    await client.get(`${path}/x`).expect(400)
  }

  describe.each(routers)('%s', (_, makeRouter) => {
    test.each(['/users/:id', '/api/users/:id', '/users/:id/'])('attach finds %s under a prefix', async (path) => {
      const router = makeRouter({ prefix: '/api' }).get('/users/:id', echo)
      attach(router, [{ ...showUser, path }])
      await expectValidation(await serve(router.middleware()), '/API/users')
    })

    test('attach finds the root of a prefix', async () => {
      const router = makeRouter({ prefix: '/api' }).get('/', echo)
      attach(router, [{ method: 'get', path: '/', schema: params }])
      await (await serve(router.middleware())).get('/api?id=7').expect(200, { id: 7 })
    })

    test.each([
      ['a stray path', { ...showUser, path: '/user/:id' }, 'GET /user/:id. Did you mean "GET /users/:id"?'],
      ['a stray method', { ...showUser, method: 'PATCH' }, 'PATCH /users/:id'],
      ['a bad schema', { ...showUser, path: '/x', params: { typ: 1 } }, /params schema at #\/typ.*GET \/x/],
    ])('attach does nothing if there is %s', async (_, entry, message) => {
      const router = makeRouter().get('/users/:id', echo)
      expect(() => attach(router, [showUser, entry])).toThrow(message)
      await (await serve(router.middleware())).get('/users/x').expect(200, { id: 'x' })
    })

    describe.each([
      ['attach', (router, table, options) => [attach(router, table, options), router.middleware()]],
      [
        'routeTable',
        (router, table, options) => {
          const routes = routeTable(table, options)
          return [routes, routes, router.middleware()]
        },
      ],
    ])('with %s', (_, join) => {
      test('the handler has decoded params, and can read', async () => {
        const router = makeRouter().get('/users/:id', (ctx) => {
          ctx.body = [ctx.params, ctx.request.params ?? ctx.params, reader.read(ctx, 'GET /users/:id').params]
        })
        const [reader, ...middleware] = join(router, [showUser])
        await expectValidation(await serve(...middleware), '/users', [{ id: 7 }, { id: 7 }, { id: 7 }])
        expect(() => reader.read({}, 'GET /users/:id')).toThrow('has not passed')
        expect(() => reader.read({}, 'GET /users')).toThrow('no entry "GET /users"')
      })

      test('a lone schema is the query or the body, and options apply', async () => {
        const router = makeRouter().get('/a', echo).delete('/a', echo).put('/a', echo)
        const table = ['GET', 'DELETE', 'PUT'].map((method) => ({ method, path: '/a', schema: params }))
        const client = await serve(...join(router, table, { status: 422 }).slice(1))
        for (const method of ['get', 'delete']) await client[method]('/a?id=7').expect(200, { id: 7 })
        await client.put('/a').send({ id: 7 }).expect(200, { id: 7 })
        await client.put('/a?id=7').send({ name: 'a' }).expect(422)
      })

      test('responses are checked', async () => {
        const table = [{ ...showUser, responses: { 200: { properties: { id: { maximum: 7 } } } } }]
        const client = await serve(...join(makeRouter().get('/users/:id', echo), table).slice(1))
        await client.get('/users/7').expect(200)
        await client.get('/users/8').expect(500)
      })

      test('overlapping entries follow their routes', async () => {
        const router = makeRouter().get('/users/me', echo).get('/users/:id', echo)
        const table = [{ method: 'GET', path: '/users/me', query: {} }, showUser]
        const client = await serve(...join(router, table).slice(1))
        await client.get('/users/me').expect(200, {})
        await client.get('/users/%6De').expect(400)
        await expectValidation(client, '/users')
      })
    })
  })

  describe('attach', () => {
    test('works on a nested router before it is mounted, and on its parent after', async () => {
      const child = new Router({ prefix: '/v1' }).get('/users/:id', echo).get('/posts/:id', echo)
      attach(child, [showUser])
      const parent = new Router({ prefix: '/api' }).use('/:org', child.routes())
      attach(parent, [{ ...showUser, path: '/:org/v1/posts/:id' }])
      const client = await serve(parent.routes())
      for (const name of ['users', 'posts']) await expectValidation(client, `/api/a/v1/${name}`, { org: 'a', id: 7 })
    })

    test('reaches a child that is mounted already, wherever it is', async () => {
      const [child, twin] = [1, 2].map(() => new Router().get('/users/:id', echo))
      const inner = new Router().use('/v1', child.routes()).use('/twin', twin.routes())
      const outer = new Router().use('/api', inner.routes()).use(child.routes())
      attach(child, [showUser])
      const client = await serve(outer.use('/later', child.routes()).routes())
      for (const path of ['/api/v1', '', '/later']) await expectValidation(client, `${path}/users`)
      await client.get('/api/twin/users/x').expect(200)
    })

    test('holds through a later prefix()', async () => {
      const router = new Router().get('/users/:id', echo)
      attach(router, [showUser])
      await expectValidation(await serve(router.prefix('/api').routes()), '/api/users')
    })

    test('reaches a later route that an exclusive router runs instead', async () => {
      const router = new Router({ prefix: '/api', exclusive: true }).get('/users/:id', () => {})
      attach(router, [showUser])
      await expectValidation(await serve(router.get('/users/:id', echo).routes()), '/api/users')
    })

    test('works on koa-rest-router', async () => {
      const router = RestRouter({ prefix: '/api' }).resource('users', { show: echo })
      attach(router, [{ method: 'GET', path: '/users/:user', params: integer('user') }])
      await expectValidation(await serve(router.middleware()), '/api/users', { user: 7 })
    })

    test("leaves a route's other methods alone", async () => {
      const router = new Router().all('/users/:id', echo)
      attach(router, [showUser])
      const client = await serve(router.routes())
      await client.head('/users/x').expect(400)
      await client.post('/users/x').expect(200)
    })

    test.each([false, true])('decodes once for two routes of one path (exclusive: %s)', async (exclusive) => {
      const router = new Router({ exclusive }).get('/users/:id', (_, next) => next()).get('/users/:id', echo)
      const query = { properties: { at: { type: 'string', decode: 'date', default: '2030-01-01' } } }
      attach(router, [{ ...showUser, query }])
      await expectValidation(await serve(router.routes()), '/users', { id: 7, at: '2030-01-01T00:00:00.000Z' })
    })
  })

  describe('routeTable', () => {
    test('needs no router, and lets other requests by', async () => {
      const client = await serve(routeTable([showUser], { prefix: '/:org/' }), echo)
      await expectValidation(client, '/a%20b/us%65rs', { org: 'a b', id: 7 })
      await client.head('/a/USERS/x/').expect(400)
      await client.post('/a/users/x').expect(200)
      await client.get('/users/x').expect(200, {})
    })

    test('a handler gets the validated value where its router cuts the path elsewhere', async () => {
      const router = BetterRouter({ strict: true }).loadMethods().get('/:from-:to', echo).get('/:name.:type', echo)
      const table = [
        { method: 'GET', path: '/:from-:to', query: {} },
        { method: 'GET', path: '/:name.:type', params: { properties: { type: { const: 'md' } } } },
      ]
      const client = await serve(routeTable(table), router.middleware())
      expect((await client.get('/a-b.md/').expect(200)).body.type).toBe('md')
      await client.get('/a-b.exe/').expect(400)
    })

    test.each([
      { path: '/:a.:b/raw', url: '/x.y/z/raw' },
      { path: '/:a.:b.:c', url: '/x.y/z.w' },
      { path: '/:a.:b-:c', url: '/x.y/z-w' },
    ])("follows koa-better-router's reading of $path", async ({ path, url }) => {
      const table = [{ method: 'GET', path, params: { properties: { b: { const: 'y' } } } }]
      const client = await serve(routeTable(table), BetterRouter().loadMethods().get(path, echo).middleware())
      await client.get(url).expect(400)
      await client.get(url.replace('/z', '')).expect(200)
    })

    test.each(['/api/', '/api'])('with the prefix %s, follows a router that doubles the slash', async (prefix) => {
      const router = new Router({ prefix: '/api/' }).get('/users/:id', echo).get('/files/*rest', echo)
      const table = [showUser, { method: 'GET', path: '/files/*rest', params: {} }]
      const client = await serve(routeTable(table, { prefix }), router.routes())
      await expectValidation(client, '/api//users')
      await client.get('/api//files/a//b').expect(200, { rest: 'a//b' })
    })

    describe('where the order of the entries does not tell the route', () => {
      const table = [{ method: 'GET', path: '/users/me', query: {} }, showUser]
      const pass = (_, next) => next()
      const mount = (ctx, next) => Object.assign(ctx, { path: ctx.path.replace('/api', '') }) && next()
      const setUps = [
        { name: 'an exclusive router', options: { exclusive: true }, first: echo, url: '/users/me' },
        { name: 'a handler that passes the request on', first: pass, url: '/users/me' },
        { name: 'a path that is rewritten after the table', first: echo, between: mount, url: '/api/users/x' },
      ]

      async function start({ options, first, between = pass }, isGiven) {
        const router = new Router(options)
        const warnings = []
        const onWarning = ({ code }) => warnings.push(code)
        const routes = routeTable(table, { router: isGiven ? router : undefined, onWarning })
        router.get('/users/me', first).get('/users/:id', echo)
        return { warnings, client: await serve(routes, between, router.routes()) }
      }

      test.each(setUps)('the router decides, with $name', async (setUp) => {
        const { client, warnings } = await start(setUp, true)
        await client.get(setUp.url).expect(400)
        await client.get(setUp.url.replace(/\w+$/, '7')).expect(200, { id: 7 })
        expect(warnings).toEqual([])
      })

      test.each(setUps)('a table without the router warns, with $name', async (setUp) => {
        const { client, warnings } = await start(setUp, false)
        await expectValidation(client, '/users')
        expect(warnings).toEqual([])
        for (const _ of [1, 2]) await client.get(setUp.url)
        expect(warnings).toEqual(['GATEPOST_ENTRY_SKIPPED'])
      })
    })

    test("with its router, takes that router's prefix and spellings, and still applies entries without a route", async () => {
      const router = new Router({ prefix: '/api', sensitive: true }).get('/users/:id', echo)
      const routes = routeTable([showUser, { ...showUser, path: '/posts/:id' }], { router })
      const client = await serve(routes, router.routes())
      await expectValidation(client, '/api/users')
      await client.get('/api/USERS/x').expect(404)
      await client.get('/posts/x').expect(400)
      expect(routes[Symbol.for('gatepost.routes')].map(({ path }) => path)).toEqual(['/api/users/:id', '/posts/:id'])
    })

    test('may be given a child that is mounted already', async () => {
      const router = new Router().get('/users/:id', echo)
      const parent = new Router().use('/api', router.routes())
      await expectValidation(await serve(routeTable([showUser], { router }), parent.routes()), '/api/users')
    })

    test('holds a response to the entry of the route that answered', async () => {
      const router = new Router({ sensitive: true }).get('/users/me', echo).get('/users/:name', echo)
      const table = [
        { method: 'GET', path: '/users/me', responses: { 200: { maxProperties: 0 } } },
        { method: 'GET', path: '/users/:name', responses: { 200: { properties: { name: { const: 'ME' } } } } },
      ]
      const client = await serve(routeTable(table), router.routes())
      await client.get('/users/ME').expect(200)
      await client.get('/users/Me').expect(500)
    })

    test('filters a response by the entry of the route that answered, and by no other', async () => {
      const answer = (ctx) => Object.assign(ctx, { body: { id: 1, name: 'a', hash: 'secret' } })
      const router = new Router({ sensitive: true }).get('/users/me', answer).get('/users/:name', answer)
      const table = [
        { method: 'GET', path: '/users/me', responses: { 200: { required: ['id'] } } },
        { method: 'GET', path: '/users/:name', responses: { 200: { required: ['name'] } } },
      ]
      const client = await serve(routeTable(table, { filterResponses: true }), router.routes())
      await client.get('/users/me').expect(200, { id: 1 })
      await client.get('/users/ME').expect(200, { name: 'a' })
    })

    test('later middleware can still replace a param', async () => {
      const replace = (ctx, next) => Object.assign(ctx, { params: { id: 8 } }) && next()
      await (await serve(routeTable([showUser]), replace, echo)).get('/users/7').expect(200, { id: 8 })
    })

    test('a second table validates the same request', async () => {
      const second = routeTable([{ ...showUser, params: { properties: { id: { type: 'string', maxLength: 1 } } } }])
      const client = await serve(routeTable([showUser]), second, echo)
      await client.get('/users/7').expect(200, { id: '7' })
      await client.get('/users/77').expect(400)
    })

    test("a spelling that routers disagree on is not held to the unlikely entry's responses", async () => {
      const table = [
        { method: 'GET', path: '/users/me', query: {} },
        { method: 'GET', path: '/users/:name', responses: { 200: false } },
      ]
      await (await serve(routeTable(table), echo)).get('/users/ME').expect(200)
    })
  })
})

test('a table lists its routes for tools', () => {
  const routes = routeTable([showUser], { prefix: '/api' })[Symbol.for('gatepost.routes')]
  expect(routes).toEqual([{ method: 'GET', path: '/api/users/:id', middleware: expect.any(Function) }])
  expect(routes[0].middleware[Symbol.for('gatepost.declaration')].spec).toEqual({ params })
})

test.each([
  [{}, 'must be an array'],
  [[null], 'Entry 0'],
  [[{ ...showUser, path: 'users' }], 'starts with "/"'],
  [[{ ...showUser, method: 'GTE' }], 'Did you mean "GET"?'],
  [[{ ...showUser, path: '/users/:id?' }], '{/:id}'],
  [[{ ...showUser, bdy: {} }], 'Did you mean "body"?'],
  [[{ ...showUser, schema: undefined }], 'Check its import'],
  [[{ ...showUser, schema: {}, query: {} }], 'only one'],
  [[{ method: 'GET', path: '/' }], 'Nothing would be checked'],
  [[showUser, showUser], 'twice'],
])('the table %j is refused', (table, message) => {
  expect(() => routeTable(table)).toThrow(SchemaError)
  expect(() => routeTable(table)).toThrow(message)
})

test('a bad prefix or router is refused', () => {
  expect(() => routeTable([showUser], { prefix: 'api' })).toThrow('"prefix" must be a path')
  expect(() => routeTable([showUser], { router: new Router().routes() })).toThrow('the router itself')
  expect(() => attach(new Router().routes(), [showUser])).toThrow('the router itself')
})
