import supertest from 'supertest'
import { describe, expect, test } from 'vitest'
import { issuesOf, listen } from '../../test/frameworks.ts'
import * as express from './express/server.ts'
import * as fastify from './fastify/server.ts'
import * as koa from './koa/server.ts'

const order = { email: 'buyer@example.com', lines: [{ sku: 'TEA-0042' }] }
const placed = {
  ...order,
  id: 1,
  attachments: [],
  lines: [{ sku: 'TEA-0042', quantity: 1 }],
  delivery: 'standard',
  giftWrap: false,
}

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

  test('lets no client set what is read-only, or see what is write-only or undeclared', async () => {
    const client = await start()
    const sent = { ...order, id: 99, attachments: [{ id: 1 }], doorCode: '1234' }
    expect((await client.post('/orders').send(sent)).body).toEqual(placed)
    expect((await client.get('/orders')).body).toEqual({ total: 1, orders: [placed] })
  })

  test('changes only what is sent', async () => {
    const client = await start()
    await client.post('/orders').send({ ...order, delivery: 'express' })
    const changed = { ...placed, delivery: 'express', note: 'Ring twice' }
    expect((await client.patch('/orders/1').send({ id: 5, note: 'Ring twice' })).body).toEqual(changed)
    expect(issuesOf(await client.patch('/orders/1').send({ lines: [{}] }))).toEqual(['body /lines/0/sku required'])
    expect((await client.get('/orders/1')).body).toEqual(changed)
    await client.patch('/orders/2').send({ note: 'Hello' }).expect(404)
  })

  test('takes an attachment of the right type and size', async () => {
    const client = await start()
    await client.post('/orders').send(order)
    const form = (id) => client.post(`/orders/${id}/attachments`).field('caption', 'The door')
    const attachment = { id: 1, caption: 'The door', size: 3 }
    expect((await form(1).attach('file', Buffer.alloc(3), 'door.png').expect(201)).body).toEqual(attachment)
    expect(issuesOf(await form(1))).toEqual(['body /file required'])
    expect(issuesOf(await form(1).attach('file', Buffer.alloc(3), 'door.txt'))).toEqual(['body /file contentMediaType'])
    expect(issuesOf(await form(1).attach('file', Buffer.alloc(1_000_001), 'door.png'))).toEqual([
      'body /file maxLength',
    ])
    await form(2).attach('file', Buffer.alloc(3), 'door.png').expect(404)
    expect((await client.get('/orders/1')).body).toEqual({ ...placed, attachments: [attachment] })
  })

  test('filters and pages the list', async () => {
    const client = await start()
    for (const delivery of ['express', 'standard', 'express']) await client.post('/orders').send({ ...order, delivery })
    const { body } = await client.get('/orders?delivery=express&size=1&page=2')
    expect(body).toMatchObject({ total: 2, orders: [{ id: 3 }] })
    expect((await client.get('/orders?delivery=express,standard')).body.total).toBe(3)
  })
})
