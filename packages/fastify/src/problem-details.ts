import { problemResponse } from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { fromSchemaError } from './schema-errors.ts'

/**
 * An error handler that answers a `ValidationError`, a body parser's client error, or a failure of Fastify's own
 * `schema`, with an RFC 9457 problem. Every other error goes on to the enclosing scope's handler, or to Fastify's own.
 *
 * @example
 * const app = Fastify({ frameworkErrors: problemDetails() }) // for a path that cannot be decoded
 * app.setErrorHandler(problemDetails()) // before any plugin is awaited
 */
export function problemDetails(): (error: unknown, request: FastifyRequest, reply: FastifyReply) => unknown
export function problemDetails(
  ...given: unknown[]
): (error: unknown, request: FastifyRequest, reply: FastifyReply) => unknown {
  if (given.length > 1)
    throw new TypeError('problemDetails is no handler itself. Call it, as in app.setErrorHandler(problemDetails()).')
  return (error, request, reply) => {
    const isParsing = request.raw.readableDidRead && request.body === undefined
    const problem = problemResponse(fromSchemaError(error) ?? error, request.headers, isParsing)
    // As `frameworkErrors`, it has no handler to pass errors to, and nothing would wait for the promise.
    if (problem === undefined && Object(error).code === 'FST_ERR_ASYNC_CONSTRAINT') return void reply.send(error)
    // Were it thrown, anything but an Error would be sent as a successful response.
    if (problem === undefined) return Promise.reject(error)
    const { vary, ...headers } = problem.headers
    if (vary !== undefined) addToVary(reply, vary)
    reply.code(problem.status).headers(headers).send(problem.body)
    return undefined
  }
}

function addToVary(reply: FastifyReply, name: string): void {
  const present = String(reply.getHeader('vary') ?? '')
  const isCovered = present.split(',').some((each) => ['*', name.toLowerCase()].includes(each.trim().toLowerCase()))
  if (!isCovered) reply.header('vary', present === '' ? name : `${present}, ${name}`)
}
