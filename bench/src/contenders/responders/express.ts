import { createServer as serve } from 'node:http'
import { validate } from '@gatepost/express'
import express from 'express'
import { listingSchema, listings } from '../../workloads/listings.ts'
import type { CreateResponder } from '../responder.ts'

export const createServer: CreateResponder = async (treatment, listing) => {
  const check = validate({ responses: { 200: listingSchema } }, { filterResponses: treatment === 'filtered' })
  const app = express()
  app.get('/', ...(treatment === 'unvalidated' ? [] : [check]), (_request, response) => {
    response.json(listings[listing])
  })
  return serve(app)
}
