import { stringify } from 'node:querystring'
import type { Parts, WireRequest } from './route.ts'
import { date, dateTime, digits, email, pick, times, uuid } from './values.ts'

type Scalar = string | number | boolean

/** An order request as its client means it, before it becomes text. Optional keys vary with the index. */
export interface Order {
  params: { shopId: number }
  query: Record<string, Scalar | string[]>
  headers: Record<string, Scalar>
  body: { lines: object[]; [key: string]: unknown }
}

const usualHeaders = {
  host: 'api.example.com',
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0',
  accept: 'application/json',
  'accept-language': 'en-GB,en;q=0.9',
  'accept-encoding': 'gzip, deflate, br',
  'content-type': 'application/json',
}

export function validOrder(index: number): Order {
  return {
    params: { shopId: 1000 + index },
    query: {
      channel: pick(['web', 'app', 'till'], index),
      ...(index % 2 === 0 && { priority: 1 + (index % 9) }),
      ...(index % 3 === 0 && { dryRun: true }),
      ...(index % 4 === 0 && { expand: ['customer', 'lines'] }),
    },
    headers: { 'x-request-id': uuid(index), 'x-api-version': 1 + (index % 3) },
    body: {
      id: uuid(index + 5000),
      placedAt: dateTime(index),
      ...(index % 3 === 1 && { deliverOn: date(index + 3) }),
      ...(index % 2 === 1 && { currency: pick(['EUR', 'GBP', 'USD'], index) }),
      customer: { name: `Customer ${index}`, email: email(index) },
      shipping: {
        street: `${index + 1} Station Road`,
        city: pick(['Leeds', 'Zürich', 'Kraków'], index),
        postcode: digits(index * 37, 5),
        country: pick(['GB', 'CH', 'PL'], index),
      },
      lines: times(1 + (index % 5), (line) => ({
        sku: `${pick(['TEA', 'MUG', 'POT'], line)}-${digits((index * 7 + line) % 10_000, 4)}`,
        quantity: 1 + ((index + line) % 12),
        price: 2.5 + line + (index % 40),
        ...((index + line) % 3 === 0 && { giftWrap: true }),
      })),
      ...(index % 7 === 0 && { note: 'Please leave the parcel at the side door.' }),
    },
  }
}

const bodyMistakes: ((body: Order['body']) => Order['body'])[] = [
  (body) => ({ ...body, placedAt: '2025-02-31T10:00:00Z' }),
  (body) => ({ ...body, customer: { name: 'Customer', email: 'sales.example.com' } }),
  (body) => ({ ...body, lines: [...body.lines, { sku: 'TEA-0001', quantity: 0, price: 4 }] }),
  (body) => ({ ...body, shipping: undefined }),
]

export function orderWithOneMistake(index: number): Order {
  const order = validOrder(index)
  return { ...order, body: pick(bodyMistakes, index)(order.body) }
}

/** One mistake in the query, one in the headers and two in the body. */
export function orderWithFourMistakes(index: number): Order {
  const { params, query, headers, body } = orderWithOneMistake(index)
  return {
    params,
    query: { ...query, priority: 10 + index },
    headers: { ...headers, 'x-request-id': `request-${index}` },
    body: pick(bodyMistakes, index + 1)(body),
  }
}

export function toWire({ params, query, headers, body }: Order): WireRequest {
  const text = JSON.stringify(body)
  return {
    params: asText(params),
    query: stringify(query),
    headers: asText({ ...usualHeaders, ...headers, 'content-length': Buffer.byteLength(text) }),
    body: text,
  }
}

/** What a contender must hand on for a valid order. Of the headers, only the declared ones are listed. */
export function decoded({ params, query, headers, body }: Order): Parts {
  return {
    params,
    query: { dryRun: false, priority: 5, ...query },
    headers,
    body: { currency: 'EUR', ...body, lines: body.lines.map((line) => ({ giftWrap: false, ...line })) },
  }
}

// Through JSON, so that the strings are flat like those from a socket, not V8's lazy concatenations.
function asText(values: Record<string, Scalar>): Record<string, string> {
  return JSON.parse(JSON.stringify(values, (key, value) => (key === '' ? value : String(value))))
}
