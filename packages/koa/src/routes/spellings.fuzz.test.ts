import { attach, routeTable } from '@gatepost/koa/routes'
import Router from '@koa/router'
import fc from 'fast-check'
import BetterRouter from 'koa-better-router'
import { expect, test } from 'vitest'

const PATHS = [
  '/',
  '/users',
  '/users/',
  '/users/me',
  '/Users/Me',
  '/users/:id',
  '/:kind/me',
  '/users/:id/posts',
  '/:kind/:id',
  '/files/:name.:type',
  '/files/:from-:to',
  '/:name.:type/raw',
  '/:x.:y.:z',
  '/:x.:y-:z',
  '/caf%C3%A9',
]
const NEWER_PATHS = ['/users{/:id}', '/files/*rest', '/*rest']
const VALUES = ['7', 'me', 'users', 'a.b', '.a', 'a-b', '-', 'a/b', 'a%2Fb', '%zz', '%E0%A4%A', '%25', '%256De', '']

const route = (paths) =>
  fc.record({ method: fc.constantFrom('GET', 'GET', 'HEAD', 'POST'), path: fc.constantFrom(...paths) })
const respellings = [
  (letter) => letter.toUpperCase(),
  (letter) => letter.toLowerCase(),
  (letter) => `%${letter.charCodeAt(0).toString(16)}`,
  (letter) => letter + letter,
]

/** A request for one of the routes, with a few of its characters spelt in another way. */
const requestFor = (routes, prefix) =>
  fc
    .record({
      route: fc.constantFrom(...routes),
      asHead: fc.boolean(),
      values: fc.array(fc.constantFrom(...VALUES), { minLength: 3, maxLength: 3 }),
      changes: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...respellings)), { maxLength: 2 }),
      ending: fc.constantFrom('', '', '/', '//'),
    })
    .map(({ route, asHead, values, changes, ending }) => {
      const left = [...values]
      const letters = [...(prefix + route.path.replace(/[{}]/g, '').replace(/[:*]\w+/g, () => left.pop()))]
      for (const [at, respell] of changes) letters[at % letters.length] = respell(letters[at % letters.length])
      return { method: asHead ? 'HEAD' : route.method, path: letters.join('').replace(/\/$/, '') + ending || '/' }
    })

const scenario = (paths) =>
  fc
    .record({
      routes: fc.uniqueArray(route(paths), { minLength: 1, maxLength: 6, selector: (each) => JSON.stringify(each) }),
      prefix: fc.constantFrom('', '/api', '/api/', '/'),
      sensitive: fc.boolean(),
      strict: fc.boolean(),
      exclusive: fc.constantFrom(false, true, 'specificity'),
      passesOn: fc.boolean(),
    })
    .chain((app) =>
      fc.tuple(fc.constant(app), fc.array(requestFor(app.routes, app.prefix), { minLength: 30, maxLength: 30 })),
    )

const routers = [
  ['@koa/router', (options) => new Router(options), [...PATHS, ...NEWER_PATHS]],
  ['koa-better-router', (options) => BetterRouter(options).loadMethods(), PATHS],
]

test.each(
  routers.flatMap((router) => ['routeTable', 'routeTable and its router', 'attach'].map((way) => [way, ...router])),
)("with %s, every handler that %s runs has had its own entry's validation", async (way, _, makeRouter, paths) => {
  let handled = 0
  const property = fc.asyncProperty(
    scenario(paths),
    async ([{ routes, exclusive, passesOn, ...options }, requests]) => {
      // Without its router, a table takes the first match to answer.
      const isGuessing = way === 'routeTable'
      const router = makeRouter({ ...options, exclusive: !isGuessing && exclusive })
      for (const { method, path } of routes) {
        router[method.toLowerCase()](path, (ctx, next) => {
          handled++
          // It throws unless this entry has passed the request.
          const { params } = reader.read(ctx, `${method} ${path}`)
          for (const name of Object.keys(params)) expect(ctx.params[name]).toHaveProperty('decoded')
          return passesOn && !isGuessing && next()
        })
      }
      const table = routes.map((each) => ({
        ...each,
        params: { additionalProperties: { decode: (decoded) => ({ decoded }) } },
      }))
      const reader =
        way === 'attach'
          ? attach(router, table)
          : routeTable(table, isGuessing ? { prefix: options.prefix } : { router })
      const first = way === 'attach' ? (_, next) => next() : reader
      const dispatch = router.middleware()
      for (const request of requests) {
        const ctx = { ...request, request: {}, headers: {} }
        try {
          await first(ctx, async () => dispatch(ctx, async () => {}))
        } catch (error) {
          // koa-better-router refuses a bad escape itself.
          if (error.status !== 400) throw new Error(`${request.method} ${request.path}`, { cause: error })
        }
      }
    },
  )
  await fc.assert(property, { seed: 7, numRuns: 300 })
  // The property would hold for nothing if the requests missed the routes.
  expect(handled).toBeGreaterThan(1000)
})
