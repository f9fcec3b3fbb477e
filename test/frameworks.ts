// The newest and the oldest supported release of each framework's major versions, behind one interface.
// An app is served on loopback until its test ends.
//
//   describe.each(frameworks)('$name', ({ adapter, serve }) => {
//     test('decodes the query', async () => {
//       const { client } = await serve({ checks: [adapter.validate({ query })] })
//       expect((await client.get('/x?page=3')).body.query).toEqual({ page: 3 })
//     })
//   })

import { once } from 'node:events'
import { createServer, request as httpRequest } from 'node:http'
import { createRequire } from 'node:module'
import { parse } from 'node:querystring'
import { text as readText } from 'node:stream/consumers'
import * as expressAdapter from '@gatepost/express'
import * as fastifyAdapter from '@gatepost/fastify'
import * as koaAdapter from '@gatepost/koa'
import { bodyParser } from '@koa/bodyparser'
import Router from '@koa/router'
import supertest from 'supertest'
import { onTestFinished } from 'vitest'

/** An app with one route, for every method. A `request` is the framework's own: `req`, `ctx` or `request`. */
export interface AppOptions {
  /** The route's path. `/x` by default. */
  route?: string
  /** The route's middleware, or its preHandler hooks. */
  checks?: unknown[]
  /** Gives the JSON to answer with: by default, what the last check's `read` gives. `response` is `res`, `ctx` or `reply`. */
  handler?: (request, response) => unknown
  /** Runs as ordinary middleware, between the parsers and the checks. */
  before?: (request, response) => unknown
  /** Gets the framework's own app before the parsers and the route are added. */
  setup?: (app) => unknown
  /** False leaves out the JSON and form parsers. Fastify keeps its built-in ones. */
  parsers?: boolean
  /** False leaves errors to the framework's default handler. */
  problemDetails?: boolean
}

export interface RunningApp {
  client: ReturnType<typeof supertest>
  url: string
  /** The requests that reached the handler. */
  handled: unknown[]
  /** Every error that was raised, whoever answered it. */
  errors: unknown[]
}

function buildExpress(express) {
  return async ({ route, checks, handler, before, setup, parsers, problemDetails }, errors) => {
    const app = express()
    await setup?.(app)
    if (parsers) app.use(express.json(), express.urlencoded({ extended: false }))
    // Express 4 does not catch a rejected promise.
    const awaiting = (step) => (req, res, next) => step(req, res, next).catch(next)
    if (before) {
      app.use(
        awaiting(async (req, res, next) => {
          await before(req, res)
          next()
        }),
      )
    }
    app.all(
      route,
      ...checks,
      awaiting(async (req, res) => {
        const answer = await handler(req, res)
        if (answer !== undefined) res.json(answer)
      }),
    )
    app.use((error, _req, _res, next) => {
      errors.push(error)
      next(error)
    })
    if (problemDetails) app.use(expressAdapter.problemDetails())
    return createServer(app)
  }
}

function buildKoa(Koa) {
  return async ({ route, checks, handler, before, setup, parsers, problemDetails }, errors) => {
    const app = Object.assign(new Koa(), { silent: true })
    if (problemDetails) app.use(koaAdapter.problemDetails())
    app.use((_ctx, next) =>
      next().catch((error) => {
        errors.push(error)
        throw error
      }),
    )
    await setup?.(app)
    if (parsers) app.use(bodyParser())
    if (before) {
      app.use(async (ctx, next) => {
        await before(ctx, ctx)
        await next()
      })
    }
    const router = new Router().all(route, ...checks, async (ctx) => {
      const answer = await handler(ctx, ctx)
      if (answer !== undefined) ctx.body = answer
    })
    return createServer(app.use(router.routes()).callback())
  }
}

function buildFastify(fastify) {
  return async ({ route, checks, handler, before, setup, parsers, problemDetails }, errors) => {
    const app = fastify()
    if (problemDetails) app.setErrorHandler(fastifyAdapter.problemDetails())
    app.addHook('onError', async (_request, _reply, error) => void errors.push(error))
    await setup?.(app)
    if (parsers) app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, parseForm)
    // This release alone refuses `Application/JSON`, before any hook runs.
    if (parsers && app.version === '5.0.0') {
      app.addContentTypeParser(
        /^application\/json(?:;|$)/i,
        { parseAs: 'string' },
        app.getDefaultJsonParser('error', 'error'),
      )
    }
    if (before) app.addHook('preHandler', async (request, reply) => void (await before(request, reply)))
    app.all(route, { preHandler: checks }, async (request, reply) => (await handler(request, reply)) ?? reply)
    await app.ready()
    return app.server
  }
}

async function parseForm(_request, text) {
  return parse(text)
}

/** Starts a server on a free port of the loopback interface, and stops it when the test ends. */
export async function listen(server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    server.closeAllConnections?.()
  })
  return `http://127.0.0.1:${server.address().port}`
}

const require = createRequire(import.meta.url)

const families = {
  express: { title: 'Express', adapter: expressAdapter, builder: buildExpress },
  koa: { title: 'Koa', adapter: koaAdapter, builder: buildKoa },
  fastify: { title: 'Fastify', adapter: fastifyAdapter, builder: buildFastify },
}

/** `alias` is the name under which the release is installed. The oldest ones have their minor version in it. */
function version(family: keyof typeof families, alias: string) {
  const { title, adapter, builder } = families[family]
  const library = require(alias)
  const release: string = require(`${alias}/package.json`).version
  const major = Number.parseInt(release, 10)
  const isOldest = alias.includes('.')
  const name = `${title} ${isOldest ? release : major}`

  async function serve(options: AppOptions): Promise<RunningApp> {
    const { checks = [], handler = (request) => checks.findLast((check) => check.read).read(request) } = options
    const handled = []
    const errors = []
    const recording = (request, response) => {
      handled.push(request)
      return handler(request, response)
    }
    const settings = { route: '/x', parsers: true, problemDetails: true, ...options, checks, handler: recording }
    const url = await listen(await builder(library)(settings, errors))
    return { client: supertest(url), url, handled, errors }
  }
  /** `library` is the framework's default export, and `adapter` is Gatepost's package for it. */
  return { family, name, release, major, isOldest, library, adapter, serve }
}

export const expressVersions = ['express', 'express4', 'express5.0', 'express4.18'].map((alias) =>
  version('express', alias),
)
export const koaVersions = ['koa', 'koa2', 'koa3.0', 'koa2.14'].map((alias) => version('koa', alias))
export const fastifyVersions = ['fastify', 'fastify4', 'fastify5.0', 'fastify4.20'].map((alias) =>
  version('fastify', alias),
)
export const frameworks = [...expressVersions, ...koaVersions, ...fastifyVersions]

/** A problem response's issues, each as `part pointer keyword`. */
export function issuesOf(response): string[] {
  return response.body.issues?.map((issue) => `${issue.in} ${issue.pointer} ${issue.keyword}`)
}

/** Posts exactly these headers and bytes, where Supertest would add to them or encode them. */
export async function post(url: string, headers, payload?: string | Buffer, path = '/x') {
  const [response] = await once(httpRequest(url, { method: 'POST', path, headers }).end(payload), 'response')
  const text = await readText(response)
  const body = response.headers['content-type']?.includes('json') ? JSON.parse(text) : {}
  return { status: response.statusCode, text, body }
}
