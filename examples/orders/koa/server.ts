import { createServer, type Server } from 'node:http'
import { problemDetails } from '@gatepost/koa'
import { openapi } from '@gatepost/koa/openapi'
import { bodyParser } from '@koa/bodyparser'
import multer from '@koa/multer'
import Router from '@koa/router'
import Koa from 'koa'
import { docsFiles, info } from '../api-docs.ts'
import { OrderBook } from '../order-book.ts'
import { uploadLimits } from '../routes.ts'
import { checks } from './checks.ts'
import { createController } from './controller.ts'

export function createOrdersServer(): Server {
  const orders = createController(new OrderBook())
  const upload = multer({ limits: uploadLimits }).single('file')
  const router = new Router()

  router.post('/orders', checks.place, orders.place)
  router.get('/orders', checks.list, orders.list)
  router.get('/orders/:id', checks.show, orders.show)
  router.patch('/orders/:id', checks.change, orders.change)
  router.post('/orders/:id/attachments', upload, checks.attach, orders.attach)

  router.get('/openapi.json', (ctx) => {
    ctx.body = openapi(router, { info })
  })
  for (const { path, type, body } of docsFiles) router.get(path, (ctx) => Object.assign(ctx, { type, body }))

  const app = new Koa()
  app.use(problemDetails()).use(bodyParser()).use(router.routes())
  return createServer(app.callback())
}
