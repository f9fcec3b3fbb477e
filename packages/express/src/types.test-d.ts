import { createValidate, validate } from '@gatepost/express'
import express, {
  type ErrorRequestHandler,
  type NextFunction,
  type Request,
  type RequestHandler,
  type Response,
} from 'express'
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

const app = express()
declare const auth: RequestHandler
declare function log(req: Request, res: Response, next: NextFunction): void
declare const onError: ErrorRequestHandler

describe('the handler is typed', () => {
  test('by an inline schema', () => {
    app.get('/', validate({ query: { properties: { page: { type: 'integer', default: 1 } } } }), (req) => {
      expectTypeOf(req.query.page).toEqualTypeOf<number>()
    })
  })

  test('in every part but the headers, which stay as sent', () => {
    express.Router().post('/:id', check, (req) => {
      expectTypeOf(req.params.id).toEqualTypeOf<number>()
      expectTypeOf(req.query.limit).toEqualTypeOf<number>()
      expectTypeOf(req.body).toEqualTypeOf<{ name: string }>()
      expectTypeOf(req.headers['x-count']).toEqualTypeOf<string | string[] | undefined>()
      expectTypeOf(check.read(req)).toEqualTypeOf<Values>()
    })
  })

  test('by the path, where params has no schema', () => {
    app.post('/:id', validate(body), (req) => {
      expectTypeOf(req.params.id).toEqualTypeOf<string>()
      expectTypeOf(req.body).toEqualTypeOf<{ name: string }>()
    })
  })

  test('after ordinary middleware', () => {
    app.post('/:id', express.json(), auth, log, validate({ params, query, body }), (req) => {
      expectTypeOf(req.params.id).toEqualTypeOf<number>()
      expectTypeOf(req.query.limit).toEqualTypeOf<number>()
      expectTypeOf(req.body).toEqualTypeOf<{ name: string }>()
    })
  })

  test('between inline and ordinary middleware', () => {
    app.post(
      '/:id',
      (_req, _res, next) => next(),
      validate({ params }),
      auth,
      (req) => {
        expectTypeOf(req.params.id).toEqualTypeOf<number>()
      },
    )
  })

  test('with optional text parts beside ordinary middleware', () => {
    const optional = { properties: { id: { type: 'string' }, at: { type: 'string', decode: 'date' } } } as const
    app.get('/', auth, validate({ params: optional, query: optional }), auth, (req) => {
      expectTypeOf(req.params.id).toEqualTypeOf<string | undefined>()
      expectTypeOf(req.query.at).toEqualTypeOf<Date | undefined>()
    })
  })

  test('with text that needs no decoding', () => {
    const sort = { properties: { sort: { enum: ['up', 'down'] } }, required: ['sort'] } as const
    app.get('/:sort', auth, validate({ params: sort, query: sort }), auth, (req) => {
      expectTypeOf(req.params).toEqualTypeOf<{ sort: 'up' | 'down' }>()
      expectTypeOf(req.query).toEqualTypeOf<{ sort: 'up' | 'down' }>()
    })
  })

  test("without as const, the body is Express's own any, and unknown in read", () => {
    const widened = { type: 'object', properties: { name: { type: 'string' } } }
    const loose = validate({ body: widened })
    app.post('/', loose, (req) => {
      expectTypeOf(req.body).toBeAny()
      expectTypeOf(loose.read(req).body).toBeUnknown()
    })
  })

  test('by two validators', () => {
    app.post('/', validate({ query }), validate(body), (req) => {
      expectTypeOf(req.query.limit).toEqualTypeOf<number>()
      expectTypeOf(req.body).toEqualTypeOf<{ name: string }>()
    })
  })
})

describe('where inference is lost, the route compiles and read is exact', () => {
  const handler = (req: Request) => expectTypeOf(check.read(req)).toEqualTypeOf<Values>()

  test('with an annotated handler, a list or an error handler', () => {
    app.post('/:id', check, handler)
    app.post('/:id', [auth, validate({ params, query })], handler)
    app.post('/:id', auth, validate({ params, query }), handler, onError)
    const chain: RequestHandler[] = [auth, check]
    app.use(chain)
  })

  test('with app.route', () => {
    app.route('/:id').post(auth, check, (req) => expectTypeOf(check.read(req)).toEqualTypeOf<Values>())
  })

  test('with two schemas for one part', () => {
    app.post('/', validate({ query: headers, body: { type: 'array' } }), check, (req) => {
      expectTypeOf(check.read(req)).toEqualTypeOf<Values>()
    })
  })

  test('read takes only a request', () => {
    // @ts-expect-error: a response
    check.read(express.response)
  })
})

describe('options', () => {
  const shared = createValidate({ schemas: [{ $id: 'page', ...query, type: 'object' }], defaults: false })

  test('shared and own schemas are both visible', () => {
    const both = shared({ query: { $ref: 'page' }, body: { $ref: 'user' } }, { schemas: { user: body } })
    expectTypeOf(both.read(express.request).query).toEqualTypeOf<{ limit?: number }>()
    expectTypeOf(both.read(express.request).body).toEqualTypeOf<{ name: string }>()
  })

  test("a call's own option wins", () => {
    expectTypeOf(shared({ query }, { defaults: true }).read(express.request).query).toEqualTypeOf<{ limit: number }>()
  })

  test('a schema function gets the request', () => {
    validate({ body: (req) => expectTypeOf(req).toEqualTypeOf<Request>() })
  })
})

describe('files', () => {
  const file = { type: 'string', format: 'binary' } as const
  const form = {
    type: 'object',
    properties: { caption: { type: 'string' }, photo: file },
    required: ['photo'],
  } as const

  test("a form's are not in the body", () => {
    app.post('/', validate(form), (req) => expectTypeOf(req.body).toEqualTypeOf<{ caption?: string }>())
  })

  test('a whole body is bytes, if a parser has read it', () => {
    app.put('/', express.raw(), validate(file), (req) => expectTypeOf(req.body).toEqualTypeOf<Buffer | undefined>())
  })
})
