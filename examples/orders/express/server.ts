import { createServer, type Server } from 'node:http'
import { problemDetails } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import express from 'express'
import multer from 'multer'
import { docsFiles, info } from '../api-docs.ts'
import { OrderBook } from '../order-book.ts'
import { uploadLimits } from '../routes.ts'
import { checks } from './checks.ts'
import { createController } from './controller.ts'

export function createOrdersServer(): Server {
  const orders = createController(new OrderBook())
  const upload = multer({ limits: uploadLimits }).single('file')
  const app = express()
  app.use(express.json(), express.urlencoded())

  app.post('/orders', checks.place, orders.place)
  app.get('/orders', checks.list, orders.list)
  app.get('/orders/:id', checks.show, orders.show)
  app.patch('/orders/:id', checks.change, orders.change)
  app.post('/orders/:id/attachments', upload, checks.attach, orders.attach)

  app.get('/openapi.json', (_req, res) => res.json(openapi(app, { info })))
  for (const { path, type, body } of docsFiles) app.get(path, (_req, res) => res.type(type).send(body))

  app.use(problemDetails())
  return createServer(app)
}
