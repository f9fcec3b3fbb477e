import type { ResponseBody, ResponsesOf } from '@gatepost/validator-core/adapter'
import type { DefaultContext, DefaultState, Next, ParameterizedContext } from 'koa'
import type { Described, ValidationMiddleware } from './types.ts'

/**
 * The type of a handler that runs after a `validate()`, with its request parts and the bodies of its `responses`.
 *
 * @example
 * const check = validate({ params, responses: { 200: user } })
 * const getUser: Handler<typeof check> = (ctx) => {
 *   ctx.body = users.get(ctx.params.id)
 * }
 */
export type Handler<Check extends Pick<ValidationMiddleware<unknown>, 'read' | '~responses'>> = (
  ctx: ParameterizedContext<
    DefaultState,
    DefaultContext & Parts<ReturnType<Check['read']>> & Sending<ResponseBody<ResponsesOf<Check>>>
  >,
  next: Next,
) => unknown

type Parts<Values> = Described<Values, 'params' | 'query'> & { request: Described<Values, 'params' | 'query' | 'body'> }

type Sending<Body> = BodySetter<Body> & { response: BodySetter<Body> }

/** It reads as `unknown`, like any context's, so that the handler fits beside middleware that set other bodies. */
type BodySetter<Body> = {
  get body(): unknown
  set body(value: Body | null | undefined)
}
