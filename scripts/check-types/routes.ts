export const routeCount = 100

/** A route as source text. */
export interface Route {
  /** Statements that the route needs before it. */
  declarations?: string
  spec: string
  /** Statements that read `params`, `query` and `body`, and say what types they find. */
  reads: string[]
}

const header = (options: string): string => `
import * as gatepostExpress from '@gatepost/express'
import * as gatepostFastify from '@gatepost/fastify'
import * as gatepostKoa from '@gatepost/koa'
import Router from '@koa/router'
import express from 'express'
import Fastify from 'fastify'

export const { omit, partial, pick } = gatepostExpress
const options = ${options} as const
const forExpress = gatepostExpress.createValidate(options)
const forFastify = gatepostFastify.createValidate(options)
const forKoa = gatepostKoa.createValidate(options)
const app = express()
const router = new Router()
const server = Fastify()
`

function declare({ spec, reads }: Route, n: number): string {
  const handler = (request: string): string => `(input) => {
  const { params, query, body } = ${request}
  ${reads.join('\n  ')}
  // @ts-expect-error: proves that the body is typed at all
  body.misspelt
}`
  if (n % 3 === 0) return `app.post('/${n}/:id${n}', forExpress(${spec}), ${handler('input')})`
  if (n % 3 === 1) return `router.post('/${n}/:id${n}', forKoa(${spec}), ${handler('input.request')})`
  return `server.post('/${n}/:id${n}', { preHandler: forFastify(${spec}) }, ${handler('input')})`
}

/** The source of a module with many distinct routes, spread over the three frameworks. */
export function manyRoutes(routeAt: (n: number) => Route, options = '{}'): string {
  const routes = Array.from({ length: routeCount }, (_, n) => routeAt(n))
  return [header(options), ...routes.map((route) => route.declarations ?? ''), ...routes.map(declare)].join('\n')
}
