// What each route takes and sends. It is written once, and the three servers share it.

import { partial } from '@gatepost/validator-core'
import { Attachment, Delivery, NotFound, Order } from './schemas.ts'

/** A client cannot set a `readOnly` property, and gets neither a `writeOnly` nor an undeclared one. */
export const options = { readOnly: 'strip', filterResponses: true } as const

/** The schema sees a file once it has been read, so these are what bound the memory that an upload takes. */
export const uploadLimits = { files: 1, fileSize: 2_000_000 }

const params = { type: 'object', properties: { id: { type: 'integer', minimum: 1 } }, required: ['id'] } as const

export const placeOrder = { summary: 'Place an order', body: Order, responses: { 201: Order } } as const

export const listOrders = {
  summary: 'List orders',
  query: {
    type: 'object',
    properties: {
      delivery: { type: 'array', items: Delivery },
      page: { type: 'integer', minimum: 1, default: 1 },
      size: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
    },
  },
  responses: {
    200: {
      description: 'One page of the matching orders',
      type: 'object',
      properties: { total: { type: 'integer' }, orders: { type: 'array', items: Order } },
      required: ['total', 'orders'],
    },
  },
} as const

export const showOrder = { summary: 'Show an order', params, responses: { 200: Order, 404: NotFound } } as const

export const changeOrder = {
  summary: 'Change an order',
  description: 'What is not sent stays as it is.',
  params,
  body: partial(Order),
  responses: { 200: Order, 404: NotFound },
} as const

export const attachFile = {
  summary: 'Attach a file to an order',
  params,
  body: { content: { 'multipart/form-data': Attachment } },
  responses: { 201: Attachment, 404: NotFound },
} as const
