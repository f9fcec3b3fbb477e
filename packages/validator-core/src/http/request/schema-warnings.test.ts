import { compile, compileRequest } from '@gatepost/validator-core'
import { fromPrecompiled } from '@gatepost/validator-core/precompiled'
import { expect, test } from 'vitest'
import { z } from 'zod'

const headers = { 'content-type': 'application/json' }
const user = { type: 'object', properties: { id: { readOnly: true }, password: { writeOnly: true } } }
const untidy = { type: 'object', else: false }
const nullByDefault = { type: 'object', properties: { name: { type: 'string', default: null } } }

function warningsOf(spec, options) {
  const warnings = []
  const onWarning = ({ code, part, pointer }) => warnings.push(`${code} ${part} ${pointer}`)
  compileRequest(spec, { ...options, onWarning })
  return warnings
}

test('readOnly is warned of in a request, and writeOnly in a response', () => {
  expect(warningsOf({ params: user, body: user, extra: { user }, responses: { 200: user } })).toEqual([
    'GATEPOST_READ_ONLY body /properties/id/readOnly',
    'GATEPOST_WRITE_ONLY 200 response /properties/password/writeOnly',
  ])
})

test('a route adds to what compile said of a validator, and does not repeat it', () => {
  const warnings = []
  const onWarning = ({ code, part }) => warnings.push([code, part])
  compileRequest({ body: compile({ ...user, ...untidy }, { onWarning }) })
  expect(warnings).toEqual([
    ['GATEPOST_NO_EFFECT', undefined],
    ['GATEPOST_READ_ONLY', 'body'],
  ])
})

test.each([
  { title: "another library's schema", body: z.object({ id: z.string().readonly() }) },
  { title: 'a precompiled module', body: fromPrecompiled({ format: 1, schema: untidy, options: {}, programs: {} }) },
])('$title gives no warnings', ({ body }) => {
  expect(warningsOf({ body })).toEqual([])
})

test('a schema that is made for each request is warned of once', () => {
  const warnings = []
  const route = compileRequest(
    { body: (title) => ({ ...untidy, title }) },
    { onWarning: (each) => warnings.push(each) },
  )
  for (const context of ['a', 'b']) route.validate({ headers, body: {} }, { context })
  expect(warnings).toHaveLength(1)
})

test('a refused default is a mistake only where defaults are applied', () => {
  const mistake = 'Invalid body schema at #/properties/name/default'
  expect(() => compileRequest({ body: nullByDefault })).toThrow(mistake)
  expect(() => compileRequest({ body: compile(nullByDefault) })).toThrow(mistake)
  expect(warningsOf({ body: nullByDefault }, { defaults: false })).toEqual([])
  expect(warningsOf({ responses: { 200: nullByDefault } })).toEqual([])
})

test("under strict: 'warn', a refused default is left out", () => {
  const route = compileRequest({ body: nullByDefault }, { strict: 'warn', onWarning() {} })
  expect(route.validate({ headers, body: {} }).value.body).toEqual({})
})

test("under strict: 'warn', additionalItems beside prefixItems is a warning", () => {
  const body = { type: 'array', prefixItems: [true], additionalItems: false }
  expect(warningsOf({ body }, { strict: 'warn' })).toEqual(['GATEPOST_NO_EFFECT body /additionalItems'])
})

test('a route keeps its options as they were', () => {
  const options = { status: 422, coerce: { body: true } }
  const route = compileRequest({ body: () => ({ type: 'array', items: { type: 'integer' } }) }, options)
  options.status = 409
  options.coerce.body = false
  expect(route.validate({ headers, body: ['1'] }).ok).toBe(true)
  expect(route.validate({ headers, body: ['a'] }).error.status).toBe(422)
})

const text = { type: 'string' }

test.each([
  { spec: { headers: { 'x-api-key': text } }, place: 'headers /x-api-key' },
  { spec: { headers: { type: 'object', required: ['x-id'], 'x-id': text } }, place: 'headers /x-id' },
  { spec: { query: { page: { type: 'integer' } } }, options: { strict: false }, place: 'query /page' },
  { spec: { params: { type: 'integer' } }, place: 'params ' },
  { spec: { params: { minimum: 1 } }, place: 'params ' },
  { spec: { headers: { prohibited: ['x-debug'] } }, place: 'headers /prohibited' },
  { spec: { headers: { allOf: [{ propertyNames: { maxLength: 9 } }] } }, place: 'headers /allOf/0/propertyNames' },
  { spec: { headers: { additionalProperties: { maxLength: 9 } } }, place: 'headers /additionalProperties' },
  { spec: { query: { properties: { page: { minimum: 1 } } } }, place: 'query /properties/page' },
  { spec: { query: { properties: { ids: { maxItems: 2 } } } }, place: 'query /properties/ids' },
  {
    spec: { query: { properties: { ids: { type: 'array', items: { maximum: 2 } } } } },
    place: 'query /properties/ids/items',
  },
  { spec: { query: { properties: { mail: { format: 'email' } } } }, place: 'query /properties/mail' },
  {
    spec: { body: { content: { 'application/x-www-form-urlencoded': { properties: { n: { maximum: 2 } } } } } },
    place: 'body /properties/n',
  },
  { spec: { body: { type: 'array', maxLength: 2 } }, place: 'body /maxLength' },
  { spec: { body: { type: 'string', maximum: 2 } }, place: 'body /maximum' },
  { spec: { body: { type: 'integer', pattern: '^1' } }, place: 'body /pattern' },
  {
    spec: { body: { type: 'object', properties: { additionalProperties: false } } },
    place: 'body /properties/additionalProperties',
  },
])('a check that can never apply is warned of: $place', ({ spec, options, place }) => {
  expect(warningsOf(spec, options)).toEqual([`GATEPOST_NO_EFFECT ${place}`])
})

test.each([
  { part: 'body', target: 'pasword' },
  { part: 'body', target: 'other', unknownKeys: 'strip' },
  { part: 'headers', target: 'other' },
])('$data that points to $target in the $part is warned of', ({ part, target, unknownKeys }) => {
  const schema = { type: 'object', properties: { password: text, again: { const: { $data: `1/${target}` } } } }
  expect(warningsOf({ [part]: schema }, { $data: true, unknownKeys })).toEqual([
    `GATEPOST_NO_EFFECT ${part} /properties/again/const`,
  ])
})

test.each([
  { headers: { properties: { 'x-id': text }, additionalProperties: false, 'x-vendor': { type: 'string' } } },
  { headers: { additionalProperties: text } },
  { headers: { properties: { 'x-id': { pattern: '^a' } } } },
  { query: { properties: { n: { type: 'integer' } }, if: { properties: { n: { minimum: 5 } } }, else: false } },
  { query: { properties: { n: { anyOf: [{ type: 'integer' }, { const: 'all' }], minimum: 1 } } } },
  { query: { properties: { id: { type: 'string', decode: 'bigint', minimum: 1 } } } },
  { query: { properties: { a: { type: 'integer', minimum: { $data: '1/undeclared' } } } } },
  { query: {}, body: { type: ['string', 'array'], maxLength: 2, maxItems: 2 } },
])('a check that applies gives no warning: %j', (spec) => {
  expect(warningsOf(spec, { $data: true })).toEqual([])
})
