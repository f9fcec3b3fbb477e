import { createServer, type Server } from 'node:http'
import express, { type ErrorRequestHandler, type RequestHandler } from 'express'
import { orderPath, receiptFor } from '../../workloads/order.ts'

export async function expressServer(checks: RequestHandler[], onError?: ErrorRequestHandler): Promise<Server> {
  const app = express()
  app.use(express.json())
  app.post(orderPath, ...checks, (request, response) => {
    response.json(receiptFor(request.params, request.query, request.body))
  })
  if (onError) app.use(onError)
  return createServer(app)
}
