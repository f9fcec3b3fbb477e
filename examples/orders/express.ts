import { createServer, type Server } from 'node:http'
import { problemDetails, validate } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import express from 'express'
import { docsFiles, info } from './api-docs.ts'
import { NO_SUCH_ORDER, OrderBook } from './order-book.ts'
import { listOrders, placeOrder, showOrder } from './routes.ts'

export function createOrdersServer(): Server {
  const book = new OrderBook()
  const app = express()
  app.use(express.json(), express.urlencoded())

  app.post('/orders', validate(placeOrder), (req, res) => {
    res.status(201).json(book.place(req.body))
  })

  app.get('/orders', validate(listOrders), (req, res) => {
    res.json(book.list(req.query))
  })

  app.get('/orders/:id', validate(showOrder), (req, res) => {
    const order = book.find(req.params.id)
    res.status(order ? 200 : 404).json(order ?? NO_SUCH_ORDER)
  })

  app.get('/openapi.json', (_req, res) => res.json(openapi(app, { info })))
  for (const { path, type, body } of docsFiles) app.get(path, (_req, res) => res.type(type).send(body))

  app.use(problemDetails())
  return createServer(app)
}
