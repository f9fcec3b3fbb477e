import type { Server } from 'node:http'
import formBody from '@fastify/formbody'
import { problemDetails, validate } from '@gatepost/fastify'
import Fastify from 'fastify'
import { NO_SUCH_ORDER, OrderBook } from './order-book.ts'
import { listOrders, placeOrder, showOrder } from './routes.ts'

export async function createOrdersServer(): Promise<Server> {
  const book = new OrderBook()
  const app = Fastify()
  app.setErrorHandler(problemDetails())
  await app.register(formBody)

  app.post('/orders', { preHandler: validate(placeOrder) }, (request, reply) => {
    reply.code(201).send(book.place(request.body))
  })

  app.get('/orders', { preHandler: validate(listOrders) }, (request) => book.list(request.query))

  app.get('/orders/:id', { preHandler: validate(showOrder) }, (request, reply) => {
    const order = book.find(request.params.id)
    reply.code(order ? 200 : 404).send(order ?? NO_SUCH_ORDER)
  })

  await app.ready()
  return app.server
}
