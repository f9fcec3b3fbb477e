import { createGate, mergeOptions, type RequestOptions } from '@gatepost/validator-core/adapter'
import type { Context, Next } from 'koa'
import { koa } from './framework.ts'
import { checkResponse } from './responses.ts'
import type { Validate } from './types.ts'

/**
 * A `validate` whose routes share options and schemas.
 *
 * @example
 * const check = createValidate({ schemas: [address], unknownKeys: 'strip' })
 * router.post('/shipments', check({ body: { $ref: 'address' } }), handler)
 */
export function createValidate<const Shared extends RequestOptions<Context>>(shared: Shared): Validate<Shared> {
  function validate(spec: unknown, options?: RequestOptions<Context>): unknown {
    const gate = createGate(koa, spec, mergeOptions(shared, options))
    async function gatepost(ctx: Context, next: Next): Promise<void> {
      const waiting = gate.pass(ctx)
      if (waiting !== undefined) await waiting
      await (gate.watch === undefined ? next() : checkResponse(gate.watch(ctx, ctx.res), ctx, next))
    }
    return gate.equip(gatepost)
  }
  return validate as Validate<Shared>
}

/**
 * Middleware that decodes and checks a request. It throws a `ValidationError` when the request is refused.
 *
 * @example
 * router.get('/users/:id', validate({ params: { properties: { id: { type: 'integer' } } } }), handler)
 */
export const validate: Validate = createValidate({})
