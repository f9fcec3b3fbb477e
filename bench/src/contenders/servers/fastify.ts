import type { Server } from 'node:http'
import { type FastifyError, type FastifyReply, type FastifyRequest, fastify, type RouteShorthandOptions } from 'fastify'
import { orderPath, receiptFor } from '../../workloads/order.ts'

type ErrorHandler = (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => unknown

export async function fastifyServer(options: RouteShorthandOptions, onError?: ErrorHandler): Promise<Server> {
  const app = fastify()
  if (onError) app.setErrorHandler(onError)
  app.post(orderPath, options, (request, reply) => {
    reply.send(receiptFor(request.params, request.query, request.body))
  })
  await app.ready()
  return app.server
}
