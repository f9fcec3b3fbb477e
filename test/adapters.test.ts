import { setImmediate as tick } from 'node:timers/promises'
import cookieParser from 'cookie-parser'
import { describe, expect, test, vi } from 'vitest'
import { frameworks, issuesOf } from './frameworks.ts'
import { boolean, closed, integer, list, object, string } from './schemas.ts'

const paging = object({ page: { ...integer, default: 1 } })
const named = object({ name: string }, ['name'])

describe.each(frameworks)('$name', ({ family, adapter, serve }) => {
  const { validate, createValidate, SchemaError } = adapter
  const partsOf = (request) => {
    const { params, query, body } = request.request ?? request
    return { params, query, body }
  }

  describe('the request', () => {
    test('gets the decoded parts, and keeps its URL and headers', async () => {
      const headers = object({ 'X-Count': integer, Accept: list(string), 'X-Mode': { default: 'fast' } })
      const { client } = await serve({
        route: '/x/:id',
        checks: [validate({ params: object({ id: integer }), query: paging, headers, body: paging })],
        handler: (request) => ({ ...partsOf(request), url: request.url, headers: request.headers }),
      })
      const { body } = await client.post('/x/7?page=02').set({ 'x-count': '0', accept: 'a/b, c/d' }).send({})
      expect(body).toMatchObject({ params: { id: 7 }, query: { page: 2 }, body: { page: 1 }, url: '/x/7?page=02' })
      expect(body.headers).toMatchObject({ 'x-count': '0', accept: 'a/b, c/d', host: expect.any(String) })
      expect(body.headers).not.toHaveProperty('x-mode')
    })

    test('is unchanged when it is refused', async () => {
      const seen = []
      const checks = [validate({ query: paging, body: named })]
      const { client } = await serve({ checks, before: (request) => seen.push(request) })
      await client.post('/x?page=2').send({}).expect(400)
      expect({ ...partsOf(seen[0]).query }).toEqual({ page: '2' })
    })

    test('passes two validate() calls, each with its own read()', async () => {
      const first = validate({ query: paging, headers: object({ 'X-A': integer }) })
      const second = validate({ query: object({ page: integer, all: boolean }), headers: object({ 'X-B': integer }) })
      const handler = (request) => [first.read(request), second.read(request), partsOf(request)]
      const { client } = await serve({ checks: [first, second], handler })
      const { body } = await client.get('/x?page=2&all=on').set({ 'x-a': '1', 'x-b': '2' })
      expect(body.map(({ query }) => query)).toEqual([
        { page: 2, all: 'on' },
        { page: 2, all: true },
        { page: 2, all: true },
      ])
      expect([body[0].headers, body[1].headers]).toEqual([{ 'X-A': 1 }, { 'X-B': 2 }])
      expect(issuesOf(await client.get('/x?all=maybe'))).toEqual(['query /all type'])
    })

    test('keeps a body that the first of two calls emptied', async () => {
      const checks = [validate(object({ name: string }), { unknownKeys: 'strip' }), validate(paging)]
      const { client } = await serve({ checks })
      expect((await client.post('/x').send({ junk: 1 })).body.body).toEqual({ page: 1 })
    })

    test('may repeat a header that is a list', async () => {
      const { client } = await serve({ checks: [validate({ headers: object({ 'X-Ids': list(integer) }) })] })
      expect((await client.get('/x').set('x-ids', ['1, 2', '3'])).body.headers).toEqual({ 'X-Ids': [1, 2, 3] })
    })
  })

  describe('read', () => {
    test('gives the parts without a schema as the framework has them', async () => {
      const { client } = await serve({ route: '/x/:id', checks: [validate({ query: paging })] })
      const { body } = await client.post('/x/7').set('x-a', '1').send({ a: 1 })
      expect(body).toMatchObject({ params: { id: '7' }, query: { page: 1 }, headers: { 'x-a': '1' }, body: { a: 1 } })
    })

    test('throws for a request that its middleware has not passed', async () => {
      const { client, errors } = await serve({ checks: [validate({ query: paging })], handler: validate(named).read })
      await client.get('/x').expect(500)
      expect(errors[0].message).toContain('has not passed the request')
    })
  })

  describe('createValidate', () => {
    const check = createValidate({ schemas: { named }, formats: { a: /a/ }, unknownKeys: 'strip', status: 422 })

    test('shares its options and schemas', async () => {
      const { client } = await serve({ checks: [check({ $ref: 'named' })] })
      expect((await client.post('/x').send({ name: 'a', junk: 1 })).body.body).toEqual({ name: 'a' })
      await client.post('/x').send({}).expect(422)
    })

    test("lays a route's own options over them", async () => {
      const query = object({ a: { format: 'a' }, b: { format: 'b' } })
      const own = { schemas: { paging }, formats: { b: /b/ }, unknownKeys: { query: 'reject' }, status: 400 }
      const { client } = await serve({
        checks: [check({ query, body: { allOf: [{ $ref: 'named' }, { $ref: 'paging' }] } }, own)],
      })
      const send = (search) => client.post(`/x?${search}`).send({ name: 'a', junk: 1 })
      expect((await send('a=a&b=b')).body.body).toEqual({ name: 'a', page: 1 })
      const refused = await send('a=x&b=x&c=x').expect(400)
      expect(refused.body.issues.map(({ pointer }) => pointer).sort()).toEqual(['/a', '/b', '/c'])
    })
  })

  describe.each([
    ['a function', (choose) => choose],
    ['an async function', (choose) => async (request) => choose(await tick(request))],
  ])('a part as %s', (_name, wrap) => {
    test('gives each request its own schema, and equal ones compile once', async () => {
      const compile = vi.fn((limit) => (value) => value <= limit)
      const body = wrap(({ headers }) => object({ seats: { quota: Number(headers['x-quota']) } }))
      const { client } = await serve({ checks: [validate({ body }, { keywords: [{ keyword: 'quota', compile }] })] })
      const statusFor = async (quota) => (await client.post('/x').set('x-quota', quota).send({ seats: 5 })).status
      expect(await Promise.all(['9', '2', '9', '2', '9'].map(statusFor))).toEqual([200, 400, 200, 400, 200])
      expect(compile).toHaveBeenCalledTimes(2)
    })

    const throwing = (thrown) => () => {
      throw thrown
    }
    test.each([
      ['throws', throwing(new RangeError('no tenant')), RangeError],
      ['throws a 404', throwing(Object.assign(new Error('no tenant'), { status: 404 })), Error],
      ['throws nothing', throwing(undefined), Error],
      ["throws 'route'", throwing('route'), Error],
      ['gives a bad schema', () => ({ type: 'int' }), SchemaError],
      ['gives nothing', () => undefined, SchemaError],
    ])('that %s is a server error', async (_name, choose, errorClass) => {
      const { client, errors, handled } = await serve({ checks: [validate({ query: wrap(choose) })] })
      await client.get('/x').expect(500)
      expect([errors, handled]).toEqual([[expect.any(errorClass)], []])
    })
  })

  describe('extra', () => {
    test('cookies are decoded as text, and reported after the four parts', async () => {
      const setup = (app) => family === 'express' && app.use(cookieParser())
      const before = (request) => family === 'fastify' && cookieParser()(request, {}, () => {})
      const check = validate({ query: paging, extra: { cookies: object({ visits: integer }, ['visits']) } })
      const { client } = await serve({ checks: [check], setup, before })
      const { body } = await client.get('/x').set('cookie', 'theme="a=b"; who=Jos%C3%A9; visits=3; visits=4')
      expect(body.cookies).toEqual({ theme: 'a=b', who: 'José', visits: 3 })
      expect(issuesOf(await client.get('/x?page=a'))).toEqual(['query /page type', 'cookies /visits required'])
    })

    test('what earlier middleware set is checked and replaced, but not coerced', async () => {
      const holderOf = (request) => (family === 'koa' ? request.state : request)
      const { client } = await serve({
        checks: [validate({ extra: { user: closed({ id: integer, role: { default: 'guest' } }) } })],
        before: (request) => void Object.assign(holderOf(request), JSON.parse(request.headers['x-state'])),
        handler: (request) => holderOf(request).user,
      })
      const send = (state) => client.get('/x').set('x-state', JSON.stringify(state))
      expect((await send({ user: { id: 1 } })).body).toEqual({ id: 1, role: 'guest' })
      expect(issuesOf(await send({ user: { id: '1' } }))).toEqual(['user /id type'])
      await send({}).expect(400)
    })
  })

  describe('an async keyword', () => {
    const serveWith = (isFree) => {
      const keywords = [{ keyword: 'free', async: true, validate: isFree }]
      return serve({ checks: [validate({ query: paging, body: object({ name: { free: true } }) }, { keywords })] })
    }

    test('sees its own request, among concurrent ones', async () => {
      const { client, handled } = await serveWith(
        async (_schema, name, _parent, { context }) => (await tick(name)) !== context.headers['x-taken'] || 'is taken',
      )
      const send = (taken) => client.post('/x').set('x-taken', taken).send({ name: 'a' })
      const responses = await Promise.all(['a', 'b', 'a', 'c'].map(send))
      const taken = 'body/name is taken'
      expect(responses.map(({ body }) => body.detail ?? body.query.page)).toEqual([taken, 1, taken, 1])
      expect(handled).toHaveLength(2)
    })

    test('does not run once another part has failed', async () => {
      const isFree = vi.fn(async () => true)
      const { client } = await serveWith(isFree)
      expect(issuesOf(await client.post('/x?page=a').send({ name: 'a' }))).toEqual(['query /page type'])
      expect(isFree).not.toHaveBeenCalled()
    })

    test.each([new Error('database down'), undefined])('that rejects with %s is a server error', async (reason) => {
      const { client, handled } = await serveWith(() => Promise.reject(reason))
      await client.post('/x').send({ name: 'a' }).expect(500)
      expect(handled).toEqual([])
    })
  })
})
