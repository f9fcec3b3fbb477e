import type { RouteSpec } from '@gatepost/validator-core'
import type { RouteInput, RouteValues } from '@gatepost/validator-core/adapter'
import { type as ark } from 'arktype'
import Type from 'typebox'
import { describe, expectTypeOf, test } from 'vitest'
import { z } from 'zod'

declare function values<const Input extends RouteInput<{ user: string }>, const Options = object>(
  input: Input,
  options?: Options,
): RouteValues<Input, Options>

const page = { type: 'object', properties: { limit: { type: 'integer', default: 20 } } } as const

describe('parts', () => {
  test('an undescribed part is unknown', () => {
    expectTypeOf(values({ query: page, summary: 'List', responses: { 200: page, '4XX': true } })).toEqualTypeOf<{
      params: unknown
      query: { limit: number }
      headers: unknown
      body: unknown
    }>()
  })

  test('a route with only descriptive keys has no part', () => {
    const spec = {
      summary: 'Health',
      security: [{ bearer: [] }, { oauth: ['read'] }, {}],
      externalDocs: { url: 'https://example.com' },
      hide: true,
      'x-internal': { type: 'string' },
    } as const satisfies RouteSpec
    expectTypeOf(values(spec)).toEqualTypeOf<{ params: unknown; query: unknown; headers: unknown; body: unknown }>()
  })

  test('defaults can be turned off', () => {
    expectTypeOf(values({ query: page }, { defaults: false }).query).toEqualTypeOf<{ limit?: number }>()
  })

  test('a text part is an object without saying so', () => {
    const { headers, query } = values({
      headers: { properties: { 'X-Count': { type: 'integer' } }, required: ['X-Count'] },
      query: { type: String('object') },
    })
    expectTypeOf(headers).toEqualTypeOf<{ 'X-Count': number }>()
    expectTypeOf(query).toEqualTypeOf<Record<string, unknown>>()
  })

  test('each extra stands beside the parts', () => {
    expectTypeOf(values({ extra: { cookies: page } }).cookies).toEqualTypeOf<{ limit: number }>()
  })
})

describe('bodies', () => {
  test('a bare schema is the body', () => {
    expectTypeOf(values({ ...page, description: 'A page' }).body).toEqualTypeOf<{ limit: number }>()
    expectTypeOf(values(z.number()).body).toEqualTypeOf<number>()
    expectTypeOf(values(ark('number')).body).toEqualTypeOf<number>()
    expectTypeOf(values(Type.Number()).body).toEqualTypeOf<number>()
    expectTypeOf<RouteValues<{ params: unknown[]; static: 1 }>['body']>().toEqualTypeOf<1>()
  })

  test('the long form is a union of its media types', () => {
    const content = { 'application/json': page, 'text/plain': z.string() } as const
    expectTypeOf(values({ body: { content } }).body).toEqualTypeOf<{ limit: number } | string>()
    expectTypeOf(values({ body: { required: true, content } }).body).toEqualTypeOf<{ limit: number } | string>()
    expectTypeOf(values({ body: { required: false, content } }).body).toEqualTypeOf<
      { limit: number } | string | undefined
    >()
  })
})

describe('functions', () => {
  test('a schema function gets the context', () => {
    const { query, body } = values({
      query: (context) => {
        expectTypeOf(context).toEqualTypeOf<{ user: string }>()
        return page
      },
      body: async ({ user }) => (user === 'admin' ? z.string() : z.number()),
    })
    expectTypeOf(query).toEqualTypeOf<{ limit: number }>()
    expectTypeOf(body).toEqualTypeOf<string | number>()
  })

  test('a schema written inside the function', () => {
    const { body } = values({
      body: ({ user }) => ({ type: 'object', properties: { a: { enum: ['x', 'y'], title: user } }, required: ['a'] }),
    })
    expectTypeOf(body).toEqualTypeOf<{ a: 'x' | 'y' }>()
  })

  test('an ArkType type is a schema, though callable', () => {
    expectTypeOf(values({ query: ark({ a: 'string' }) }).query).toEqualTypeOf<{ a: string }>()
  })

  test('an inline conversion needs no annotation', () => {
    const { query } = values({
      query: {
        properties: {
          size: { type: 'string', decode: (value) => String(value).length },
          tags: { type: 'string', decode: (value: string) => value.split(' ') },
        },
        required: ['size'],
      },
    })
    expectTypeOf(query).toEqualTypeOf<{ size: number; tags?: string[] }>()
    expectTypeOf(values({ type: 'string', decode: (value) => [value] }).body).toEqualTypeOf<unknown[]>()
  })
})
