import { compile, type Infer, omit, partial, pick } from '@gatepost/validator-core'
import type { RouteValues } from '@gatepost/validator-core/adapter'
import { Type as Box } from '@sinclair/typebox'
import Type from 'typebox'
import { describe, expectTypeOf, test } from 'vitest'

declare function infer<const Schema, const Options = object>(schema: Schema, options?: Options): Infer<Schema, Options>

const string = { type: 'string' } as const
const address = {
  $id: 'address',
  type: 'object',
  properties: { city: string, country: { type: 'string', default: 'NO' } },
  required: ['city'],
} as const
const user = {
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    role: { enum: ['guest', 'admin'], default: 'guest' },
    born: { type: 'string', decode: 'date' },
    home: address,
    past: { type: 'array', items: address },
  },
  required: ['id', 'home'],
} as const
type Role = 'guest' | 'admin'
type Address = { city: string; country: string }

const pet = {
  type: 'object',
  discriminator: { propertyName: 'kind' },
  required: ['kind'],
  oneOf: [
    { properties: { kind: { const: 'cat' }, lives: { type: 'integer' } }, required: ['lives'] },
    { properties: { kind: { const: 'dog' }, breed: string }, required: ['breed'] },
  ],
} as const

describe('partial', () => {
  test('own properties are optional, and nested objects stay whole', () => {
    expectTypeOf(infer(partial(user))).toEqualTypeOf<{
      id?: number
      role?: Role
      born?: Date
      home?: Address
      past?: Address[]
    }>()
  })

  test('deep reaches nested objects, but not items or converted values', () => {
    expectTypeOf(infer(partial(user, { deep: true }))).toEqualTypeOf<{
      id?: number
      role?: Role
      born?: Date
      home?: Partial<Address>
      past?: Address[]
    }>()
  })

  test("a discriminator's tag stays required", () => {
    expectTypeOf(infer(partial(pet))).toEqualTypeOf<{ kind: 'cat'; lives?: number } | { kind: 'dog'; breed?: string }>()
    expectTypeOf(infer(partial(omit(pet, ['breed'])))).toEqualTypeOf<
      { kind: 'cat'; lives?: number } | { kind: 'dog' }
    >()
  })

  test('only the root of a recursive schema', () => {
    const node = { type: 'object', properties: { name: string, next: { $ref: '#' } }, required: ['name'] } as const
    const { name, next } = infer(partial(node))
    expectTypeOf(name).toEqualTypeOf<string | undefined>()
    if (next?.next) expectTypeOf(next.next.name).toEqualTypeOf<string>()
    expectTypeOf(infer(partial(node, { deep: true })).next?.next?.name).toEqualTypeOf<string | undefined>()
  })

  test('null and maps', () => {
    expectTypeOf(infer(partial({ ...address, nullable: true }))).toEqualTypeOf<Partial<Address> | null>()
    expectTypeOf(infer(partial({ ...address, additionalProperties: string })).city).toEqualTypeOf<string | undefined>()
  })
})

describe('pick and omit', () => {
  test('keep what is required and defaulted', () => {
    expectTypeOf(infer(pick(user, ['id', 'role', 'born']))).toEqualTypeOf<{ id: number; role: Role; born?: Date }>()
    expectTypeOf(infer(omit(user, ['home', 'past']))).toEqualTypeOf<{ id: number; role: Role; born?: Date }>()
  })

  test('act on each branch', () => {
    expectTypeOf(infer(pick(pet, ['kind', 'lives']))).toEqualTypeOf<{ kind: 'cat'; lives: number } | { kind: 'dog' }>()
  })

  test('a name must be declared', () => {
    // @ts-expect-error: misspelt
    pick(user, ['id', 'rol'])
    // @ts-expect-error: a nested object's
    omit(user, ['city'])
    // @ts-expect-error: already taken out
    pick(omit(user, ['id']), ['id'])
    // @ts-expect-error: not in the registered schema
    pick({ $ref: 'address' }, ['id'], { schemas: [address] })
    // @ts-expect-error: not in the TypeBox type
    omit(Box.Object({ a: Box.String() }), ['b'])
    pick({ ...address, if: { required: ['city'] }, then: { properties: { zip: string } } }, ['zip'])
    pick({ ...address, patternProperties: { '^x-': string } }, ['x-note'])
    pick({ allOf: [address, { $ref: String('elsewhere') }] }, ['other'])
    pick(JSON.parse('{}') as object, ['any'])
    omit(JSON.parse('{}'), ['any'])
  })

  test('names that the types do not show leave properties optional', () => {
    const names = ['city']
    expectTypeOf(infer(pick(address, names))).toEqualTypeOf<Partial<Address>>()
    expectTypeOf(infer(omit(address, names))).toEqualTypeOf<Partial<Address>>()
  })
})

describe('a derived schema', () => {
  test('can be derived from', () => {
    expectTypeOf(infer(partial(omit(pick(user, ['id', 'role']), ['id'])))).toEqualTypeOf<{ role?: Role }>()
  })

  test('follows $ref and allOf, and keeps its schemas', () => {
    const source = { allOf: [{ $ref: 'address' }, { properties: { zip: string } }] } as const
    expectTypeOf(infer(omit(source, ['country'], { schemas: [address] }))).toEqualTypeOf<{
      city: string
      zip?: string
    }>()
  })

  test('can stand in another schema, or be registered', () => {
    const city = pick(address, ['city'])
    expectTypeOf(infer({ type: 'array', items: city })).toEqualTypeOf<{ city: string }[]>()
    expectTypeOf(infer({ $ref: 'city' }, { schemas: { city } })).toEqualTypeOf<{ city: string }>()
    expectTypeOf(infer({ allOf: [city, { properties: { zip: string } }] })).toEqualTypeOf<{
      city: string
      zip?: string
    }>()
    expectTypeOf(infer({ ...partial(address), required: ['city'] })).toEqualTypeOf<{ city: string; country?: string }>()
  })

  test("follows the route's options", () => {
    const some = pick(user, ['id', 'role', 'born'])
    expectTypeOf(infer(some, { readOnly: 'strip', defaults: false })).toEqualTypeOf<{ role?: Role; born?: Date }>()
    expectTypeOf(compile(some).is).guards.toEqualTypeOf<{ id: number; role?: Role; born?: string }>()
  })

  test('is any part of a route', () => {
    const city = pick(address, ['city'])
    expectTypeOf<RouteValues<typeof city>['body']>().toEqualTypeOf<{ city: string }>()
    expectTypeOf<RouteValues<{ query: typeof city }>['query']>().toEqualTypeOf<{ city: string }>()
  })

  test('comes from TypeBox or a validator', () => {
    const current = Type.Object({ a: Type.String(), b: Type.Number() })
    const older = Box.Object({ a: Box.String(), b: Box.Number() })
    expectTypeOf(infer(partial(omit(current, ['b'])))).toEqualTypeOf<{ a?: string }>()
    expectTypeOf(infer(partial(omit(older, ['b'])))).toEqualTypeOf<{ a?: string }>()
    expectTypeOf(infer(pick(compile(user), ['born']))).toEqualTypeOf<{ born?: Date }>()
  })

  test('of a widened schema is unknown', () => {
    const widened = { type: 'object', properties: { a: { type: 'string' } } }
    expectTypeOf(infer(partial(widened))).toBeUnknown()
    expectTypeOf(infer(pick(JSON.parse('{}'), ['a']))).toBeUnknown()
  })
})
