import middy from '@middy/core'
import { validate } from './validate.ts'

const check = validate(
  {
    params: { properties: { shop: { type: 'integer' } }, required: ['shop'] },
    body: {
      type: 'object',
      properties: { sku: { type: 'string' }, quantity: { type: 'integer', minimum: 1, default: 1 } },
      required: ['sku'],
    },
    responses: { 201: { type: 'object', required: ['shop', 'sku', 'quantity'] } },
  },
  {
    context: { properties: { functionName: { type: 'string', pattern: '^orders-' } }, required: ['functionName'] },
    languages: { de: { required: 'fehlt', minimum: 'muss mindestens {limit} sein' } },
  },
)

/** `POST /shops/{shop}/orders` */
export const handler = middy()
  .use(check)
  .handler(async ({ valid: { params, body } }) => ({
    statusCode: 201,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ shop: params.shop, sku: body.sku, quantity: body.quantity }),
  }))
