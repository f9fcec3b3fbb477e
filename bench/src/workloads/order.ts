import type { RouteSchemas, Schema } from './route.ts'

const address: Schema = {
  type: 'object',
  required: ['street', 'city', 'postcode', 'country'],
  additionalProperties: false,
  properties: {
    street: { type: 'string', minLength: 1, maxLength: 200 },
    city: { type: 'string', minLength: 1, maxLength: 100 },
    postcode: { type: 'string', maxLength: 12 },
    country: { type: 'string', pattern: '^[A-Z]{2}$' },
  },
}

const line: Schema = {
  type: 'object',
  required: ['sku', 'quantity', 'price'],
  additionalProperties: false,
  properties: {
    sku: { type: 'string', pattern: '^[A-Z]{3}-\\d{4}$' },
    quantity: { type: 'integer', minimum: 1, maximum: 999 },
    price: { type: 'number', exclusiveMinimum: 0 },
    giftWrap: { type: 'boolean', default: false },
  },
}

export const orderPath = '/shops/:shopId/orders'

export const orderRoute: Required<RouteSchemas> = {
  params: { type: 'object', required: ['shopId'], properties: { shopId: { type: 'integer', minimum: 1 } } },
  query: {
    type: 'object',
    required: ['channel'],
    properties: {
      channel: { type: 'string', enum: ['web', 'app', 'till'] },
      dryRun: { type: 'boolean', default: false },
      priority: { type: 'integer', minimum: 1, maximum: 9, default: 5 },
      expand: { type: 'array', maxItems: 5, items: { type: 'string', enum: ['customer', 'lines', 'shipping'] } },
    },
  },
  headers: {
    type: 'object',
    required: ['x-request-id'],
    properties: {
      'x-request-id': { type: 'string', format: 'uuid' },
      'x-api-version': { type: 'integer', minimum: 1, maximum: 3 },
    },
  },
  body: {
    type: 'object',
    required: ['id', 'placedAt', 'customer', 'shipping', 'lines'],
    additionalProperties: false,
    properties: {
      id: { type: 'string', format: 'uuid' },
      placedAt: { type: 'string', format: 'date-time' },
      deliverOn: { type: 'string', format: 'date' },
      currency: { type: 'string', enum: ['EUR', 'GBP', 'USD'], default: 'EUR' },
      customer: {
        type: 'object',
        required: ['name', 'email'],
        additionalProperties: false,
        properties: {
          name: { type: 'string', minLength: 1, maxLength: 100 },
          email: { type: 'string', format: 'email' },
        },
      },
      shipping: address,
      lines: { type: 'array', minItems: 1, maxItems: 100, items: line },
      note: { type: 'string', maxLength: 500 },
    },
  },
}

/** What the route's handler answers. It reads each part, because frameworks parse some of them only on demand. */
export function receiptFor(params: unknown, query: unknown, body: unknown): object {
  return {
    shop: Number((params as { shopId: unknown }).shopId),
    channel: (query as { channel: unknown }).channel,
    lines: (body as { lines: unknown[] }).lines.length,
  }
}
