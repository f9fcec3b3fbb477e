import { validate } from '@gatepost/koa'
import { routeTable } from '@gatepost/koa/routes'
import Router from '@koa/router'
import Koa from 'koa'
import supertest from 'supertest'
import { expect, test } from 'vitest'

const params = { properties: { id: { type: 'integer' } } }

async function warningsOf({ path, prefix, routerPrefix, isLast = false, givesRouter = false }) {
  const warnings = []
  const router = new Router({ prefix: routerPrefix }).get('/users/:id', () => {})
  const options = { prefix, router: givesRouter ? router : undefined, onWarning: ({ code }) => warnings.push(code) }
  const table = routeTable([{ method: 'GET', path, params }], options)
  const app = isLast ? new Koa().use(router.routes()).use(table) : new Koa().use(table).use(router.routes())
  await supertest(app.callback()).get('/other')
  return warnings
}

test.each([
  { path: '/users/:id', routerPrefix: '/api' },
  { path: '/users/{id}' },
  { path: '/user/:id' },
  { path: '/user/:id', givesRouter: true },
  { path: '/users/:id', isLast: true },
])('an entry that misses its route is warned of: %j', async (setUp) => {
  expect(await warningsOf(setUp)).toEqual(['GATEPOST_ENTRY_SKIPPED'])
})

test.each([
  { path: '/users/:id' },
  { path: '/Users/:name/' },
  { path: '/users/:id', prefix: '/api', routerPrefix: '/api' },
  { path: '/users/:id', routerPrefix: '/api', givesRouter: true },
  { path: '/orders/:id' },
])('an entry that has its route, or is for another router, is not: %j', async (setUp) => {
  expect(await warningsOf(setUp)).toEqual([])
})

test("params that are described in a router's use() are warned of", async () => {
  const warnings = []
  const check = validate({ params }, { onWarning: ({ code }) => warnings.push(code) })
  const router = new Router().use(check).get('/users/:id', () => {})
  await supertest(new Koa().use(router.routes()).callback()).get('/users/x')
  expect(warnings).toEqual(['GATEPOST_UNKNOWN_PARAM'])
})
