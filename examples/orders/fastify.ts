import type { Server } from 'node:http'
import formBody from '@fastify/formbody'
import { problemDetails, validate } from '@gatepost/fastify'
import { openapi } from '@gatepost/fastify/openapi'
import Fastify from 'fastify'
import { docsFiles, info } from './api-docs.ts'
import { NO_SUCH_ORDER, OrderBook } from './order-book.ts'
import { listOrders, placeOrder, showOrder } from './routes.ts'

export async function createOrdersServer(): Promise<Server> {
  const book = new OrderBook()
  const app = Fastify()
  app.setErrorHandler(problemDetails())
  await app.register(formBody)
  await app.register(openapi, { info })

  app.post('/orders', { preHandler: validate(placeOrder) }, (request, reply) => {
    reply.code(201).send(book.place(request.body))
  })

  app.get('/orders', { preHandler: validate(listOrders) }, (request) => book.list(request.query))

  app.get('/orders/:id', { preHandler: validate(showOrder) }, (request, reply) => {
    const order = book.find(request.params.id)
    reply.code(order ? 200 : 404).send(order ?? NO_SUCH_ORDER)
  })

  app.get('/openapi.json', () => app.openapi())
  for (const { path, type, body } of docsFiles) app.get(path, (_request, reply) => reply.type(type).send(body))

  await app.ready()
  return app.server
}
