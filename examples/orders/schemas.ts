// One schema for each resource. It serves for creating, changing and showing it.

export const Attachment = {
  $id: 'Attachment',
  description: 'A picture or a document that belongs to an order',
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    caption: { type: 'string', maxLength: 100 },
    size: { type: 'integer', description: 'In bytes', readOnly: true },
    file: {
      type: 'string',
      format: 'binary',
      contentMediaType: 'image/png, image/jpeg, application/pdf',
      maxLength: 1_000_000,
      writeOnly: true,
    },
  },
  required: ['id', 'size', 'file'],
  additionalProperties: false,
} as const

export const Delivery = { enum: ['standard', 'express'] } as const

const OrderLine = {
  $id: 'OrderLine',
  type: 'object',
  properties: {
    sku: { type: 'string', pattern: '^[A-Z]{3}-[0-9]{4}$', examples: ['TEA-0042'] },
    quantity: { type: 'integer', minimum: 1, maximum: 99, default: 1 },
  },
  required: ['sku'],
  additionalProperties: false,
} as const

export const Order = {
  $id: 'Order',
  description: 'An order',
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    email: { type: 'string', format: 'email' },
    lines: { type: 'array', items: OrderLine, minItems: 1, maxItems: 50 },
    delivery: { ...Delivery, default: 'standard' },
    deliverOn: { type: 'string', format: 'date' },
    giftWrap: { type: 'boolean', default: false },
    note: { type: 'string', maxLength: 200 },
    doorCode: { type: 'string', maxLength: 20, description: 'Only the courier sees it', writeOnly: true },
    attachments: { type: 'array', items: Attachment, readOnly: true },
  },
  required: ['id', 'email', 'lines', 'attachments'],
  additionalProperties: false,
} as const

export const NotFound = {
  $id: 'NotFound',
  description: 'There is no order with this id',
  type: 'object',
  properties: { title: { type: 'string' }, status: { const: 404 }, detail: { type: 'string' } },
  required: ['title', 'status', 'detail'],
} as const
