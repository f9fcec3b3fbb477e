import { ResponseValidationError } from '@gatepost/validator-core'
import middy from '@middy/core'
import { afterEach, expect, test, vi } from 'vitest'
import { handler } from './handler.ts'
import { validate } from './validate.ts'

const context = { functionName: 'orders-create', getRemainingTimeInMillis: () => 30_000 }
const event = (changes = {}) => ({ pathParameters: { shop: '7' }, headers: {}, body: '{"sku":"tea"}', ...changes })
const silenceLog = () => vi.spyOn(console, 'error').mockImplementation(() => {})
const answering = (result, options = {}) =>
  middy(async () => result).use(validate({ responses: { 200: { type: 'object', required: ['id'] } } }, options))

afterEach(() => vi.restoreAllMocks())

test.each([
  ['text', {}],
  ['base64', { body: btoa('{"sku":"tea"}'), isBase64Encoded: true }],
])('the handler gets decoded values from a body in %s', async (_, changes) => {
  const { statusCode, body } = await handler(event(changes), context)
  expect([statusCode, JSON.parse(body)]).toEqual([201, { shop: 7, sku: 'tea', quantity: 1 }])
})

test("a bad event gets 400 in the client's language", async () => {
  const response = await handler(event({ headers: { 'accept-language': 'de-AT' }, body: '{"quantity":0}' }), context)
  expect(response).toMatchObject({ statusCode: 400, headers: { 'content-language': 'de' } })
  const messages = JSON.parse(response.body).issues.map(({ pointer, message }) => `${pointer} ${message}`)
  expect(messages.sort()).toEqual(['/quantity muss mindestens 1 sein', '/sku fehlt'])
})

test.each([
  ['no body', { body: undefined }, 400],
  ['no params', { pathParameters: undefined }, 400],
  ['malformed JSON', { body: '{secret' }, 400],
  ['another media type', { body: '<secret/>', headers: { 'Content-Type': 'text/xml' } }, 415],
])('%s is a problem that does not quote the body', async (_, changes, status) => {
  const { statusCode, headers, body } = await handler(event(changes), context)
  expect([statusCode, JSON.parse(body).status]).toEqual([status, status])
  expect(headers['content-type']).toContain('application/problem+json')
  expect(body).not.toContain('secret')
})

test('a wrong context is a server error', async () => {
  const log = silenceLog()
  const response = await handler(event(), { ...context, functionName: 'billing' })
  expect(response.statusCode).toBe(500)
  expect(response.body).not.toContain('functionName')
  expect(log.mock.calls[0][0].cause).toMatchObject([{ pointer: '/functionName', keyword: 'pattern' }])
})

test.each([
  ['with a status', { statusCode: 200, headers: { location: '/secret' }, body: '{"secret":1}' }],
  ['without one', { secret: 1 }],
])('a wrong response %s is logged, and the client gets a bare 500', async (_, result) => {
  const log = silenceLog()
  const response = await answering(result)(event(), context)
  expect(response.statusCode).toBe(500)
  expect(JSON.stringify(response)).not.toMatch(/secret|required/)
  expect(log.mock.calls).toEqual([[expect.any(ResponseValidationError)]])
})

test('a wrong response can be reported and sent', async () => {
  const onResponseMismatch = vi.fn()
  expect(await answering({ name: 'tea' }, { onResponseMismatch })(event(), context)).toEqual({ name: 'tea' })
  expect(onResponseMismatch).toHaveBeenCalledOnce()
})
