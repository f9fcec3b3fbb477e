import supertest from 'supertest'
import { describe, expect, test } from 'vitest'
import { issuesOf, listen } from '../../test/frameworks.ts'
import * as express from './express.ts'
import * as fastify from './fastify.ts'
import * as koa from './koa.ts'

const order = { email: 'buyer@example.com', lines: [{ sku: 'TEA-0042' }] }
const placed = { ...order, id: 1, lines: [{ sku: 'TEA-0042', quantity: 1 }], delivery: 'standard', giftWrap: false }

describe.each(Object.entries({ express, koa, fastify }))('the orders API on %s', (_name, { createOrdersServer }) => {
  const start = async () => supertest(await listen(await createOrdersServer()))

  test('places an order with its defaults, and shows it', async () => {
    const client = await start()
    expect((await client.post('/orders').send(order).expect(201)).body).toEqual(placed)
    expect((await client.get('/orders/1')).body).toEqual(placed)
    await client.get('/orders/2').expect(404)
    expect(issuesOf(await client.get('/orders/first'))).toEqual(['params /id type'])
  })

  test('takes an order from a form', async () => {
    const form = 'email=buyer%40example.com&lines[0][sku]=TEA-0042&lines[0][quantity]=&deliverOn=&giftWrap=on'
    const response = await (await start()).post('/orders').type('form').send(form)
    expect(response.body).toEqual({ ...placed, giftWrap: true })
  })

  test('refuses a bad order, and keeps nothing of it', async () => {
    const client = await start()
    const response = await client.post('/orders').send({ email: 'buyer', lines: [{ sku: 'TEA-0042', quantity: 0 }] })
    expect(issuesOf(response)).toEqual(['body /email format', 'body /lines/0/quantity minimum'])
    expect((await client.get('/orders')).body).toEqual({ total: 0, orders: [] })
  })

  test('filters and pages the list', async () => {
    const client = await start()
    for (const delivery of ['express', 'standard', 'express']) await client.post('/orders').send({ ...order, delivery })
    const { body } = await client.get('/orders?delivery=express&size=1&page=2')
    expect(body).toMatchObject({ total: 2, orders: [{ id: 3 }] })
    expect((await client.get('/orders?delivery=express,standard')).body.total).toBe(3)
  })
})
