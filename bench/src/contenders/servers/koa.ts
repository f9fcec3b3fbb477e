import { createServer, type Server } from 'node:http'
import { bodyParser } from '@koa/bodyparser'
import { Router, type RouterMiddleware } from '@koa/router'
import Koa, { type Middleware } from 'koa'
import type { RouteKind } from '../../workloads/routes/kind.ts'
import { receiptFor, servedRoutes } from '../../workloads/routes/served.ts'

export async function koaServer(
  checksFor: (kind: RouteKind) => RouterMiddleware[],
  onError?: Middleware,
): Promise<Server> {
  const router = new Router()
  for (const { method, path, kind } of servedRoutes) {
    router[method](path, ...checksFor(kind), (context) => {
      context.body = receiptFor(context.params, context.query, context.request.body)
    })
  }
  const app = new Koa()
  if (onError) app.use(onError)
  app.use(bodyParser()).use(router.routes())
  return createServer(app.callback())
}
