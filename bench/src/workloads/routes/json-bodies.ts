import { record, recordsSchema } from '../payloads.ts'
import { dateTime, email, times, uuid } from '../values.ts'
import { bodies, closedObject, object, oneOfTexts, type RouteKind, text } from './kind.ts'

export const charset: RouteKind = {
  contentType: 'application/json; charset=utf-8',
  schemas: {
    body: closedObject(
      {
        email: { type: 'string', format: 'email' },
        password: { type: 'string', minLength: 8, maxLength: 128 },
        remember: { type: 'boolean' },
      },
      ['email', 'password'],
    ),
  },
  valid: bodies(
    { email: email(0), password: 'correct horse battery' },
    { email: email(1), password: 'Grüße aus Zürich', remember: true },
    { password: 'tr0ub4dor&3', email: email(2), remember: false },
  ),
  invalid: bodies({ email: 'nobody', password: 'correct horse' }, { email: email(3), password: 'short' }, { user: 1 }),
}

const customer = { name: 'Ada Lovelace', email: email(4) }
const address = { street: '12 Station Road', city: 'Leeds', postcode: 'LS1 4DY' }
const tea = { sku: 'TEA-0042', quantity: 2, price: 4.5 }
const mug = { sku: 'MUG-0007', price: 11, giftWrap: true }

export const nestedDefaults: RouteKind = {
  schemas: {
    body: closedObject(
      {
        currency: { ...oneOfTexts('EUR', 'GBP', 'USD'), default: 'EUR' },
        customer: closedObject({ name: text(100), email: { type: 'string', format: 'email' } }, ['name', 'email']),
        address: closedObject(
          {
            street: text(200),
            city: text(100),
            postcode: text(12),
            country: { type: 'string', pattern: '^[A-Z]{2}$', default: 'GB' },
          },
          ['street', 'city', 'postcode'],
        ),
        notify: {
          ...object({ email: { type: 'boolean', default: true }, sms: { type: 'boolean', default: false } }),
          default: {},
        },
        lines: {
          type: 'array',
          minItems: 1,
          items: closedObject(
            {
              sku: { type: 'string', pattern: '^[A-Z]{3}-\\d{4}$' },
              quantity: { type: 'integer', minimum: 1, default: 1 },
              price: { type: 'number', exclusiveMinimum: 0 },
              giftWrap: { type: 'boolean', default: false },
            },
            ['sku', 'price'],
          ),
        },
      },
      ['customer', 'address', 'lines'],
    ),
  },
  valid: bodies(
    { customer, address, lines: [tea] },
    { currency: 'GBP', customer, address, lines: [tea, mug, tea], notify: { sms: true } },
    { customer, address: { ...address, country: 'CH' }, lines: [mug, tea] },
    { lines: [{ ...tea, giftWrap: false }], customer, address, currency: 'USD', notify: { email: false, sms: false } },
  ),
  invalid: bodies(
    { customer, lines: [tea] },
    { customer: { name: '', email: 'ada' }, address, lines: [tea, mug] },
    { customer, address, lines: [tea, { ...mug, quantity: 0 }], currency: 'YEN' },
  ),
}

export const conditionalDefaults: RouteKind = {
  schemas: {
    body: {
      ...object(
        {
          method: oneOfTexts('post', 'pickup'),
          weight: { type: 'number', exclusiveMinimum: 0 },
          insured: { type: 'boolean', default: false },
          postcode: text(12),
          store: { type: 'integer' },
        },
        ['method', 'weight'],
      ),
      if: { properties: { method: { const: 'post' } } },
      then: {
        required: ['postcode'],
        properties: { speed: { ...oneOfTexts('normal', 'express'), default: 'normal' } },
      },
      else: { required: ['store'], properties: { holdDays: { type: 'integer', maximum: 14, default: 7 } } },
    },
  },
  valid: bodies(
    { method: 'post', weight: 1.2, postcode: 'LS1 4DY' },
    { method: 'pickup', weight: 8, store: 12 },
    { method: 'post', weight: 0.3, postcode: '8001', speed: 'express', insured: true },
    { store: 3, method: 'pickup', weight: 2.5, holdDays: 2 },
  ),
  invalid: bodies(
    { method: 'post', weight: 1.2 },
    { method: 'pickup', weight: 0, store: 12, holdDays: 30 },
    { method: 'post', weight: 2, postcode: '8001', speed: 'warp' },
  ),
}

const channels = [
  closedObject(
    {
      channel: { const: 'email' },
      to: { type: 'string', format: 'email' },
      subject: text(120),
      html: { type: 'boolean', default: false },
    },
    ['channel', 'to', 'subject'],
  ),
  closedObject(
    {
      channel: { const: 'sms' },
      phone: { type: 'string', pattern: '^\\+\\d{7,15}$' },
      sender: { ...text(11), default: 'Shop' },
    },
    ['channel', 'phone'],
  ),
  closedObject(
    {
      channel: { const: 'push' },
      device: { type: 'string', format: 'uuid' },
      badge: { type: 'integer', minimum: 0, default: 0 },
      sound: { ...oneOfTexts('none', 'chime'), default: 'chime' },
    },
    ['channel', 'device'],
  ),
]

