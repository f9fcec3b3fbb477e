import { problemResponse } from '@gatepost/validator-core/adapter'
import type { ErrorRequestHandler } from 'express'

/**
 * Error middleware that answers a `ValidationError`, or a body parser's client error, with an RFC 9457 problem.
 * Every other error is passed on.
 *
 * @example
 * app.use(problemDetails()) // after the routes
 */
export function problemDetails(): ErrorRequestHandler
export function problemDetails(...given: unknown[]): ErrorRequestHandler {
  if (given.length > 1)
    throw new TypeError('problemDetails is no handler itself. Call it, as in app.use(problemDetails()).')
  return (error, req, res, next) => {
    const problem = res.headersSent ? undefined : problemResponse(error, req.headers)
    if (problem === undefined) return next(error)
    const { vary, ...headers } = problem.headers
    if (vary !== undefined) res.vary(vary)
    res.status(problem.status).set(headers).send(problem.body)
  }
}
