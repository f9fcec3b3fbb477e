import { createGate, mergeOptions, type RequestOptions } from '@gatepost/validator-core/adapter'
import type { Context, Next } from 'koa'
import { koa } from './framework.ts'
import { checkResponse } from './responses.ts'
import { refuseIfMounted, refuseOtherFramework } from './slips.ts'
import { untraced } from './tracing.ts'
import type { Validate } from './types.ts'

/**
 * A `validate` whose routes share options and schemas.
 *
 * @example
 * const check = createValidate({ schemas: [address], unknownKeys: 'strip' })
 * router.post('/shipments', check({ body: { $ref: 'address' } }), handler)
 */
export function createValidate<const Shared extends RequestOptions<Context>>(shared: Shared): Validate<Shared>
export function createValidate(...given: [RequestOptions<Context>]): unknown {
  refuseIfMounted('createValidate', given)
  const [shared] = given
  return function validate(...given: [unknown, RequestOptions<Context>?]): unknown {
    refuseIfMounted('validate', given)
    const [spec, options] = given
    const gate = createGate(koa, spec, mergeOptions(shared, options))
    const { watch, filters } = gate
    const goOn = (ctx: Context, next: Next): Promise<void> =>
      watch === undefined ? next() : checkResponse(watch(ctx, ctx.res), filters, ctx, next)
    // Not async: a request that waits for nothing then costs no promise of its own.
    function gatepost(ctx: Context, next: Next): Promise<void> {
      refuseOtherFramework(next)
      try {
        const waiting = gate.pass(ctx)
        return waiting === undefined ? Promise.resolve(goOn(ctx, next)) : waiting.then(() => goOn(ctx, next))
      } catch (error) {
        return Promise.reject(error)
      }
    }
    return untraced(gate.equip(gatepost))
  }
}

/**
 * Middleware that decodes and checks a request. It throws a `ValidationError` when the request is refused.
 *
 * @example
 * router.get('/users/:id', validate({ params: { properties: { id: { type: 'integer' } } } }), handler)
 */
export const validate: Validate = createValidate({})
