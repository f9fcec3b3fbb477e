import type { ResponseValidationError } from '../../base/errors/response-validation-error.ts'
import type { CallOptions, RequestOptions } from '../../base/options/options.ts'
import { discard, type MaybePromise } from '../../base/support/promises.ts'
import type { RouteInput, RouteValues } from '../../types/route.ts'
import { refuseToBlock } from '../../validator/stages/outcome.ts'
import type { ResponseParts } from '../response/received-json.ts'
import type { Verdict } from '../response/responses.ts'
import type { RequestParts } from './request-parts.ts'
import { type RequestResult, Route } from './route.ts'

/** Under `filterResponses`, `text` is the JSON to send instead of the body. It is absent if the body holds no JSON to filter. */
export type ResponseResult =
  | { readonly ok: true; readonly text?: string; readonly error?: undefined }
  | { readonly ok: false; readonly text?: undefined; readonly error: ResponseValidationError }

/** A compiled route. Its methods need no `this`. */
export interface RequestValidator<Values = unknown, Context = unknown> {
  /** Decodes and checks all parts of a request, which is never changed. */
  validate<Request extends RequestParts>(request: Request, options?: CallOptions<Context>): RequestResult<Values>
  /** Like `validate`, for a route that has async checks or async schema functions. */
  validateAsync<Request extends RequestParts>(
    request: Request,
    options?: CallOptions<Context>,
  ): Promise<RequestResult<Values>>
  /** Checks a response by the schema for its status, as the client would receive it. It is never changed. */
  validateResponse(response: ResponseParts, options?: CallOptions<Context>): ResponseResult
  /** Like `validateResponse`, for response schemas that have async checks. */
  validateResponseAsync(response: ResponseParts, options?: CallOptions<Context>): Promise<ResponseResult>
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
>(
  spec: Spec,
  options?: Given & RequestOptions<Context>,
): RequestValidator<RouteValues<Spec, Given>, [Context] extends [never] ? unknown : Context> {
  const route = new Route(spec, options ?? {})
  const { responses } = route
  const checkResponse = (response: ResponseParts, call?: CallOptions): MaybePromise<ResponseResult> => {
    const verdict = responses?.run(response, call?.context) ?? {}
    return verdict instanceof Promise ? verdict.then(toResult) : toResult(verdict)
  }
  const validator: RequestValidator = {
    validate: (request, call) =>
      route.isAsync ? refuseToBlock('validate') : atOnce(route.run(request, call), 'validate'),
    validateAsync: async (request, call) => route.run(request, call),
    validateResponse: (response, call) =>
      responses?.isAsync
        ? refuseToBlock('validateResponse')
        : atOnce(checkResponse(response, call), 'validateResponse'),
    validateResponseAsync: async (response, call) => checkResponse(response, call),
  }
  return validator as RequestValidator<RouteValues<Spec, Given>>
}

function toResult({ error, replacement }: Verdict): ResponseResult {
  if (error !== undefined) return { ok: false, error }
  if (replacement === undefined) return { ok: true }
  return { ok: true, text: replacement.text ?? JSON.stringify(replacement.value) }
}

function atOnce<Result>(result: MaybePromise<Result>, method: string): Result {
  if (!(result instanceof Promise)) return result
  discard(result)
  return refuseToBlock(method)
}
