import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'

const HOST = '127.0.0.1'

// Only the chosen framework is loaded.
const frameworks = new Map<string, () => Promise<{ createOrdersServer(): Server | Promise<Server> }>>([
  ['express', () => import('./express/server.ts')],
  ['koa', () => import('./koa/server.ts')],
  ['fastify', () => import('./fastify/server.ts')],
])

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

function curl(url: string, order: object): string {
  return `curl ${url}/orders -H 'Content-Type: application/json' -d '${JSON.stringify(order)}'`
}

const name = process.argv.slice(2).join(' ') || 'express'
const load =
  frameworks.get(name.toLowerCase()) ??
  fail(`Unknown framework "${name}". Choose one of ${[...frameworks.keys()].join(', ')}, as in: npm start koa`)

const port = process.env.PORT?.trim() || '3000'
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`PORT must be a number from 0 to 65535, but it is "${port}".`)

const server = await (await load()).createOrdersServer()
await once(server.listen(Number(port), HOST), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
  const reason = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`
  fail(`Port ${port} ${reason}. Set PORT to another, or to 0 for any free one: PORT=0 npm start`)
})

const url = `http://${HOST}:${(server.address() as AddressInfo).port}`
console.log(`The orders API is running on ${name} at ${url}
Its OpenAPI document is at ${url}/openapi.json, and Swagger UI at ${url}/docs

A valid order:
  ${curl(url, { email: 'buyer@example.com', lines: [{ sku: 'TEA-0042', quantity: 2 }] })}

An invalid one:
  ${curl(url, { email: 'buyer', lines: [{ sku: 'TEA-0042', quantity: 0 }], delivery: 'drone' })}

Change the first order, and attach a picture of yours to it:
  curl -X PATCH ${url}/orders/1 -H 'Content-Type: application/json' -d '{"note":"Ring twice"}'
  curl ${url}/orders/1/attachments -F file=@picture.png
`)
