// Sessions, serverless hosts, plugins and the mocks of unit tests.

import { runInNewContext } from 'node:vm'
import compress from '@fastify/compress'
import * as forExpress from '@gatepost/express'
import * as forFastify from '@gatepost/fastify'
import * as forKoa from '@gatepost/koa'
import session from 'express-session'
import { createRequest } from 'node-mocks-http'
import serverless from 'serverless-http'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { expressVersions, fastifyVersions, frameworks, issuesOf, post } from './frameworks.ts'
import { integer, object, string } from './schemas.ts'

const paging = object({ page: { ...integer, default: 1 } })
const named = object({ name: string }, ['name'])

describe.each(frameworks.filter(({ isOldest }) => !isOldest))('$name', ({ family, adapter: { validate }, serve }) => {
  const holderOf = (request) => (family === 'koa' ? request.state : request)
  const setting = (values) => (request) => void Object.assign(holderOf(request), values)

  class Account {
    id = 1
    secret = 'a'
  }

  test.each([
    { schema: object({ id: integer }), options: { unknownKeys: 'strip' } },
    { schema: object({ id: integer }), options: { unknownKeys: 'reject' } },
    { schema: z.object({ id: z.number() }), options: {} },
  ])('an instance under extra is neither replaced nor refused (%#)', async ({ schema, options }) => {
    const account = new Account()
    const holder = schema instanceof z.ZodType ? z.object({ account: schema }) : object({ account: schema })
    const { client } = await serve({
      checks: [validate({ extra: { account: schema, user: holder } }, options)],
      before: setting({ account, user: { account } }),
      handler: (request) => [holderOf(request).account === account, holderOf(request).user.account === account],
    })
    expect((await client.get('/x')).body).toEqual([true, true])
  })

  test('a lone unknownKeys still applies to plain extras', async () => {
    const checks = [validate({ extra: { user: object({ id: integer }) } }, { unknownKeys: 'strip' })]
    const handler = (request) => holderOf(request).user
    const { client } = await serve({ checks, before: setting({ user: { id: 1, secret: 'a' } }), handler })
    expect((await client.get('/x')).body).toEqual({ id: 1 })
  })

  test.each([
    { name: 'usr', warnings: [{ code: 'GATEPOST_UNKNOWN_EXTRA', message: expect.stringContaining('"user"') }] },
    { name: 'tenant', warnings: [] },
  ])('the absent extra $name is refused, and warned of if misspelt', async ({ name, warnings }) => {
    const onWarning = vi.fn()
    const checks = [validate({ extra: { [name]: { required: ['id'] } } }, { onWarning })]
    const { client } = await serve({ checks, before: setting({ user: { id: 1 } }) })
    expect(issuesOf(await client.get('/x'))).toEqual([`${name}  required`])
    expect(onWarning.mock.calls.flat()).toMatchObject(warnings)
  })

  test('cookies that nothing parsed are warned of', async () => {
    const onWarning = vi.fn()
    const { client } = await serve({ checks: [validate({ extra: { cookies: paging } }, { onWarning })] })
    await client.get('/x').set('cookie', 'page=2')
    expect(onWarning.mock.calls.flat()).toMatchObject(family === 'koa' ? [] : [{ code: 'GATEPOST_MISSING_PARSER' }])
  })

  test('an error from another realm is passed on as it is', async () => {
    const error = runInNewContext('new Error("no such file")')
    const { client, errors } = await serve({ checks: [validate({ query: () => Promise.reject(error) })] })
    await client.get('/x').expect(500)
    expect(errors[0]).toBe(error)
  })
})

describe.each(expressVersions)('$name', ({ library: express, adapter: { validate }, serve }) => {
  test("express-session keeps its session, and read has the schema's output", async () => {
    const check = validate({ extra: { session: z.object({ visits: z.number().default(0) }) } })
    const { client } = await serve({
      checks: [session({ secret: 'test', resave: false, saveUninitialized: true }), check],
      handler: (req) => [check.read(req).session, typeof req.session.save],
    })
    expect((await client.get('/x')).body).toEqual([{ visits: 0 }, 'function'])
  })

  test('with serverless-http, an event without a body has none', async () => {
    const check = validate({ body: { required: false, content: { 'application/json': named } } })
    const handler = serverless(express().use(express.json(), check, (req, res) => res.json({ body: req.body })))
    expect(await handler({ httpMethod: 'POST', path: '/', headers: {} }, {})).toMatchObject({
      statusCode: 200,
      body: '{}',
    })
  })
})

test.each([
  { coding: 'gzip', status: 400 },
  { coding: 'rot13', status: 415 },
])("@fastify/compress's refusal of $coding is a problem", async ({ coding, status }) => {
  const { url } = await fastifyVersions[0].serve({
    checks: [forFastify.validate(named)],
    setup: (app) => app.register(compress),
  })
  const { body } = await post(url, { 'content-type': 'application/json', 'content-encoding': coding }, '{}')
  expect(body).toMatchObject({ type: 'about:blank', status })
})

describe('a mock request', () => {
  const spec = { query: paging, body: paging, extra: { cookies: object({}) } }
  const calling = (adapter) => (request) =>
    new Promise((resolve, reject) =>
      adapter.validate(spec)(request, {}, (error) => (error ? reject(error) : resolve(request))),
    )
  const passKoa = (ctx) =>
    forKoa
      .validate(spec)(ctx, async () => {})
      .then(() => ({ query: ctx.query, body: ctx.request.body }))

  test.each([
    { name: 'a literal for Express', pass: calling(forExpress) },
    { name: 'node-mocks-http', pass: (parts) => calling(forExpress)(createRequest({ method: 'POST', ...parts })) },
    { name: 'a literal for Fastify', pass: calling(forFastify) },
    { name: 'a literal for Koa', pass: ({ query, body }) => passKoa({ query, request: { body } }) },
  ])('has its body as given: $name', async ({ pass }) => {
    expect(await pass({ query: { page: '2' }, body: {} })).toMatchObject({ query: { page: 2 }, body: { page: 1 } })
    await expect(pass({ body: { page: 'a' } })).rejects.toBeInstanceOf(forExpress.ValidationError)
  })
})
