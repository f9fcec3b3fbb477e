// What each route accepts. It is written once, and the three servers share it.

import type { Infer } from '@gatepost/validator-core'

const delivery = { enum: ['standard', 'express'] } as const

const line = {
  $id: 'OrderLine',
  type: 'object',
  properties: {
    sku: { type: 'string', pattern: '^[A-Z]{3}-[0-9]{4}$' },
    quantity: { type: 'integer', minimum: 1, maximum: 99, default: 1 },
  },
  required: ['sku'],
  additionalProperties: false,
} as const

const newOrder = {
  $id: 'NewOrder',
  type: 'object',
  properties: {
    email: { type: 'string', format: 'email' },
    lines: { type: 'array', items: line, minItems: 1, maxItems: 50 },
    delivery: { ...delivery, default: 'standard' },
    deliverOn: { type: 'string', format: 'date' },
    giftWrap: { type: 'boolean', default: false },
    note: { type: 'string', maxLength: 200 },
  },
  required: ['email', 'lines'],
  additionalProperties: false,
} as const

export const placeOrder = { summary: 'Place an order', body: newOrder } as const

export const listOrders = {
  summary: 'List orders',
  query: {
    type: 'object',
    properties: {
      delivery: { type: 'array', items: delivery },
      page: { type: 'integer', minimum: 1, default: 1 },
      size: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
    },
  },
} as const

export const showOrder = {
  summary: 'Show an order',
  params: { type: 'object', properties: { id: { type: 'integer', minimum: 1 } }, required: ['id'] },
} as const

export type NewOrder = Infer<typeof newOrder>
export type OrderQuery = Infer<typeof listOrders.query>
