import { createServer, type Server } from 'node:http'
import { bodyParser } from '@koa/bodyparser'
import { Router, type RouterMiddleware } from '@koa/router'
import Koa, { type Middleware } from 'koa'
import { orderPath, receiptFor } from '../../workloads/order.ts'

export async function koaServer(checks: RouterMiddleware[], onError?: Middleware): Promise<Server> {
  const router = new Router()
  router.post(orderPath, ...checks, (context) => {
    context.body = receiptFor(context.params, context.query, context.request.body)
  })
  const app = new Koa()
  if (onError) app.use(onError)
  app.use(bodyParser()).use(router.routes())
  return createServer(app.callback())
}
