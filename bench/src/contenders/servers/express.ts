import { createServer, type Server } from 'node:http'
import express, { type ErrorRequestHandler, type RequestHandler } from 'express'
import type { RouteKind } from '../../workloads/routes/kind.ts'
import { receiptFor, servedRoutes } from '../../workloads/routes/served.ts'

export async function expressServer(
  checksFor: (kind: RouteKind) => RequestHandler[],
  onError?: ErrorRequestHandler,
): Promise<Server> {
  const app = express()
  app.use(express.json(), express.urlencoded())
  for (const { method, path, kind } of servedRoutes) {
    app[method](path, ...checksFor(kind), (request, response) => {
      response.json(receiptFor(request.params, request.query, request.body))
    })
  }
  if (onError) app.use(onError)
  return createServer(app)
}
