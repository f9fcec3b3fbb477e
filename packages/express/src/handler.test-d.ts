import { createValidate, type Handler, validate } from '@gatepost/express'
import express, { type ErrorRequestHandler, type Request, type RequestHandler, type Response } from 'express'
import { expectTypeOf, test } from 'vitest'

const params = { properties: { id: { type: 'integer' } }, required: ['id'] } as const
const query = { properties: { limit: { type: 'integer', default: 20 } } } as const
const user = {
  type: 'object',
  properties: { name: { type: 'string' }, joined: { type: 'string', format: 'date-time' } },
  required: ['name'],
} as const
const failure = { type: 'object', properties: { message: { type: 'string' } }, required: ['message'] } as const
const check = validate({ params, query, body: user, responses: { 200: user, '4XX': failure } })
const bare = validate(user)
const filtered = createValidate({ filterResponses: true })({ responses: { 200: user } })

const app = express()
declare const auth: RequestHandler
declare const onError: ErrorRequestHandler
declare function notFound(res: Response): void

const update: Handler<typeof check> = async (req, res, next) => {
  expectTypeOf(req.params).toEqualTypeOf<{ id: number }>()
  expectTypeOf(req.query).toEqualTypeOf<{ limit: number }>()
  expectTypeOf(req.body).toEqualTypeOf<{ name: string; joined?: string }>()
  expectTypeOf(check.read(req).params.id).toEqualTypeOf<number>()
  res.json({ name: 'Ada', joined: new Date() })
  res.send(req.body)
  res.status(404).set('x-reason', 'gone').json({ message: 'No such user' })
  res.set('x-reason', 'down').status(503).send('Later')
  res.status(204).end()
  res.locals.seen = true
  notFound(res)
  next()
  // @ts-expect-error: a name is text
  res.json({ name: 1 })
  // @ts-expect-error: a name is required
  res.send({})
  // @ts-expect-error: the body of another status
  res.status(200).json({ message: 'No such user' })
  // @ts-expect-error: the body of another status
  res.type('json').status(404).json({ name: 'Ada' })
  return res.json(req.body)
}

test('fits wherever Express takes a handler', () => {
  app.put('/:id', check, update)
  app.put('/:id', express.json(), auth, check, auth, update)
  app.put('/:id', [express.json(), auth], check, update)
  app.put('/:id', check, update, onError)
  app.route('/:id').put(auth, check, update)
  express.Router().use('/:id', check, update)
})

test("what has no schema keeps Express's types", () => {
  const create: Handler<typeof bare> = (req, res) => {
    expectTypeOf(req.params).toEqualTypeOf<Request['params']>()
    expectTypeOf(req.query).toEqualTypeOf<Request['query']>()
    res.status(201).json({ anything: true })
    res.send('text')
  }
  app.post('/:team', auth, bare, create)
})

test('a filtered response may have more than its schema', () => {
  const show: Handler<typeof filtered> = (_req, res) => res.json({ name: 'Ada', hash: 'x' })
  app.get('/', filtered, show)
})

test('an inline handler may send anything', () => {
  app.put('/:id', check, (_req, res) => void res.json(1))
})

test('middleware that differ only in their responses are of one kind', () => {
  expectTypeOf(validate({ params, query, body: user, responses: { 200: failure } })).toExtend<typeof check>()
})

test('satisfies types the responses of an inline handler', () => {
  app.put('/:id', check, ((req, res) => {
    // @ts-expect-error: no body of this route
    res.json(req.params.id)
  }) satisfies Handler<typeof check>)
})
