import { orderRoute } from '../../../workloads/order.ts'
import type { CreateServer } from '../../server.ts'
import { fastifyServer } from '../fastify.ts'

const { query, ...otherParts } = orderRoute

export const createServer: CreateServer = () =>
  fastifyServer({ schema: { ...otherParts, querystring: query } }, (error, _request, reply) => {
    reply.code(error.statusCode ?? 500).send({ in: error.validationContext, errors: error.validation })
  })
