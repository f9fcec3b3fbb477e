import { createServer, type Server } from 'node:http'
import { problemDetails, validate } from '@gatepost/koa'
import { openapi } from '@gatepost/koa/openapi'
import { bodyParser } from '@koa/bodyparser'
import Router from '@koa/router'
import Koa from 'koa'
import { docsFiles, info } from './api-docs.ts'
import { NO_SUCH_ORDER, OrderBook } from './order-book.ts'
import { listOrders, placeOrder, showOrder } from './routes.ts'

export function createOrdersServer(): Server {
  const book = new OrderBook()
  const router = new Router()

  router.post('/orders', validate(placeOrder), (ctx) => {
    ctx.status = 201
    ctx.body = book.place(ctx.request.body)
  })

  router.get('/orders', validate(listOrders), (ctx) => {
    ctx.body = book.list(ctx.query)
  })

  router.get('/orders/:id', validate(showOrder), (ctx) => {
    const order = book.find(ctx.params.id)
    ctx.status = order ? 200 : 404
    ctx.body = order ?? NO_SUCH_ORDER
  })

  router.get('/openapi.json', (ctx) => {
    ctx.body = openapi(router, { info })
  })
  for (const { path, type, body } of docsFiles) router.get(path, (ctx) => Object.assign(ctx, { type, body }))

  const app = new Koa()
  app.use(problemDetails()).use(bodyParser()).use(router.routes())
  return createServer(app.callback())
}
