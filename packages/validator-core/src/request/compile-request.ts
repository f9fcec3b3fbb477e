import type { CallOptions, RequestOptions } from '../options/options.ts'
import { refuseToBlock } from '../pipeline/outcome.ts'
import { discard, isPromise } from '../support/promises.ts'
import type { RouteInput, RouteValues } from '../types/route.ts'
import { type RequestParts, type RequestResult, Route } from './route.ts'

/** A compiled route. Its methods need no `this`. */
export interface RequestValidator<Values = unknown, Context = unknown> {
  /** Decodes and checks all parts of a request, which is never changed. */
  validate<Request extends RequestParts>(request: Request, options?: CallOptions<Context>): RequestResult<Values>
  /** Like `validate`, for a route that has async checks or async schema functions. */
  validateAsync<Request extends RequestParts>(
    request: Request,
    options?: CallOptions<Context>,
  ): Promise<RequestResult<Values>>
}

/**
 * Compiles the schemas of a route, for any framework or none. A mistake in them is a `SchemaError`.
 *
 * @example
 * const route = compileRequest({ query: { properties: { page: { type: 'integer', default: 1 } } } })
 * route.validate({ query: { page: '3' } }) // { ok: true, value: { query: { page: 3 }, … } }
 */
export function compileRequest<
  const Spec extends RouteInput<Context>,
  const Given extends RequestOptions<Context> = Record<never, never>,
  Context = never,
>(spec: Spec, options?: Given & RequestOptions<Context>): RequestValidator<RouteValues<Spec, Given>> {
  const route = new Route(spec, options ?? {})
  const validator: RequestValidator = {
    validate(request, call) {
      if (route.isAsync) refuseToBlock('validate')
      const result = route.run(request, call)
      if (!isPromise(result)) return result
      discard(result)
      return refuseToBlock('validate')
    },
    validateAsync: async (request, call) => route.run(request, call),
  }
  return validator as RequestValidator<RouteValues<Spec, Given>>
}
