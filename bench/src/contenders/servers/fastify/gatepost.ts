import { problemDetails, validate } from '@gatepost/fastify'
import type { CreateServer } from '../../server.ts'
import { fastifyServer } from '../fastify.ts'

export const createServer: CreateServer = () =>
  fastifyServer(({ schemas }) => ({ preHandler: validate(schemas) }), problemDetails())
