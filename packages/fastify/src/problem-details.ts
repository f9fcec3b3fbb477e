import { problemResponse } from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest } from 'fastify'

/**
 * An error handler that answers a `ValidationError`, or a body parser's client error, with an RFC 9457 problem.
 * Every other error goes on to the enclosing scope's handler, or to Fastify's own.
 *
 * @example
 * app.setErrorHandler(problemDetails()) // before any plugin is awaited
 */
export function problemDetails(): (error: unknown, request: FastifyRequest, reply: FastifyReply) => unknown {
  return (error, request, reply) => {
    const isParsing = request.raw.readableDidRead && request.body === undefined
    const problem = problemResponse(error, request.headers, isParsing)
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
