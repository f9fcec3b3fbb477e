import { createGate, mergeOptions, type RequestOptions } from '@gatepost/validator-core/adapter'
import type { NextFunction, Request, Response } from 'express'
import { express } from './framework.ts'
import { expectMoreProperties } from './hidden-classes.ts'
import { checkingResponse } from './responses.ts'
import { refuseIfMounted, refuseOtherFramework } from './slips.ts'
import type { Validate } from './types.ts'
import { traceable } from './wrappers.ts'

/**
 * A `validate` whose routes share options and schemas.
 *
 * @example
 * const check = createValidate({ schemas: [address], unknownKeys: 'strip' })
 * app.post('/shipments', check({ body: { $ref: 'address' } }), handler)
 */
export function createValidate<const Shared extends RequestOptions<Request>>(shared: Shared): Validate<Shared>
export function createValidate(...given: [RequestOptions<Request>]): unknown {
  refuseIfMounted('createValidate', given)
  const [shared] = given
  return function validate(...given: [unknown, RequestOptions<Request>?]): unknown {
    refuseIfMounted('validate', given)
    const [spec, options] = given
    const gate = createGate(express, spec, mergeOptions(shared, options))
    const { watch } = gate
    function gatepost(this: unknown, req: Request, res: Response, next: NextFunction): void {
      refuseOtherFramework(this, next)
      expectMoreProperties(req)
      gate.guard(req, watch === undefined ? next : checkingResponse(watch, req, res, next))
    }
    return traceable(gate.equip(gatepost))
  }
}

/**
 * Middleware that decodes and checks a request. It passes a `ValidationError` on when the request is refused.
 *
 * @example
 * app.get('/users/:id', validate({ params: { properties: { id: { type: 'integer' } } } }), handler)
 */
export const validate: Validate = createValidate({})
