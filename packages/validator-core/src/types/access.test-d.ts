import { compile, type Infer, type RequestOptions } from '@gatepost/validator-core'
import type { MergedOptions, RouteValues } from '@gatepost/validator-core/adapter'
import { describe, expectTypeOf, test } from 'vitest'

declare function stripped<const Schema>(schema: Schema): Infer<Schema, { readOnly: 'strip' }>

const string = { type: 'string' } as const
const id = { type: 'integer', readOnly: true } as const
const user = { type: 'object', properties: { id, name: string }, required: ['id', 'name'] } as const
type Whole = { id: number; name: string }

describe('readOnly', () => {
  test('a property is gone under strip and reject, and stays otherwise', () => {
    expectTypeOf(stripped(user)).toEqualTypeOf<{ name: string }>()
    expectTypeOf<Infer<typeof user, { readOnly: 'reject' }>>().toEqualTypeOf<{ name: string }>()
    expectTypeOf<Infer<typeof user, { readOnly: 'allow' }>>().toEqualTypeOf<Whole>()
    expectTypeOf<Infer<typeof user, RequestOptions>>().toEqualTypeOf<Whole>()
    expectTypeOf<Infer<typeof user>>().toEqualTypeOf<Whole>()
  })

  test('it is not defaulted, and writeOnly stays', () => {
    const properties = { state: { default: 'new', readOnly: true }, key: { ...string, writeOnly: true } } as const
    expectTypeOf(stripped({ type: 'object', properties })).toEqualTypeOf<{ key?: string }>()
  })

  test('behind and beside $ref, also in draft 7', () => {
    const value = stripped({
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'object',
      properties: { a: { $ref: '#/definitions/id' }, b: { $ref: '#/definitions/string', readOnly: true }, c: string },
      definitions: { id, string },
    })
    expectTypeOf(value).toEqualTypeOf<{ c?: string }>()
  })

  test('in allOf, whichever part requires or marks it', () => {
    expectTypeOf(stripped({ allOf: [user, { required: ['id'] }] })).toEqualTypeOf<{ name: string }>()
    const marked = stripped({ allOf: [user, { properties: { name: { readOnly: true }, age: { type: 'number' } } }] })
    expectTypeOf(marked).toEqualTypeOf<{ age?: number }>()
  })

  test('in the branches of a union', () => {
    const other = { type: 'object', properties: { id, url: string } } as const
    expectTypeOf(stripped({ oneOf: [user, other] })).toEqualTypeOf<{ name: string } | { url?: string }>()
  })

  test("a mark in some of a property's branches, or in an outcome, makes it optional", () => {
    const value = stripped({ type: 'object', properties: { a: { anyOf: [id, string] } }, required: ['a'] })
    expectTypeOf(value).toEqualTypeOf<{ a?: number | string }>()
    const conditional = stripped({
      type: 'object',
      properties: { a: string, b: string },
      required: ['a'],
      if: { required: ['b'] },
      then: { properties: { a: { readOnly: true } } },
    })
    expectTypeOf(conditional).toEqualTypeOf<{ b?: string } | { a: string; b?: string }>()
  })

  test('nullable, in lists, and a list of marked items', () => {
    const value = stripped({
      type: 'object',
      properties: {
        a: { ...id, nullable: true },
        ids: { type: 'array', items: id },
        users: { type: 'array', items: user },
      },
    })
    expectTypeOf(value).toEqualTypeOf<{ users?: { name: string }[] }>()
  })

  test('at every level of a recursive schema', () => {
    const tree = stripped({
      type: 'object',
      properties: { id, children: { type: 'array', items: { $ref: '#' } }, nested: { $ref: '#/$defs/lists' } },
      required: ['children'],
      $defs: { lists: { type: 'array', items: { $ref: '#/$defs/lists' } } },
    })
    expectTypeOf<keyof (typeof tree.children)[0]['children'][0]>().toEqualTypeOf<'children' | 'nested'>()
  })

  test('in the body, the query and the headers, but not in params or an extra', () => {
    type Spec = Record<'params' | 'query' | 'headers' | 'body', typeof user> & { extra: { session: typeof user } }
    expectTypeOf<RouteValues<Spec, { readOnly: 'strip' }>>().toEqualTypeOf<{
      params: Whole
      query: { name: string }
      headers: { name: string }
      body: { name: string }
      session: Whole
    }>()
  })

  test("a route's own option wins", () => {
    type Body<Own> = RouteValues<typeof user, MergedOptions<{ readOnly: 'strip' }, Own>>['body']
    expectTypeOf<Body<{ readOnly: 'allow' }>>().toEqualTypeOf<Whole>()
    expectTypeOf<Body<{ status: 422 }>>().toEqualTypeOf<{ name: string }>()
  })

  test("in a validator's validate and parse, but not in is", () => {
    const validator = compile(user, { readOnly: 'strip' })
    const parsed = validator.parse('{}')
    if (parsed.ok) expectTypeOf(parsed.value).toEqualTypeOf<{ name: string }>()
    expectTypeOf(validator.is).guards.toEqualTypeOf<Whole>()
  })
})

describe('defaults by part', () => {
  type Page = { type: 'object'; properties: { limit: { type: 'integer'; default: 20 } } }
  type Values<Shared, Own = object> = Omit<
    RouteValues<{ query: Page; body: Page; extra: { cookies: Page } }, MergedOptions<Shared, Own>>,
    'params' | 'headers'
  >
  type Filled = { limit: number }
  type Left = { limit?: number }

  test('a part that is not named keeps its defaults', () => {
    expectTypeOf<Values<{ defaults: { body: false } }>>().toEqualTypeOf<{
      query: Filled
      body: Left
      cookies: Filled
    }>()
    expectTypeOf<Values<object, { defaults: { cookies: false } }>>().toEqualTypeOf<{
      query: Filled
      body: Filled
      cookies: Left
    }>()
  })

  test("a route's parts are laid over the shared setting", () => {
    expectTypeOf<Values<{ defaults: false }, { defaults: { query: true } }>>().toEqualTypeOf<{
      query: Filled
      body: Left
      cookies: Left
    }>()
    expectTypeOf<Values<{ defaults: { body: false } }, { defaults: { query: false } }>>().toEqualTypeOf<{
      query: Left
      body: Left
      cookies: Filled
    }>()
    expectTypeOf<Values<{ defaults: { body: false } }, { defaults: true }>['body']>().toEqualTypeOf<Filled>()
  })

  test('a setting that the types do not show promises nothing', () => {
    expectTypeOf<Values<RequestOptions>['query']>().toEqualTypeOf<Left>()
    expectTypeOf<Values<RequestOptions, { defaults: { body: true } }>>().toEqualTypeOf<{
      query: Left
      body: Filled
      cookies: Left
    }>()
  })
})
