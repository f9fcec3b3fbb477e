import { createValidate, type Handler, validate } from '@gatepost/koa'
import { bodyParser } from '@koa/bodyparser'
import Router, { type RouterMiddleware } from '@koa/router'
import Koa, { type Context, type Middleware } from 'koa'
import { expectTypeOf, test } from 'vitest'

const params = { properties: { id: { type: 'integer' } }, required: ['id'] } as const
const query = { properties: { limit: { type: 'integer', default: 20 } } } as const
const user = {
  type: 'object',
  properties: { name: { type: 'string' }, joined: { type: 'string', format: 'date-time' } },
  required: ['name'],
} as const
const failure = { type: 'object', properties: { message: { type: 'string' } }, required: ['message'] } as const
const check = validate({ params, query, body: user, responses: { 200: user, '4XX': failure } })
const bare = validate(user)
const filtered = createValidate({ filterResponses: true })({ responses: { 200: user } })

const router = new Router()
declare const auth: Middleware
declare const routerAuth: RouterMiddleware
declare function notFound(ctx: Context): void

const update: Handler<typeof check> = async (ctx, next) => {
  expectTypeOf(ctx.params.id).toEqualTypeOf<number>()
  expectTypeOf(ctx.query.limit).toEqualTypeOf<number>()
  expectTypeOf(ctx.request.query.limit).toEqualTypeOf<number>()
  expectTypeOf(ctx.request.body).toEqualTypeOf<{ name: string; joined?: string }>()
  expectTypeOf(check.read(ctx).params.id).toEqualTypeOf<number>()
  ctx.body = { name: 'Ada', joined: new Date() }
  ctx.body = { message: 'No such user' }
  ctx.body = null
  ctx.state.seen = true
  notFound(ctx)
  await next()
  // @ts-expect-error: a name is text
  ctx.body = { name: 1 }
  // @ts-expect-error: a name is required
  ctx.response.body = {}
}

test('fits wherever Koa takes a handler', () => {
  router.put('/:id', check, update)
  router.put('user', '/:id', check, update)
  router.put('/:id', bodyParser(), auth, check, routerAuth, update)
  new Router<{ user: string }, { tenant: number }>().put('/:id', check, update)
  new Koa().use(check).use(update)
})

test("what has no schema keeps Koa's types", () => {
  const create: Handler<typeof bare> = (ctx) => {
    expectTypeOf(ctx.query).toEqualTypeOf<Context['query']>()
    ctx.body = ctx.params.team
  }
  router.post('/:team', auth, bare, create)
})

test('a filtered response may have more than its schema', () => {
  const show: Handler<typeof filtered> = (ctx) => {
    ctx.body = { name: 'Ada', hash: 'x' }
  }
  router.get('/', filtered, show)
})

test('an inline handler may send anything', () => {
  router.put('/:id', check, (ctx) => {
    ctx.body = 1
  })
})

test('satisfies types the responses of an inline handler', () => {
  router.put('/:id', check, ((ctx) => {
    // @ts-expect-error: no body of this route
    ctx.body = ctx.params.id
  }) satisfies Handler<typeof check>)
})
