import type { Readable } from 'node:stream'
import type { MultipartFile } from '@fastify/multipart'
import { createValidate, validate } from '@gatepost/fastify'
import Fastify, { type FastifyReply, type FastifyRequest, type preHandlerHookHandler } from 'fastify'
import { describe, expectTypeOf, test } from 'vitest'

const params = { properties: { id: { type: 'integer' } }, required: ['id'] } as const
const query = { properties: { limit: { type: 'integer', default: 20 } } } as const
const headers = { properties: { 'X-Count': { type: 'integer' } } } as const
const body = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] } as const
const check = validate({ params, query, headers, body })

interface Values {
  params: { id: number }
  query: { limit: number }
  headers: { 'X-Count'?: number }
  body: { name: string }
}

const app = Fastify()
declare function auth(request: FastifyRequest, reply: FastifyReply): Promise<void>
declare const callbackAuth: preHandlerHookHandler
declare const plainRequest: FastifyRequest

describe('the handler is typed', () => {
  test('by an inline schema', () => {
    app.get('/', { preHandler: validate({ query: { properties: { page: { type: 'integer' } } } }) }, (request) => {
      expectTypeOf(request.query).toEqualTypeOf<{ page?: number }>()
      expectTypeOf(request.body).toBeUnknown()
    })
  })

  test('in every part but the headers, which stay as sent', () => {
    app.post('/:id', { preHandler: check }, (request) => {
      expectTypeOf(request.params).toEqualTypeOf<{ id: number }>()
      expectTypeOf(request.query).toEqualTypeOf<{ limit: number }>()
      expectTypeOf(request.body).toEqualTypeOf<{ name: string }>()
      expectTypeOf(request.headers['x-count']).toEqualTypeOf<string | string[] | undefined>()
      expectTypeOf(check.read(request)).toEqualTypeOf<Values>()
    })
  })

  test('in a list with an async hook', () => {
    app.post('/:id', { preHandler: [auth, validate({ params })] }, (request) => {
      expectTypeOf(request.params).toEqualTypeOf<{ id: number }>()
    })
  })

  test('beside another kind of hook', () => {
    app.post('/:id', { onRequest: auth, preHandler: validate({ params }) }, (request) => {
      expectTypeOf(request.params).toEqualTypeOf<{ id: number }>()
    })
  })

  test('in app.route', () => {
    app.route({
      method: 'POST',
      url: '/',
      preHandler: validate(body),
      handler: (request) => expectTypeOf(request.body).toEqualTypeOf<{ name: string }>(),
    })
  })

  test('on an HTTP/2 server', () => {
    Fastify({ http2: true }).post('/:id', { preHandler: check }, (request) => {
      expectTypeOf(request.params).toEqualTypeOf<{ id: number }>()
      expectTypeOf(check.read(request)).toEqualTypeOf<Values>()
    })
  })
})

describe('where inference is lost, the route compiles and read is exact', () => {
  test('in a list with a callback hook', () => {
    app.post('/:id', { preHandler: [callbackAuth, check] }, (request) => {
      expectTypeOf(check.read(request)).toEqualTypeOf<Values>()
    })
  })

  test('with two validators', () => {
    app.post('/:id', { preHandler: [validate({ body: { type: 'array' } }), check] }, (request) => {
      expectTypeOf(check.read(request)).toEqualTypeOf<Values>()
    })
  })

  test("with the route's own type argument", () => {
    app.post<{ Reply: string }>('/:id', { preHandler: check }, (request) => {
      expectTypeOf(check.read(request)).toEqualTypeOf<Values>()
      return 'done'
    })
  })

  test('for a whole instance', () => {
    app.addHook('preHandler', check)
    expectTypeOf(check.read(plainRequest)).toEqualTypeOf<Values>()
  })

  test('read takes only a request', () => {
    // @ts-expect-error: Node's request
    check.read(plainRequest.raw)
  })
})

describe('options', () => {
  test('shared and own schemas are both visible', () => {
    const shared = createValidate({ schemas: { page: query } })
    const both = shared({ query: { $ref: 'page' }, body: { $ref: 'user' } }, { schemas: { user: body } })
    expectTypeOf(both.read(plainRequest).query).toEqualTypeOf<{ limit: number }>()
    expectTypeOf(both.read(plainRequest).body).toEqualTypeOf<{ name: string }>()
  })

  test('a schema function gets the request', () => {
    validate({ body: (request) => expectTypeOf(request).toEqualTypeOf<FastifyRequest>() })
  })
})

describe('files', () => {
  const file = { type: 'string', format: 'binary' } as const
  const form = {
    type: 'object',
    properties: { caption: { type: 'string' }, photo: file },
    required: ['photo'],
  } as const

  test("a form's are in the body, in either of the parser's modes", () => {
    app.post('/', { preHandler: validate(form) }, (request) => {
      expectTypeOf(request.body.photo).toEqualTypeOf<MultipartFile | Buffer>()
    })
  })

  test('a whole body is bytes or a stream', () => {
    app.put('/', { preHandler: validate(file) }, (request) => {
      expectTypeOf(request.body).toEqualTypeOf<Buffer | Readable | undefined>()
    })
  })
})
