import { createGate, mergeOptions, type RequestOptions } from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import { fastify } from './framework.ts'
import { checkingReplies } from './responses.ts'
import { serializable } from './serializable-error.ts'
import { isOtherCaller, refuseIfMounted, refuseOtherCaller, refusingSchemaOption } from './slips.ts'
import type { Validate } from './types.ts'

/**
 * A `validate` whose routes share options and schemas.
 *
 * @example
 * const check = createValidate({ schemas: [address], unknownKeys: 'strip' })
 * app.post('/shipments', { preHandler: check({ body: { $ref: 'address' } }) }, handler)
 */
export function createValidate<const Shared extends RequestOptions<FastifyRequest>>(shared: Shared): Validate<Shared>
export function createValidate(...given: [RequestOptions<FastifyRequest>]): unknown {
  refuseIfMounted('createValidate', given)
  const [shared] = given
  function validate(...given: [unknown, RequestOptions<FastifyRequest>?]): unknown {
    refuseIfMounted('validate', given)
    const [spec, options] = given
    const gate = createGate(fastify, spec, mergeOptions(shared, options))
    const checking = gate.watch && checkingReplies(gate.watch)
    // It returns nothing: a hook that calls `done` and also returns a promise runs the handler twice.
    function gatepost(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void {
      if (isOtherCaller(request, reply, done)) {
        refuseOtherCaller(done)
        return
      }
      const next = checking === undefined ? done : checking(reply, done)
      gate.guard(request, (error) => next(serializable(error)))
    }
    return refusingSchemaOption(gate.equip(gatepost))
  }
  return refusingSchemaOption(validate)
}

/**
 * A preHandler hook that decodes and checks a request. It raises a `ValidationError` when the request is refused.
 *
 * @example
 * app.get('/users/:id', { preHandler: validate({ params: { properties: { id: { type: 'integer' } } } }) }, handler)
 */
export const validate: Validate = createValidate({})
