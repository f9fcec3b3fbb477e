import { problemDetails, validate } from '@gatepost/fastify'
import { orderRoute } from '../../../workloads/order.ts'
import type { CreateServer } from '../../server.ts'
import { fastifyServer } from '../fastify.ts'

export const createServer: CreateServer = () => fastifyServer({ preHandler: validate(orderRoute) }, problemDetails())
