import { createServer as serve } from 'node:http'
import { validate } from '@gatepost/koa'
import { Router } from '@koa/router'
import Koa from 'koa'
import { listingSchema, listings } from '../../workloads/listings.ts'
import type { CreateResponder } from '../responder.ts'

export const createServer: CreateResponder = async (treatment, listing) => {
  const check = validate({ responses: { 200: listingSchema } }, { filterResponses: treatment === 'filtered' })
  const router = new Router()
  router.get('/', ...(treatment === 'unvalidated' ? [] : [check]), (context) => {
    context.body = listings[listing]
  })
  return serve(new Koa().use(router.routes()).callback())
}
