import { problemResponse } from '@gatepost/validator-core/adapter'
import type { Middleware } from 'koa'

/**
 * Middleware that answers a `ValidationError`, or a body parser's client error, with an RFC 9457 problem.
 * Every other error is thrown on.
 *
 * @example
 * app.use(problemDetails()) // before the body parser and the routes
 */
export function problemDetails(): Middleware
export function problemDetails(...given: unknown[]): Middleware {
  if (given.length > 1)
    throw new TypeError('problemDetails is no handler itself. Call it, as in app.use(problemDetails()).')
  return async (ctx, next) => {
    try {
      await next()
    } catch (error) {
      const isParsing = ctx.req.readableDidRead && Reflect.get(ctx.request, 'body') === undefined
      const problem = ctx.headerSent ? undefined : problemResponse(error, ctx.headers, isParsing)
      if (problem === undefined) throw error
      const { vary, ...headers } = problem.headers
      if (vary !== undefined) ctx.vary(vary)
      ctx.status = problem.status
      ctx.body = problem.body
      ctx.set(headers)
    }
  }
}
