import { attach, routeTable } from '@gatepost/koa/routes'
import Router from '@koa/router'
import Koa, { type Context } from 'koa'
import { expectTypeOf, test } from 'vitest'

declare const ctx: Context
const id = { type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] } as const
const table = [
  { method: 'GET', path: '/users/:id', params: id },
  { method: 'delete', path: '/users', schema: id },
  { method: 'POST', path: '/users', schema: id },
] as const

test('read has the types of the named entry', () => {
  const routes = routeTable(table, { prefix: '/api' })
  new Koa().use(routes)
  expectTypeOf(routes.read(ctx, 'GET /users/:id').params).toEqualTypeOf<{ id: number }>()
  expectTypeOf(routes.read(ctx, 'DELETE /users').query).toEqualTypeOf<{ id: number }>()
  expectTypeOf(attach(new Router(), table).read(ctx, 'POST /users').body).toEqualTypeOf<{ id: number }>()
  // @ts-expect-error: no such entry
  routes.read(ctx, 'GET /users')
})

test('onResponseMismatch gets the context', () => {
  routeTable(table, { onResponseMismatch: (_error, context) => expectTypeOf(context).toEqualTypeOf<Context>() })
})
