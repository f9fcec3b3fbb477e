// These tests run the built example and packages in plain Node, as `npm start` does.

import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import supertest from 'supertest'
import { describe, expect, onTestFinished, test } from 'vitest'
import { listen } from '../../test/frameworks.ts'
import { Order } from './schemas.ts'

const MAIN = fileURLToPath(new URL('../dist/main.mjs', import.meta.url))
const NO_CODE_GENERATION = '--disallow-code-generation-from-strings'

const runNode = (args, PORT = '0') =>
  promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname, env: { ...process.env, PORT } })

async function start(args) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => child.kill())
  const exit = once(child, 'exit').then(([code]) => Promise.reject(new Error(`The example ended with code ${code}.`)))
  const banner = String(await Promise.race([once(child.stdout, 'data'), exit]))
  return { banner, client: supertest(banner.match(/http:\/\/127\.0\.0\.1:\d+/)[0]) }
}

test.each(['express', 'koa', 'fastify'])('%s prints a valid and an invalid call', async (name) => {
  const { banner, client } = await start([MAIN, name])
  const calls = [...banner.matchAll(/curl \S+\/orders .* -d '(.+)'/g)]
  const responses = await Promise.all(calls.map(([, json]) => client.post('/orders').type('json').send(json)))
  expect(banner).toContain(`running on ${name}`)
  expect(responses.map(({ status }) => status)).toEqual([201, 400])
})

test('a wrong argument, a wrong port and a busy port each get a clear error', async () => {
  const failure = (text) => ({ code: 1, stderr: expect.stringContaining(text) })
  const { port } = new URL(await listen(createServer()))
  await expect(runNode([MAIN, 'hapi'])).rejects.toMatchObject(failure('Choose one of express, koa, fastify'))
  await expect(runNode([MAIN], 'http')).rejects.toMatchObject(failure('PORT must be a number'))
  await expect(runNode([MAIN], port)).rejects.toMatchObject(failure(`Port ${port} is in use`))
})

describe('where code generation is forbidden', () => {
  // Far more than the 32 calls after which a route would get generated code. Every other order is valid.
  const orders = Array.from({ length: 100 }, (_, index) => ({
    id: index,
    attachments: [],
    email: 'buyer@example.com',
    lines: [{ sku: 'TEA-0042', quantity: index % 2 === 0 ? index + 1 : -index }],
  }))
  const verdicts = orders.map((_, index) => index % 2 === 0)

  test('the core gives the same answers', async () => {
    const script = `
      const { is, validate } = require('@gatepost/validator-core').compile(${JSON.stringify(Order)})
      console.log(JSON.stringify(${JSON.stringify(orders)}.map((order) => [is(order), validate(order)])))`
    const answers = async (...flags) => JSON.parse((await runNode([...flags, '--eval', script])).stdout)
    const restricted = await answers(NO_CODE_GENERATION)
    expect(restricted.map(([verdict]) => verdict)).toEqual(verdicts)
    expect(restricted).toEqual(await answers())
  })

  test('the Express example gives the same answers', async () => {
    async function answers(...flags) {
      const { client } = await start([...flags, MAIN])
      const responses = []
      for (const order of orders) responses.push(await client.post('/orders').send(order))
      return responses.map(({ ok, body }) => ({ ok, body }))
    }
    const restricted = await answers(NO_CODE_GENERATION)
    expect(restricted.map(({ ok }) => ok)).toEqual(verdicts)
    expect(restricted).toEqual(await answers())
  })
})
