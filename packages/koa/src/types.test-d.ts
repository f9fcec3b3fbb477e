import { createValidate, validate } from '@gatepost/koa'
import { bodyParser } from '@koa/bodyparser'
import Router, { type RouterContext, type RouterMiddleware } from '@koa/router'
import Koa, { type Context, type Middleware, type Next } from 'koa'
import { describe, expectTypeOf, test } from 'vitest'

const params = { properties: { id: { type: 'integer' } }, required: ['id'] } as const
const query = { properties: { limit: { type: 'integer', default: 20 } } } as const
const body = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] } as const
const check = validate({ params, query, body })

interface Values {
  params: { id: number }
  query: { limit: number }
  headers: unknown
  body: { name: string }
}

const router = new Router()
declare const auth: Middleware
declare const routerAuth: RouterMiddleware
declare function log(ctx: Context, next: Next): Promise<void>
declare const context: Context

describe('the handler is typed', () => {
  test('by an inline schema', () => {
    router.get('/', validate({ query: { properties: { page: { type: 'integer', default: 1 } } } }), (ctx) => {
      expectTypeOf(ctx.query.page).toEqualTypeOf<number>()
    })
  })

  test('on the context and on its request', () => {
    router.post('/:id', check, (ctx) => {
      expectTypeOf(ctx.params.id).toEqualTypeOf<number>()
      expectTypeOf(ctx.query.limit).toEqualTypeOf<number>()
      expectTypeOf(ctx.request.params.id).toEqualTypeOf<number>()
      expectTypeOf(ctx.request.query.limit).toEqualTypeOf<number>()
      expectTypeOf(ctx.request.body).toEqualTypeOf<{ name: string }>()
      expectTypeOf(check.read(ctx)).toEqualTypeOf<Values>()
      ctx.body = ctx.router.url('home')
    })
  })

  test('by the router, where params has no schema', () => {
    router.post('/:id', validate(body), (ctx) => {
      expectTypeOf(ctx.params).toEqualTypeOf<Record<string, string>>()
    })
  })

  test('after ordinary middleware', () => {
    router.post('/:id', bodyParser(), auth, log, validate({ params, query, body }), (ctx) => {
      expectTypeOf(ctx.params.id).toEqualTypeOf<number>()
      expectTypeOf(ctx.query.limit).toEqualTypeOf<number>()
      expectTypeOf(ctx.request.body).toEqualTypeOf<{ name: string }>()
    })
  })

  test("beside the router's own kind of middleware", () => {
    router.post('/:id', routerAuth, validate({ params }), routerAuth, (ctx) => {
      expectTypeOf(ctx.params.id).toEqualTypeOf<number>()
    })
  })

  test('after inline middleware', () => {
    router.post(
      '/:id',
      (_ctx, next) => next(),
      validate({ params }),
      (ctx) => {
        expectTypeOf(ctx.params.id).toEqualTypeOf<number>()
      },
    )
  })

  test('on a router with its own state and context', () => {
    new Router<{ user: string }, { tenant: number }>().post('/:id', check, (ctx) => {
      expectTypeOf(ctx.params.id).toEqualTypeOf<number>()
      expectTypeOf(ctx.state.user).toEqualTypeOf<string>()
      expectTypeOf(ctx.tenant).toEqualTypeOf<number>()
    })
  })

  test('in a chain of app.use', () => {
    new Koa().use(validate({ query })).use((ctx) => expectTypeOf(ctx.query.limit).toEqualTypeOf<number>())
  })
})

describe('where inference is lost, the route compiles and read is exact', () => {
  test('with two validators', () => {
    router.post('/:id', validate({ body: { type: 'array' } }), check, (ctx) => {
      expectTypeOf(check.read(ctx)).toEqualTypeOf<Values>()
    })
  })

  test('with an annotated handler', () => {
    router.post('/:id', check, (ctx: Context) => expectTypeOf(check.read(ctx)).toEqualTypeOf<Values>())
    router.post('/:id', check, (ctx: RouterContext) => expectTypeOf(check.read(ctx)).toEqualTypeOf<Values>())
  })

  test('in a list, or for a whole router', () => {
    const chain: Middleware[] = [auth, check]
    router.use(...chain)
    router.use('/:id', check)
  })

  test('read takes only a context', () => {
    // @ts-expect-error: Node's request
    check.read(context.req)
  })
})

describe('options', () => {
  test('shared and own schemas are both visible', () => {
    const shared = createValidate({ schemas: { page: query } })
    const both = shared({ query: { $ref: 'page' }, body: { $ref: 'user' } }, { schemas: [{ $id: 'user', ...body }] })
    expectTypeOf(both.read(context).query).toEqualTypeOf<{ limit: number }>()
    expectTypeOf(both.read(context).body).toEqualTypeOf<{ name: string }>()
  })

  test('a schema function gets the context', () => {
    validate({ body: (ctx) => expectTypeOf(ctx).toEqualTypeOf<Context>() })
  })
})

describe('files', () => {
  const file = { type: 'string', format: 'binary' } as const
  const form = {
    type: 'object',
    properties: { caption: { type: 'string' }, photo: file },
    required: ['photo'],
  } as const

  test("a form's are not in the body", () => {
    router.post('/', validate(form), (ctx) => expectTypeOf(ctx.request.body).toEqualTypeOf<{ caption?: string }>())
  })

  test('a whole body is bytes, if a parser has read it', () => {
    expectTypeOf(validate(file).read(context).body).toEqualTypeOf<Buffer | undefined>()
  })
})
