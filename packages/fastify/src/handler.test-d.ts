import { createValidate, type Handler, validate } from '@gatepost/fastify'
import Fastify, {
  type FastifyReply,
  type FastifyRequest,
  type FastifyTypeProvider,
  type preHandlerHookHandler,
} from 'fastify'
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

const app = Fastify()
declare function auth(request: FastifyRequest, reply: FastifyReply): Promise<void>
declare const callbackAuth: preHandlerHookHandler
declare function notFound(reply: FastifyReply): void

const update: Handler<typeof check> = async (request, reply) => {
  expectTypeOf(request.params).toEqualTypeOf<{ id: number }>()
  expectTypeOf(request.query).toEqualTypeOf<{ limit: number }>()
  expectTypeOf(request.body).toEqualTypeOf<{ name: string; joined?: string }>()
  expectTypeOf(check.read(request).params.id).toEqualTypeOf<number>()
  reply.send(request.body)
  reply.send(new Error('Down'))
  reply.code(503).send('Later')
  reply.code(204).send()
  notFound(reply)
  // @ts-expect-error: a name is text
  reply.send({ name: 1 })
  // @ts-expect-error: the body of another status
  reply.code(200).send({ message: 'No such user' })
  // @ts-expect-error: the body of another status
  reply.status(404).header('x-reason', 'gone').send({ name: 'Ada' })
  if (request.params.id === 0) return reply.code(404).send({ message: 'No such user' })
  if (request.params.id === 1) return reply
  return { name: 'Ada', joined: new Date() }
}

test('the returned value is a body', () => {
  type Update = Handler<typeof check>
  ;((request) => request.body) satisfies Update
  ;((request, reply) => reply.send(request.body)) satisfies Update
  ;(async (_request, reply) => void reply.send()) satisfies Update
  // @ts-expect-error: a name is text
  ;(async () => ({ name: 1 })) satisfies Update
  // @ts-expect-error: a name is required
  ;(() => ({})) satisfies Update
})

test('fits wherever Fastify takes a handler', () => {
  app.put('/:id', { preHandler: check }, update)
  app.put('/:id', { onRequest: auth, preHandler: [auth, check] }, update)
  app.put('/:id', { preHandler: [callbackAuth, check] }, update)
  app.put('/:id', { preHandler: check, handler: update })
  app.route({ method: 'PUT', url: '/:id', preHandler: check, handler: update })
  app.addHook('preHandler', check).put('/:id', update)
  app.withTypeProvider<FastifyTypeProvider>().put('/:id', { preHandler: check }, update)
})

test('without responses, anything may be sent', () => {
  const create: Handler<typeof bare> = (request, reply) => {
    expectTypeOf(request.query).toBeUnknown()
    reply.code(201).send({ anything: true })
    return 'text'
  }
  app.post('/', { preHandler: bare }, create)
})

test('a filtered response may have more than its schema', () => {
  const show: Handler<typeof filtered> = (_request, reply) => reply.send({ name: 'Ada', hash: 'x' })
  app.get('/', { preHandler: filtered }, show)
})

test('an inline handler may send anything', () => {
  app.put('/:id', { preHandler: check }, () => 1)
})

test('satisfies types the responses of an inline handler', () => {
  app.put('/:id', { preHandler: check }, ((request, reply) => {
    // @ts-expect-error: no body of this route
    reply.send(request.params.id)
  }) satisfies Handler<typeof check>)
})
