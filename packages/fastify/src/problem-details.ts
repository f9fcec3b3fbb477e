import { problemResponse } from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest } from 'fastify'

/**
 * An error handler that answers a `ValidationError`, or a body parser's client error, with an RFC 9457 problem.
 * Every other error goes on to the enclosing scope's handler, or to Fastify's own.
 *
 * @example
 * app.setErrorHandler(problemDetails()) // before any plugin is awaited
 */
export function problemDetails(): (error: unknown, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const problem = problemResponse(error, request.headers)
    if (problem === undefined) throw error
    const { vary, ...headers } = problem.headers
    if (vary !== undefined) reply.header('vary', [reply.getHeader('vary') ?? [], vary].flat().join(', '))
    reply.code(problem.status).headers(headers).send(problem.body)
  }
}