export const taggedUnion: RouteKind = {
  schemas: { body: { type: 'object', oneOf: channels } },
  // Ajv fills in a branch's defaults only under `discriminator`, which is also its fastest form.
  ajv: { schemas: { body: { type: 'object', oneOf: channels, discriminator: { propertyName: 'channel' } } } },
  valid: bodies(
    { channel: 'email', to: email(5), subject: 'Your order has left' },
    { channel: 'sms', phone: '+447700900123' },
    { channel: 'push', device: uuid(6), badge: 3 },
    { to: email(6), subject: 'Welcome', html: true, channel: 'email' },
  ),
  invalid: bodies(
    { channel: 'fax', phone: '+447700900123' },
    { channel: 'sms', phone: '07700' },
    { channel: 'push', badge: -1 },
  ),
}

// As Pydantic writes `Optional[…] = None`.
const optional = (schema: object): Record<string, unknown> => ({ anyOf: [schema, { type: 'null' }], default: null })

export const nullableUnions: RouteKind = {
  schemas: {
    body: object(
      {
        title: text(200),
        assignee: optional({ type: 'integer', minimum: 1 }),
        due: optional({ type: 'string', format: 'date-time' }),
        labels: optional({ type: 'array', items: text(30) }),
        estimate: optional(object({ hours: { type: 'number', minimum: 0 } }, ['hours'])),
        note: { type: ['string', 'null'] },
      },
      ['title'],
    ),
  },
  valid: bodies(
    { title: 'Mend the gate' },
    { title: 'Paint it', assignee: 7, due: dateTime(1), labels: ['outside', 'spring'], estimate: null, note: null },
    { title: 'Oil the hinge', assignee: null, due: null, labels: null, estimate: { hours: 0.5 }, note: 'It squeaks' },
    { title: 'Buy a latch', due: dateTime(2) },
  ),
  invalid: bodies(
    { title: 'Mend the gate', assignee: 'me' },
    { title: 'Paint it', due: 'soon', labels: [''] },
    { estimate: { hours: -1 }, note: null },
  ),
}

const profile = {
  name: text(100),
  bio: { type: 'string', maxLength: 500 },
  links: object({ site: { type: 'string', format: 'uri' }, handle: text(30) }),
}

export const strip: RouteKind = {
  schemas: { body: object(profile, ['name']) },
  options: { unknownKeys: 'strip' },
  valid: bodies(
    { name: 'Ada', bio: 'Counts things' },
    { id: 7, name: 'Grace', bio: 'Finds moths', createdAt: dateTime(3), admin: true },
    { name: 'Alan', links: { site: 'https://example.com/alan', verified: true } },
    { name: 'Edsger', links: { handle: 'ewd' }, etag: 'W/"12"' },
  ),
  invalid: bodies({ id: 7, bio: 'No name' }, { name: '', admin: true }, { name: 'Alan', links: { site: 'my site' } }),
}

const named = { name: text(100), description: { type: 'string', maxLength: 500 } }
const priced = { price: { type: 'number', minimum: 0 }, stock: { type: 'integer', minimum: 0, default: 0 } }

export const stripUnderAllOf: RouteKind = {
  schemas: {
    body: { $defs: { named: object(named, ['name']) }, allOf: [{ $ref: '#/$defs/named' }, object(priced, ['price'])] },
  },
  options: { unknownKeys: 'strip' },
  // Under `allOf`, each of Ajv's branches would remove the other's keys, so its users merge the branches.
  ajv: { schemas: { body: object({ ...named, ...priced }, ['name', 'price']) } },
  valid: bodies(
    { name: 'Teapot', price: 24.5, stock: 3 },
    { id: 81, name: 'Mug', description: 'Holds half a litre', price: 11, updatedAt: dateTime(4) },
    { name: 'Strainer', price: 3.2, _links: { self: '/products/9' }, stock: 40 },
  ),
  invalid: bodies({ id: 81, name: 'Mug' }, { name: '', price: -1 }, { price: 3, stock: 1.5, colour: 'red' }),
}

const records = (count: number): object[] => times(count, (index) => record(count + index))

export const recordList: RouteKind = {
  schemas: { body: recordsSchema },
  valid: bodies(records(5), records(12), records(30)),
  invalid: bodies(
    [...records(5), { id: 6 }],
    [{ id: -1, name: 'First' }, ...records(12)],
    [...records(15), { id: 16, name: 'Middle', email: 'none', role: 'guest' }, ...records(14)],
  ),
}
