import type { Server } from 'node:http'
import formBody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import { problemDetails } from '@gatepost/fastify'
import { openapi } from '@gatepost/fastify/openapi'
import Fastify from 'fastify'
import { docsFiles, info } from '../api-docs.ts'
import { OrderBook } from '../order-book.ts'
import { uploadLimits } from '../routes.ts'
import { checks } from './checks.ts'
import { createController } from './controller.ts'

export async function createOrdersServer(): Promise<Server> {
  const orders = createController(new OrderBook())
  const app = Fastify()
  app.setErrorHandler(problemDetails())
  await app.register(formBody)
  await app.register(multipart, { attachFieldsToBody: true, limits: uploadLimits })
  await app.register(openapi, { info })

  app.post('/orders', { preHandler: checks.place }, orders.place)
  app.get('/orders', { preHandler: checks.list }, orders.list)
  app.get('/orders/:id', { preHandler: checks.show }, orders.show)
  app.patch('/orders/:id', { preHandler: checks.change }, orders.change)
  app.post('/orders/:id/attachments', { preHandler: checks.attach }, orders.attach)

  app.get('/openapi.json', () => app.openapi())
  for (const { path, type, body } of docsFiles) app.get(path, (_request, reply) => reply.type(type).send(body))

  await app.ready()
  return app.server
}
