import { createServer, type Server } from 'node:http'
import { problemDetails, validate } from '@gatepost/express'
import express from 'express'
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

  app.use(problemDetails())
  return createServer(app)
}
