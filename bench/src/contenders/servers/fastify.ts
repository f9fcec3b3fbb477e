import type { Server } from 'node:http'
import formBody from '@fastify/formbody'
import { type FastifyError, type FastifyReply, type FastifyRequest, fastify, type RouteShorthandOptions } from 'fastify'
import type { RouteKind } from '../../workloads/routes/kind.ts'
import { receiptFor, servedRoutes } from '../../workloads/routes/served.ts'

type ErrorHandler = (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => unknown

export async function fastifyServer(
  optionsFor: (kind: RouteKind) => RouteShorthandOptions,
  onError?: ErrorHandler,
): Promise<Server> {
  const app = fastify()
  if (onError) app.setErrorHandler(onError)
  await app.register(formBody)
  for (const { method, path, kind } of servedRoutes) {
    app[method](path, optionsFor(kind), (request, reply) => {
      reply.send(receiptFor(request.params, request.query, request.body))
    })
  }
  await app.ready()
  return app.server
}
