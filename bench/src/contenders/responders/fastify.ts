import { validate } from '@gatepost/fastify'
import { fastify, type RouteShorthandOptions } from 'fastify'
import { listingSchema, listings } from '../../workloads/listings.ts'
import type { CreateResponder, Treatment } from '../responder.ts'

const responses = { 200: listingSchema }

const routeOptions: Record<Treatment, RouteShorthandOptions> = {
  unvalidated: {},
  checked: { preHandler: validate({ responses }) },
  filtered: { preHandler: validate({ responses }, { filterResponses: true }) },
  'built-in': { schema: { response: responses } },
}

export const createServer: CreateResponder = async (treatment, listing) => {
  const app = fastify()
  app.get('/', routeOptions[treatment], (_request, reply) => {
    reply.send(listings[listing])
  })
  await app.ready()
  return app.server
}
