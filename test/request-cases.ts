// Requests as people send them, with the answers that every framework must give.
// `values` is what `read` gives the handler, `issues` is the whole list, and `hidden` must not be in the response.

import { boolean, closed, integer, list, number, object, string } from './schemas.ts'

const query = (name, schema, search, expected) => ({
  name,
  spec: { query: schema },
  url: `/x?${search}`,
  ...(Array.isArray(expected) ? { issues: expected } : { values: { query: expected } }),
})
const body = (name, schema, json, expected, more = {}) => ({
  name,
  spec: { body: schema },
  json,
  ...(Array.isArray(expected) ? { issues: expected } : { values: { body: expected } }),
  ...more,
})

const payment = {
  oneOf: [
    closed({ via: { const: 'card' }, last4: string }, ['via', 'last4']),
    closed({ via: { const: 'bank' }, iban: string, days: { ...integer, default: 2 } }, ['via', 'iban']),
  ],
}
const strip = { options: { unknownKeys: 'strip' } }
const thirty = Array.from({ length: 30 }, (_, n) => n)

export const requestCases = [
  body('valid body', object({ title: string }, ['title']), { title: 'a' }, { title: 'a' }),
  body('wrong type', object({ title: string }), { title: 1 }, ['body /title type']),
  query('typed query with default', object({ page: integer, size: { ...integer, default: 20 } }), 'page=3', {
    page: 3,
    size: 20,
  }),
  {
    name: 'typed params',
    route: '/x/:id',
    spec: { params: object({ id: integer }) },
    url: '/x/7',
    values: { params: { id: 7 } },
  },
  { name: 'bare schema is the body', spec: object({ n: integer }), json: { n: 'a' }, issues: ['body /n type'] },
  {
    name: 'chosen status',
    spec: { body: object({ n: integer }) },
    options: { status: 422 },
    json: { n: 'a' },
    status: 422,
  },
  {
    name: 'all parts at once',
    route: '/x/:id',
    spec: {
      params: object({ id: integer }),
      query: object({ page: integer }),
      headers: object({ 'x-key': string }, ['x-key']),
      body: object({ a: string }, ['a']),
    },
    url: '/x/abc?page=z',
    json: { b: 1 },
    issues: ['params /id type', 'query /page type', 'headers /x-key required', 'body /a required'],
  },

  body('JSON is not coerced', object({ seats: integer, note: string }), { seats: null, note: 7 }, [
    'body /seats type',
    'body /note type',
  ]),
  body('zero stays zero', object({ stock: { anyOf: [{ type: 'null' }, integer] } }), { stock: 0 }, { stock: 0 }),
  query('valid text stays text', object({ zip: { anyOf: [{ ...integer, minimum: 100000 }, string] } }), 'zip=01234', {
    zip: '01234',
  }),
  query('word or list', object({ zone: { oneOf: [{ const: 'all' }, list(integer)] } }), 'zone=all', { zone: 'all' }),
  query('hexadecimal', object({ page: integer }), 'page=0x1F', ['query /page type']),
  query('overflow', object({ page: number }), 'page=1e400', ['query /page type']),
  query('large id is not rounded', object({ id: integer }), 'id=9007199254740995', ['query /id type']),
  query('leading zero', object({ month: integer }), 'month=03', { month: 3 }),
  query('decimal comma', object({ kg: number }), 'kg=1,5', ['query /kg type']),
  query('checkbox', object({ a: boolean, b: boolean, c: boolean }), 'a=on&b=False&c=1', { a: true, b: false, c: true }),
  query(
    'blank field',
    object({ page: { ...integer, default: 1 }, mail: { ...string, format: 'email' } }),
    'page=&mail=',
    { page: 1 },
  ),
  query('a space is not zero', object({ page: integer }, ['page']), 'page=%20', ['query /page required']),
  query('one-item list', object({ size: list(integer) }), 'size=4', { size: [4] }),
  query('comma list', object({ size: list(integer) }), 'size=4,6', { size: [4, 6] }),
  query('comma inside text', object({ who: list(string) }), 'who=Doe,%20J', { who: ['Doe, J'] }),
  query('declared separator', object({ tag: list(string, { collectionFormat: 'pipes' }) }), 'tag=a%7Cb', {
    tag: ['a', 'b'],
  }),
  query(
    'brackets',
    object({ size: list(integer), range: object({ min: integer }) }),
    'size[]=4&size[]=6&range[min]=1',
    { size: [4, 6], range: { min: 1 } },
  ),
  query('literal bracket name', object({ 'page[size]': integer }), 'page[size]=10', { 'page[size]': 10 }),
  query('long indexed list', object({ n: list(integer) }), thirty.map((n) => `n[${n}]=${n}`).join('&'), { n: thirty }),
  query('repeated scalar', object({ order: string }), 'order=asc&order=up', ['query /order type']),

  body(
    'default behind $ref',
    object({ limit: { $ref: '#/$defs/size' } }, [], { $defs: { size: { ...integer, default: 25 } } }),
    { a: 1 },
    { a: 1, limit: 25 },
  ),
  body('default of the matching branch', payment, { via: 'bank', iban: 'x' }, { via: 'bank', iban: 'x', days: 2 }),
  body('no default from another branch', payment, { via: 'card', last4: '1' }, { via: 'card', last4: '1' }),
  body(
    'strip through allOf',
    { allOf: [object({ sku: string }), object({ qty: integer })] },
    { sku: 'k', qty: 2, junk: 1 },
    { sku: 'k', qty: 2 },
    strip,
  ),
  body(
    'strip through oneOf',
    payment,
    { via: 'bank', iban: 'x', days: 1, junk: 1 },
    { via: 'bank', iban: 'x', days: 1 },
    strip,
  ),
  body('typo in a closed object', object({ ship: closed({ zip: string }, ['zip']) }), { ship: { zap: '1' } }, [
    'body /ship/zip required',
    'body /ship/zap additionalProperties',
  ]),
  body('only the meant branch', payment, { via: 'bank', iban: 5 }, ['body /iban type']),
  body('price', object({ eur: { ...number, multipleOf: 0.01 } }), { eur: 4.35 }, { eur: 4.35 }),
  body('nullable enum', object({ fit: { ...string, enum: ['s', 'm'], nullable: true } }), { fit: null }, { fit: null }),
  body('half an offset', object({ at: { ...string, format: 'date-time' } }), { at: '2031-03-09T08:15:00+02' }, [
    'body /at format',
  ]),
  body('inherited name is absent', object({}, ['constructor']), { a: 1 }, ['body /constructor required']),
  body(
    'keys named like methods',
    object({ a: { type: 'array', uniqueItems: true } }),
    { a: [{ valueOf: 1 }, { valueOf: 2 }] },
    { a: [{ valueOf: 1 }, { valueOf: 2 }] },
  ),
  body(
    'secret is not echoed',
    object({ pin: { ...string, minLength: 16 } }),
    { pin: 'canary-123' },
    ['body /pin minLength'],
    { hidden: 'canary' },
  ),

  {
    name: 'header in any case',
    spec: { headers: closed({ 'X-Tenant-Id': integer }, ['X-Tenant-Id']) },
    headers: { 'x-TENANT-id': '8' },
    values: { headers: { 'X-Tenant-Id': 8 } },
  },
  { name: 'no body sent', spec: { body: object({ a: string }) }, method: 'POST', issues: ['body  required'] },
  {
    name: 'optional body',
    spec: { body: { required: false, content: { 'application/json': object({ a: string }, ['a']) } } },
    method: 'POST',
    status: 200,
  },
  {
    name: 'unread media type',
    spec: { body: object({ a: string }) },
    type: 'application/xml',
    text: '<a/>',
    status: 415,
  },
  {
    name: 'form body',
    spec: { body: object({ n: integer, ok: boolean }) },
    type: 'application/x-www-form-urlencoded',
    text: 'n=2&ok=on',
    values: { body: { n: 2, ok: true } },
  },
  {
    name: 'malformed JSON',
    spec: { body: object({ a: string }) },
    type: 'application/json',
    text: '{"a": canary',
    status: 400,
    hidden: 'canary',
  },
]
