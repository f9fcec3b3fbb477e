export const routeCount = 100

const header = `
import { validate as forExpress } from '@gatepost/express'
import { validate as forFastify } from '@gatepost/fastify'
import { validate as forKoa } from '@gatepost/koa'
import Router from '@koa/router'
import express from 'express'
import Fastify from 'fastify'

const app = express()
const router = new Router()
const server = Fastify()
`

// Every name carries the route's number, so the compiler cannot reuse one route's types for the next.
const spec = (n: number): string => `{
  params: { properties: { id${n}: { type: 'integer' } }, required: ['id${n}'] },
  query: { properties: { limit${n}: { type: 'integer', default: 20 }, sort${n}: { enum: ['up', 'down'] } } },
  body: {
    type: 'object',
    properties: {
      at${n}: { type: 'string', format: 'date-time', decode: 'date' },
      tree${n}: { $ref: '#/$defs/node${n}' },
      payment${n}: {
        type: 'object',
        required: ['kind'],
        oneOf: [
          { properties: { kind: { const: 'card' }, digits${n}: { type: 'string' } }, required: ['digits${n}'] },
          { properties: { kind: { const: 'cash' }, change${n}: { type: 'number', nullable: true } } },
        ],
      },
    },
    required: ['at${n}', 'tree${n}', 'payment${n}'],
    $defs: {
      node${n}: {
        type: 'object',
        properties: { name: { type: 'string' }, children: { type: 'array', items: { $ref: '#/$defs/node${n}' } } },
      },
    },
  },
}`

const handler = (n: number, request: string): string => `(input) => {
  const { params, query, body } = ${request}
  params.id${n} satisfies number
  query.limit${n} satisfies number
  body.at${n} satisfies Date
  body.tree${n}.children?.[0]?.children?.[0]?.name satisfies string | undefined
  if (body.payment${n}.kind === 'card') body.payment${n}.digits${n} satisfies string
  // @ts-expect-error: proves that the body is typed at all
  body.misspelt
}`

function route(n: number): string {
  if (n % 3 === 0) return `app.post('/${n}/:id${n}', forExpress(${spec(n)}), ${handler(n, 'input')})`
  if (n % 3 === 1) return `router.post('/${n}/:id${n}', forKoa(${spec(n)}), ${handler(n, 'input.request')})`
  return `server.post('/${n}/:id${n}', { preHandler: forFastify(${spec(n)}) }, ${handler(n, 'input')})`
}

/** The source of a module with many distinct routes, spread over the three frameworks. */
export function manyRoutes(): string {
  return [header, ...Array.from({ length: routeCount }, (_, n) => route(n))].join('\n')
}
