import { validate } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import { openapi as koaOpenApi } from '@gatepost/koa/openapi'
import { routeTable } from '@gatepost/koa/routes'
import { Validator } from '@seriousme/openapi-schema-validator'
import express from 'express'
import { describe, expect, test } from 'vitest'
import { issuesOf } from './frameworks.ts'
import { documented } from './openapi-apps.ts'
import { integer, object } from './schemas.ts'

const info = { title: 'Shop', version: '1.0.0' }
const securitySchemes = { bearer: { type: 'http', scheme: 'bearer' } }
const security = [{ bearer: [] }]
const handler = (_req, res) => res.end()
const pathsOf = (app, options = {}) => openapi(app, { info, securitySchemes, ...options }).paths

describe.each(documented)('$name', ({ adapter, serve }) => {
  test('a route with only descriptive keys is listed, and lets every request by', async () => {
    const keys = { summary: 'Ping', security, externalDocs: { url: 'https://example.com' }, 'x-team': { name: 'shop' } }
    const { client, document } = await serve({ '/x': adapter.validate({ ...keys, hide: false }) }, { securitySchemes })
    expect(document.paths['/x'].post).toEqual({ ...keys, responses: { default: { description: 'Not described' } } })
    expect(await new Validator().validate(document)).toEqual({ valid: true })
    expect((await client.post('/x').send({ a: 1 })).body.body).toEqual({ a: 1 })
  })

  test('a hidden route leaves no trace, and is still validated', async () => {
    const body = { $id: 'Secret', ...object({ a: integer }) }
    const { client, document } = await serve({ '/x': adapter.validate({ body, hide: true }) }, { include: () => true })
    expect([document.paths, document.components.schemas]).toEqual([{}, {}])
    expect(issuesOf(await client.post('/x').send({ a: 'one' }))).toEqual(['body /a type'])
  })
})

test('of several validators, the nearest wins for each key', () => {
  const app = express()
    .use(validate({ security, 'x-team': 'shop', 'x-tier': 1 }))
    .use('/admin', validate({ hide: true }))
    .get('/orders', validate({ 'x-tier': 2, security: undefined }), handler)
    .get('/health', validate({ security: [] }), handler)
    .get('/admin/jobs', handler)
    .get('/admin/status', validate({ hide: false }), handler)
  const paths = pathsOf(app)
  expect(Object.keys(paths)).toEqual(['/orders', '/health', '/admin/status'])
  expect(paths['/orders'].get).toMatchObject({ security, 'x-team': 'shop', 'x-tier': 2 })
  expect(paths['/health'].get.security).toEqual([])
})

test('a hidden route needs no template, and covers a later one that it answers for', () => {
  const hidden = () => validate({ hide: true, operationId: 'same' })
  const app = express()
    .get(/^\/debug/, hidden(), handler)
    .get('/:secret', hidden(), handler)
    .get('/:name', validate({ summary: 'Never reached' }), handler)
    .put('/:id', validate({ operationId: 'same' }), handler)
  expect(pathsOf(app)).toEqual({ '/{id}': { put: expect.objectContaining({ operationId: 'same' }) } })
})

test('a route table takes the keys', () => {
  const table = routeTable([
    { method: 'GET', path: '/health', security: [], 'x-probe': true },
    { method: 'POST', path: '/orders', schema: object({ a: integer }), security },
    { method: 'POST', path: '/jobs', schema: object({ a: integer }), hide: true },
  ])
  const { paths } = koaOpenApi(table, { info, securitySchemes })
  expect(Object.keys(paths)).toEqual(['/health', '/orders'])
  expect(paths).toMatchObject({
    '/health': { get: { security: [], 'x-probe': true } },
    '/orders': { post: { security } },
  })
})

test('a scheme that is not declared is a mistake', () => {
  const app = express().get('/x', validate({ security: [{}, { baerer: [] }] }), handler)
  expect(() => pathsOf(app)).toThrow(/GET \/x names "baerer".*Did you mean "bearer"/)
  expect(() => pathsOf(app, { securitySchemes: undefined })).toThrow('not in "securitySchemes"')
})

test("a bare schema with descriptive keys is the body's", () => {
  const schema = { ...object({ a: integer }), description: 'An order', 'x-team': 'shop' }
  const { post } = pathsOf(express().post('/x', validate(schema), handler))['/x']
  expect(Object.keys(post)).toEqual(['requestBody', 'responses'])
  expect(post.requestBody.content['application/json'].schema).toEqual(schema)
})
