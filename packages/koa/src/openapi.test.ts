import { validate } from '@gatepost/koa'
import { openapi } from '@gatepost/koa/openapi'
import { attach, routeTable } from '@gatepost/koa/routes'
import Router from '@koa/router'
import { Validator } from '@seriousme/openapi-schema-validator'
import Koa from 'koa'
import betterRouter from 'koa-better-router'
import restRouter from 'koa-rest-router'
import { describe, expect, test } from 'vitest'
import { koaVersions } from '../../../test/frameworks.ts'

const info = { title: 'Shop', version: '1.0.0' }
const handler = () => {}
const having = (name) => ({ properties: { [name]: { type: 'string' } } })
const query = (name) => validate({ query: having(name) })
const route = [query('q'), handler]

/** Each operation with its parameters' names. */
async function operationsOf(source) {
  const document = openapi(source, { info })
  expect(await new Validator().validate(document)).toEqual({ valid: true })
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(
      ([method, { parameters }]) => `${method} ${path} ${parameters.map(({ name }) => name)}`,
    ),
  )
}

describe.each(koaVersions)('$name', ({ library: Koa }) => {
  test('finds validators under OpenTelemetry, which wraps all middleware that lacks its mark', async () => {
    const mark = Symbol('koa-layer-patched')
    const wrap = (original) => (original[mark] === true ? original : (ctx, next) => original(ctx, next))
    const router = new Router()
      .get('/own', ...route)
      .get('/twice', handler)
      .get('/twice', handler)
    attach(router, [{ method: 'GET', path: '/twice', query: having('attached') }])
    for (const layer of router.stack) layer.stack = layer.stack.map(wrap)
    const table = routeTable([{ method: 'GET', path: '/listed', query: having('entry') }])
    const app = new Koa()
      .use(wrap(query('app')))
      .use(wrap(table))
      .use(router.routes())
    expect(await operationsOf(app)).toEqual(['get /listed app,entry', 'get /own app,q', 'get /twice app,attached'])
  })

  test('gives full paths through prefixed and nested routers, from the app or the router', async () => {
    const users = new Router({ prefix: '/users' }).get('/', ...route).put(['/:id', '/me{/*rest}'], ...route)
    const api = new Router({ prefix: '/api' }).use('/orgs/:org', users.routes(), users.allowedMethods())
    const expected = [
      'get /api/orgs/{org}/users org,q',
      'put /api/orgs/{org}/users/{id} org,id,q',
      'put /api/orgs/{org}/users/me org,q',
      'put /api/orgs/{org}/users/me/{rest} org,rest,q',
    ]
    expect(await operationsOf(new Koa().use(api.routes()).use(api.allowedMethods()))).toEqual(expected)
    expect(await operationsOf(api)).toEqual(expected)
  })

  test("applies the app's validators to all later routes, and a router's to its own", async () => {
    const inner = new Router().use('/x', query('inner')).get('/x', handler)
    const outer = new Router({ prefix: '/:org' })
      .get('/early', handler)
      .use(query('outer'))
      .use('/in', inner.routes())
      .use('/other', query('other'))
      .get('/late', handler)
    const exclusive = new Router({ exclusive: true }).use(query('skipped')).get('/a/b', handler)
    const app = new Koa().use(query('app')).use(outer.routes()).use(exclusive.routes())
    expect(await operationsOf(app)).toEqual([
      'get /{org}/early org,app',
      'get /{org}/in/x org,app,outer,inner',
      'get /{org}/late org,app,outer',
      'get /a/b app',
    ])
  })

  test("lists a route table, and joins it with a router's routes", async () => {
    const table = [
      { method: 'get', path: '/users/:id', schema: having('table') },
      { method: 'delete', path: '/alone', query: having('table') },
    ]
    const router = new Router().get('/api/users/:user', ...route)
    const app = new Koa().use(routeTable(table, { prefix: '/api' })).use(router.routes())
    expect(await operationsOf(app)).toEqual(['get /api/users/{id} id,table,q', 'delete /api/alone table'])
  })
})

test("a table's narrow entry hides a later wide one", async () => {
  const table = routeTable([
    { method: 'get', path: '/users/me', query: having('narrow') },
    { method: 'get', path: '/users/:id', query: having('wide') },
  ])
  const router = new Router().get('/users/me', handler).get('/users/:id', handler)
  expect(await operationsOf([table, router])).toEqual(['get /users/me narrow', 'get /users/{id} id,wide'])
})

test('all() is the everyday methods, and HEAD is listed only where it is a route of its own', async () => {
  const operations = await operationsOf(new Router().all('/a', ...route).head('/b', ...route))
  expect(operations).toEqual(['get /a q', 'post /a q', 'put /a q', 'patch /a q', 'delete /a q', 'head /b q'])
})

test('koa-better-router and koa-rest-router are passed in beside the app', async () => {
  const better = betterRouter({ prefix: '/api' }).addRoute('GET /users/:id(\\d+)/:tab?', route)
  const rest = restRouter().resource('cats', { show: route })
  expect(await operationsOf([new Koa().use(query('app')), better, rest])).toEqual(
    expect.arrayContaining([
      'get /api/users/{id} id,app,q',
      'get /api/users/{id}/{tab} id,tab,app,q',
      'get /cats/{cat} cat,app,q',
    ]),
  )
})

test('refuses what it cannot describe', () => {
  expect(() => openapi(new Router().get(/^\/a/, ...route), { info })).toThrow('cannot express the path /^\\/a/')
  expect(() => openapi(undefined, { info })).toThrow('takes a Koa app')
})
