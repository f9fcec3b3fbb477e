// Code that wraps Gatepost has type parameters for schemas, which the compiler must not try to work out.

import { createValidate, type Infer, partial, validate } from '@gatepost/express'
import { compile, type JsonSchema, type RequestOptions, type RouteSpec } from '@gatepost/validator-core'
import express, { type Request, type RequestHandler } from 'express'
import { expectTypeOf, test } from 'vitest'

const user = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] } as const

test('a wrapper of validate', () => {
  const plain = <const Schema extends JsonSchema>(body: Schema): RequestHandler => validate({ body })
  const reader = <const Spec extends RouteSpec<Request>>(spec: Spec) => {
    const check = validate(spec)
    express().post('/', check, (req) => void check.read(req))
    return check.read
  }
  const patch = <const Schema extends object>(schema: Schema) => validate({ body: partial(schema) })
  const shared = <const Options extends RequestOptions<Request>>(options: Options) => createValidate(options)(user)

  expectTypeOf(plain(user)).toEqualTypeOf<RequestHandler>()
  expectTypeOf(reader({ body: user })(express.request).body).toEqualTypeOf<{ name: string }>()
  expectTypeOf(patch(user).read(express.request).body).toEqualTypeOf<{ name?: string }>()
  expectTypeOf(shared({ status: 422 }).read(express.request).body).toEqualTypeOf<{ name: string }>()
})

test('a wrapper of compile', () => {
  function checked<const Schema extends JsonSchema>(schema: Schema, given: unknown): Infer<Schema> | undefined {
    const result = compile(schema, { defaults: true }).validate(given)
    return result.ok ? (result.value as Infer<Schema>) : undefined
  }
  expectTypeOf(checked(user, {})).toEqualTypeOf<{ name: string } | undefined>()
})
