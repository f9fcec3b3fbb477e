import { compile, pick, type Validator } from '@gatepost/validator-core'
import type { ResponseBody, RouteResponses } from '@gatepost/validator-core/adapter'
import { describe, expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Body<Schema, Options = object> = ResponseBody<RouteResponses<{ responses: { 200: Schema } }, Options>>
type Filtered<Schema> = Body<Schema, { filterResponses: true }>
declare function send<Body>(body: Body): void

const user = {
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    joined: { type: 'string', format: 'date-time', decode: 'date' },
    role: { enum: ['guest', 'admin'], default: 'guest' },
    tags: { type: 'array', items: { type: 'string' } },
    password: { type: 'string', writeOnly: true },
    friend: { $ref: '#' },
  },
  required: ['id', 'password'],
} as const
type User = typeof user

declare class Row {
  id: number
  hash: string
}
declare class Model {
  toJSON(): { id: number; password: string }
}

describe('a body is what gives the right JSON', () => {
  test('dates, readonly lists, absent members and toJSON', () => {
    const tags: readonly string[] = []
    send<Body<User>>({ id: 1, password: '', joined: new Date(), tags, role: undefined })
    send<Body<User>>({ id: 1, password: '', joined: '2030-01-01T00:00:00Z', friend: new Model() })
    // @ts-expect-error: not one of the roles
    send<Body<User>>({ id: 1, password: '', friend: { id: 2, password: '', role: 'root' } })
    // @ts-expect-error: a readOnly property is still required
    send<Body<User, { readOnly: 'strip' }>>({ password: '' })
    // @ts-expect-error: a date gives no number
    send<Body<User>>({ id: new Date(), password: '' })
  })

  test('tuples, maps and bare objects', () => {
    type Pair = Body<{
      type: 'array'
      prefixItems: [{ type: 'string' }, { type: 'number' }]
      minItems: 2
      items: false
    }>
    send<Pair>(['a', 1] as const)
    // @ts-expect-error: the wrong way round
    send<Pair>([1, 'a'])
    type Counts = Body<{ type: 'object'; additionalProperties: { type: 'number' } }>
    send<Counts>({ a: 1 })
    // @ts-expect-error: no number
    send<Counts>({ a: '1' })
    send<Body<{ type: 'object' }>>(new Row())
  })

  test("another library's input", () => {
    const schema = z.object({ at: z.iso.datetime(), size: z.string().transform(Number) })
    send<Body<typeof schema>>({ at: new Date(), size: '1' })
    // @ts-expect-error: its output
    send<Body<typeof schema>>({ at: new Date(), size: 1 })
  })

  test('a file, or a widened schema, may be anything', () => {
    expectTypeOf<Body<{ type: 'string'; format: 'binary' }>>().toBeUnknown()
    expectTypeOf<Body<{ type: string }>>().toBeUnknown()
  })
})

describe('under filterResponses', () => {
  test('other keys may be there at any depth, and writeOnly ones need not', () => {
    send<Filtered<User>>({ id: 1, hash: '', friend: { id: 2, hash: '', password: null } })
    send<Filtered<User>>(new Row())
    send<Filtered<{ type: 'array'; items: User }>>([new Row(), { id: 1, hash: '' }])
    // @ts-expect-error: a declared key keeps its type
    send<Filtered<User>>({ id: '1', hash: '' })
    // @ts-expect-error: without filtering, it would leave
    send<Body<User>>({ id: 1, password: '', hash: '' })
    // @ts-expect-error: without filtering, it is required
    send<Body<User>>({ id: 1 })
  })

  test('a bigint is an integer', () => {
    send<Filtered<User>>({ id: 1n })
    send<Filtered<{ allOf: [{ type: 'number' }, { type: ['integer', 'null'] }] }>>(1n)
    // @ts-expect-error: but no other number
    send<Filtered<{ type: 'number' }>>(1n)
  })

  test('a derived schema takes the whole', () => {
    const summary = pick(user, ['id'])
    send<Filtered<typeof summary>>({ id: 1, role: 'guest' })
  })
})

test('a status has its own schema, then that of its range, then the default', () => {
  type Responses = RouteResponses<{
    responses: {
      200: { const: 'own' }
      '201': { const: 'quoted' }
      '2XX': { const: 'range' }
      default: { const: 'default' }
    }
  }>
  type At<Status extends number> = Extract<ResponseBody<Responses, Status>, string>
  expectTypeOf<At<200>>().toEqualTypeOf<'own'>()
  expectTypeOf<At<201>>().toEqualTypeOf<'quoted'>()
  expectTypeOf<At<202>>().toEqualTypeOf<'range'>()
  expectTypeOf<At<404>>().toEqualTypeOf<'default'>()
  expectTypeOf<At<number>>().toEqualTypeOf<'own' | 'quoted' | 'range' | 'default'>()
  expectTypeOf<ResponseBody<RouteResponses<{ responses: { 200: User } }>, 404>>().toBeUnknown()
})

test('stringify takes what a filtered response does, or a value of unknown type', () => {
  const validator = compile(user)
  const written = validator.stringify({ id: 1n, joined: new Date(), role: 'admin', hash: '' })
  if (written.ok) expectTypeOf(written.text).toEqualTypeOf<string>()
  validator.stringify(new Row())
  validator.stringify(JSON.parse('{}') as unknown)
  ;[new Row()].map((row) => validator.stringify(row))
  // @ts-expect-error: no integer
  validator.stringify({ id: '1' })
  validator satisfies Validator
  validator satisfies Validator<{ id: number }>
})
