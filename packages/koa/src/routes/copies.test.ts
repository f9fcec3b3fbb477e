// Routers that were mounted before the process's first attach(). Each test has fresh copies of both packages.
import { createRequire } from 'node:module'
import { beforeEach, expect, test, vi } from 'vitest'

const require = createRequire(import.meta.url)
const table = [{ method: 'GET', path: '/users/:id', params: { properties: { id: { type: 'integer' } } } }]
const handler = () => {}
const loaded = { Router: undefined, attach: undefined, warnings: [] }

beforeEach(async () => {
  vi.resetModules()
  delete require.cache[require.resolve('@koa/router')]
  const { attach } = await import('@gatepost/koa/routes')
  loaded.Router = require('@koa/router').Router
  loaded.warnings = []
  loaded.attach = (router) => attach(router, table, { onWarning: ({ code }) => loaded.warnings.push(code) })
})

const users = () => new loaded.Router().get('/users/:id', handler).get('/', handler)
const mounting = (path, child) => new loaded.Router().use(path, child.routes())

function statusOf(router, path) {
  const answered = router.routes()({ method: 'GET', path, request: {}, headers: {} }, async () => {})
  return answered.then(
    () => 200,
    ({ status = 500 }) => status,
  )
}

test('copies are validated, in every parent and at any depth, with a warning', async () => {
  const child = users()
  const first = mounting('/v1', child).param('id', (_id, _ctx, next) => next())
  const second = new loaded.Router().use(child.routes())
  loaded.attach(child)
  const outer = mounting('/api', first)
  expect(await statusOf(outer, '/api/v1/users/x')).toBe(400)
  expect(await statusOf(outer, '/api/v1/users/7')).toBe(200)
  expect(await statusOf(second, '/users/x')).toBe(400)
  expect(loaded.warnings).toEqual(['GATEPOST_ATTACHED_LATE', 'GATEPOST_ATTACHED_LATE'])
})

test('a copy is found after OpenTelemetry has wrapped its handlers', async () => {
  const traced = Object.assign(() => {}, { [Symbol('koa-layer-patched')]: true })
  const child = new loaded.Router().get('/users/:id', traced)
  const parent = mounting('/v1', child)
  parent.stack[0].stack[0] = () => traced()
  loaded.attach(child)
  expect(await statusOf(parent, '/v1/users/x')).toBe(400)
})

test('openapi() sees the validators before any request', async () => {
  const { openapi } = await import('@gatepost/koa/openapi')
  const child = users()
  const parent = mounting('/v1', child)
  loaded.attach(child)
  expect(Object.keys(openapi(parent, { info: { title: 'Shop', version: '1' } }).paths)).toEqual(['/v1/users/{id}'])
})

test('a router with the same handlers is left alone, served by itself or mounted later', async () => {
  const [child, twin] = [users(), users()]
  loaded.attach(child)
  const parent = mounting('/v1', child).use('/v2', twin.routes())
  expect(await statusOf(parent, '/v1/users/x')).toBe(400)
  expect(await statusOf(parent, '/v2/users/x')).toBe(200)
  expect(await statusOf(twin, '/users/x')).toBe(200)
  expect(loaded.warnings).toEqual([])
})

test('a copy of only some of the routes gets a warning', async () => {
  const child = users()
  const parent = mounting('/v1', child)
  loaded.attach(child.get('/more', handler))
  await statusOf(parent, '/v1/users/x')
  expect(loaded.warnings).toEqual(['GATEPOST_ATTACHED_LATE'])
})

test('a copy that could be of two routers is a server error', async () => {
  const [child, twin] = [users(), users()]
  const parent = mounting('/v1', child).use('/v2', twin.routes())
  for (const router of [child, twin]) loaded.attach(router)
  expect(await statusOf(parent, '/v2/users/7')).toBe(500)
})
