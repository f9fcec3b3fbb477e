import type { Infer } from '@gatepost/validator-core'
import { type as ark } from 'arktype'
import Type from 'typebox'
import * as valibot from 'valibot'
import { describe, expectTypeOf, test } from 'vitest'
import { z } from 'zod'

declare function infer<const Schema, const Options = object>(schema: Schema, options?: Options): Infer<Schema, Options>

const string = { type: 'string' } as const
const integer = { type: 'integer' } as const

describe('single values', () => {
  test('types and lists of types', () => {
    expectTypeOf(infer(integer)).toEqualTypeOf<number>()
    expectTypeOf(infer({ type: ['string', 'boolean', 'null'] })).toEqualTypeOf<string | boolean | null>()
  })

  test('boolean and empty schemas', () => {
    expectTypeOf(infer(true)).toBeUnknown()
    expectTypeOf(infer({ description: 'anything' })).toBeUnknown()
    expectTypeOf<Infer<false>>().toBeNever()
  })

  test('const and enum', () => {
    expectTypeOf(infer({ const: { tags: ['a'] } })).toEqualTypeOf<{ tags: ['a'] }>()
    expectTypeOf(infer({ enum: ['a', 1, null] })).toEqualTypeOf<'a' | 1 | null>()
    expectTypeOf(infer({ type: 'string', enum: ['a', 1] })).toEqualTypeOf<'a'>()
  })

  test('a $data reference is not the value', () => {
    expectTypeOf(infer({ type: 'string', const: { $data: '1/password' } })).toEqualTypeOf<string>()
  })

  test('nullable overrides the rest', () => {
    expectTypeOf(infer({ type: 'string', nullable: true })).toEqualTypeOf<string | null>()
    expectTypeOf(infer({ allOf: [{ enum: ['a'] }], nullable: true })).toEqualTypeOf<'a' | null>()
  })
})

describe('objects', () => {
  test('required and optional properties', () => {
    const value = infer({ type: 'object', properties: { a: string, b: integer }, required: ['a', 'c'] })
    expectTypeOf(value).toEqualTypeOf<{ a: string; b?: number; c: unknown }>()
  })

  test('a default makes a property present', () => {
    const schema = { type: 'object', properties: { a: { type: 'integer', default: 1 } } } as const
    expectTypeOf(infer(schema)).toEqualTypeOf<{ a: number }>()
    expectTypeOf(infer(schema, { defaults: false })).toEqualTypeOf<{ a?: number }>()
    expectTypeOf<Infer<typeof schema, { defaults?: boolean }>>().toEqualTypeOf<{ a?: number }>()
  })

  test('a default behind $ref or allOf', () => {
    const value = infer({
      type: 'object',
      properties: { a: { $ref: '#/$defs/size' }, b: { allOf: [integer, { default: 1 }] } },
      $defs: { size: { type: 'integer', default: 1 } },
    })
    expectTypeOf(value).toEqualTypeOf<{ a: number; b: number }>()
  })

  test('a default in one branch of a property is no promise', () => {
    const value = infer({ type: 'object', properties: { a: { anyOf: [{ type: 'integer', default: 1 }, string] } } })
    expectTypeOf(value).toEqualTypeOf<{ a?: number | string }>()
  })

  test('maps', () => {
    expectTypeOf(infer({ type: 'object' })).toEqualTypeOf<Record<string, unknown>>()
    expectTypeOf(infer({ type: 'object', additionalProperties: integer })).toEqualTypeOf<Record<string, number>>()
    const closed = infer({ type: 'object', patternProperties: { '^x': string }, additionalProperties: false })
    expectTypeOf(closed).toEqualTypeOf<Record<string, string>>()
  })

  test('a name that matches no pattern may hold anything', () => {
    const open = infer({ type: 'object', patternProperties: { '^x': string } })
    expectTypeOf(open).toEqualTypeOf<Record<string, unknown>>()
  })

  test('named properties beside a map', () => {
    const value = infer({ type: 'object', properties: { a: string }, required: ['a'], additionalProperties: integer })
    expectTypeOf(value.a).toEqualTypeOf<string>()
    expectTypeOf(value.other).toEqualTypeOf<string | number | undefined>()
    const closed = infer({ type: 'object', properties: { a: string }, additionalProperties: false })
    expectTypeOf(closed).toEqualTypeOf<{ a?: string }>()
  })

  test('properties without a type admit other kinds of value', () => {
    const value = infer({ properties: { a: string }, required: ['a'] })
    expectTypeOf(value).toEqualTypeOf<{ a: string } | string | number | boolean | null | unknown[]>()
  })

  test('properties named like keywords or numbers', () => {
    const value = infer({ type: 'object', properties: { type: string, id: integer, static: string, 404: string } })
    expectTypeOf(value).toEqualTypeOf<{ type?: string; id?: number; static?: string; '404'?: string }>()
  })
})

describe('arrays', () => {
  test('lists', () => {
    expectTypeOf(infer({ type: 'array' })).toEqualTypeOf<unknown[]>()
    expectTypeOf(infer({ type: 'array', items: string })).toEqualTypeOf<string[]>()
  })

  test('tuples with prefixItems', () => {
    const pair = { type: 'array', prefixItems: [string, integer] } as const
    expectTypeOf(infer(pair)).toEqualTypeOf<[string?, number?, ...unknown[]]>()
    expectTypeOf(infer({ ...pair, minItems: 2, items: false })).toEqualTypeOf<[string, number]>()
    expectTypeOf(infer({ ...pair, minItems: 1, maxItems: 2 })).toEqualTypeOf<[string, number?]>()
  })

  test('tuples with a list of items', () => {
    const value = infer({ type: 'array', items: [string], additionalItems: integer, minItems: 3 })
    expectTypeOf(value).toEqualTypeOf<[string, ...number[]]>()
  })
})

describe('composition', () => {
  test('unions', () => {
    expectTypeOf(infer({ anyOf: [string, { type: 'array', items: string }] })).toEqualTypeOf<string | string[]>()
  })

  test('a union with sibling properties', () => {
    const value = infer({
      type: 'object',
      properties: { id: integer },
      required: ['id', 'kind'],
      oneOf: [
        { properties: { kind: { const: 'cat' }, lives: { type: 'integer', default: 9 } } },
        { properties: { kind: { const: 'dog' }, breed: string } },
      ],
    })
    expectTypeOf(value).toEqualTypeOf<
      { id: number; kind: 'cat'; lives: number } | { id: number; kind: 'dog'; breed?: string }
    >()
  })

  test('allOf merges into one object', () => {
    const value = infer({
      allOf: [
        { type: 'object', properties: { a: { type: ['string', 'integer'] } } },
        { properties: { a: string, b: integer }, required: ['a'] },
      ],
    })
    expectTypeOf(value).toEqualTypeOf<{ a: string; b?: number }>()
  })
})

describe('references', () => {
  test('any pointer', () => {
    const value = infer({
      type: 'object',
      properties: { a: { $ref: '#/definitions/a~1b/anyOf/1' }, b: { $ref: '#/properties/a' } },
      definitions: { 'a/b': { anyOf: [string, integer] } },
    })
    expectTypeOf(value).toEqualTypeOf<{ a?: number; b?: number }>()
  })

  test('anchors and embedded ids', () => {
    const $defs = { a: { $anchor: 'a', type: 'string' }, b: { $id: 'b.json', type: 'integer' } } as const
    expectTypeOf(infer({ anyOf: [{ $ref: '#a' }, { $ref: 'b.json' }], $defs })).toEqualTypeOf<string | number>()
  })

  test('recursion through properties and items', () => {
    const tree = infer({
      type: 'object',
      properties: { name: string, children: { type: 'array', items: { $ref: '#' } } },
      required: ['name', 'children'],
    })
    expectTypeOf(tree.children[0]?.children[0]?.children[0]?.name).toEqualTypeOf<string | undefined>()
  })

  test('recursion through a union', () => {
    type Json = string | Json[] | { [name: string]: Json }
    const self = { $ref: '#' } as const
    const value = infer({
      anyOf: [string, { type: 'array', items: self }, { type: 'object', additionalProperties: self }],
    })
    value satisfies Json
    const item = Array.isArray(value) ? value[0] : value
    expectTypeOf(item).extract<string | number | undefined>().toEqualTypeOf<string | undefined>()
  })

  test('recursion through a tuple ends in an array of anything', () => {
    const value = infer({ type: 'array', prefixItems: [string, { $ref: '#' }], minItems: 2, items: false })
    expectTypeOf(value).toEqualTypeOf<[string, unknown[]]>()
  })

  test('a long line of inheritance', () => {
    const child = <const Parent>(parent: Parent) => ({ allOf: [parent, { type: 'object' }] }) as const
    const fourth = <const Parent>(parent: Parent) => child(child(child(child(parent))))
    const value = infer(fourth(fourth(fourth(fourth(fourth({ properties: { a: string } }))))))
    expectTypeOf(value).toEqualTypeOf<{ a?: string }>()
  })

  test('a loop of references', () => {
    expectTypeOf(infer({ type: 'string', allOf: [{ $ref: '#' }] })).toEqualTypeOf<string>()
  })

  const user = {
    $id: 'https://example.com/user.json',
    type: 'object',
    properties: { name: { $ref: '#/$defs/name' }, age: { $ref: 'age.json' } },
    $defs: { name: string },
  } as const
  const age = { $id: 'https://example.com/age.json#', type: 'integer' } as const

  test('a list of shared schemas', () => {
    const options = { schemas: [user, age] } as const
    expectTypeOf(infer({ $ref: user.$id }, options)).toEqualTypeOf<{ name?: string; age?: number }>()
    expectTypeOf(infer({ $ref: `${user.$id}#/$defs/name` }, options)).toEqualTypeOf<string>()
  })

  test('a record of shared schemas', () => {
    const options = {
      schemas: { user, age, 'a/list': { type: 'array', items: { $ref: 'item' } }, 'a/item': string },
    } as const
    expectTypeOf(infer({ $ref: 'user' }, options)).toEqualTypeOf<{ name?: string; age?: number }>()
    expectTypeOf(infer({ $ref: 'user#/properties/name' }, options)).toEqualTypeOf<string>()
    expectTypeOf(infer({ $ref: 'a/list' }, options)).toEqualTypeOf<string[]>()
  })

  test('an unknown target says nothing', () => {
    expectTypeOf(infer({ $ref: 'elsewhere' })).toBeUnknown()
    expectTypeOf(infer({ $ref: '#/$defs/missing' })).toBeUnknown()
  })

  test('older drafts ignore what stands beside $ref', () => {
    const $defs = { a: { type: 'object', properties: { a: string } } } as const
    const schema = { $ref: '#/$defs/a', required: ['a'], $defs } as const
    expectTypeOf(infer(schema)).toEqualTypeOf<{ a: string }>()
    expectTypeOf(infer(schema, { dialect: 'draft-07' })).toEqualTypeOf<{ a?: string }>()
    expectTypeOf(infer({ ...schema, $schema: 'http://json-schema.org/draft-07/schema#' })).toEqualTypeOf<{
      a?: string
    }>()
  })
})

describe('conversions', () => {
  test('named conversions', () => {
    expectTypeOf(infer({ type: 'string', decode: 'date' })).toEqualTypeOf<Date>()
    expectTypeOf(infer({ type: ['string', 'integer'], decode: 'bigint' })).toEqualTypeOf<bigint>()
    expectTypeOf(infer({ type: ['string', 'null'], decode: 'bytes' })).toEqualTypeOf<Uint8Array | null>()
  })

  test('a function gives its result', () => {
    expectTypeOf(infer({ type: 'string', decode: (text: string) => new URL(text) })).toEqualTypeOf<URL>()
  })

  test('a conversion in a conditional', () => {
    const value = infer({
      type: 'object',
      properties: { at: string },
      if: { required: ['exact'] },
      then: { properties: { at: { decode: 'date' } } },
    })
    expectTypeOf(value.at).toEqualTypeOf<Date | string | undefined>()
  })

  test('a conversion beside a reference', () => {
    const value = infer({ $ref: '#/$defs/day', decode: 'date', nullable: true, $defs: { day: string } })
    expectTypeOf(value).toEqualTypeOf<Date | null>()
  })
})

describe('widened schemas', () => {
  test('are unknown', () => {
    const imported = { type: 'object', properties: { a: { type: 'string' } }, required: ['a'] }
    expectTypeOf(infer(imported)).toBeUnknown()
    expectTypeOf<Infer<object>>().toBeUnknown()
    expectTypeOf<Infer<Record<string, unknown>>>().toBeUnknown()
    expectTypeOf<Infer<import('json-schema').JSONSchema7>>().toBeUnknown()
    expectTypeOf<Infer<ReturnType<typeof JSON.parse>>>().toBeUnknown()
  })

  test('lose only the widened piece', () => {
    const required = ['a']
    const value = infer({ type: 'object', properties: { a: string, b: { type: String('string') } }, required })
    expectTypeOf(value).toEqualTypeOf<{ a?: string; b?: unknown }>()
  })
})

describe('other libraries', () => {
  test('a Standard Schema gives its output', () => {
    expectTypeOf(infer(z.object({ a: z.string().transform(Number) }))).toEqualTypeOf<{ a: number }>()
    expectTypeOf(infer(valibot.object({ a: valibot.string() }))).toEqualTypeOf<{ a: string }>()
    expectTypeOf(infer(ark({ a: 'string.numeric.parse' }))).toEqualTypeOf<{ a: number }>()
  })

  test('TypeBox 1', () => {
    const schema = Type.Object({
      id: Type.Integer(),
      kind: Type.Union([Type.Literal('a'), Type.Null()]),
      tags: Type.Optional(Type.Array(Type.Enum(['x', 'y']))),
      pair: Type.Tuple([Type.String(), Type.Boolean()]),
      counts: Type.Record(Type.String(), Type.Number()),
      both: Type.Intersect([Type.Object({ a: Type.String() }), Type.Partial(Type.Object({ b: Type.String() }))]),
      mail: Type.Unsafe<`${string}@${string}`>(Type.String()),
    })
    expectTypeOf(infer(schema)).toEqualTypeOf<{
      id: number
      kind: 'a' | null
      tags?: ('x' | 'y')[]
      pair: [string, boolean]
      counts: Record<string, number>
      both: { a: string; b?: string }
      mail: `${string}@${string}`
    }>()
  })

  test('a cyclic TypeBox type', () => {
    const list = Type.Cyclic(
      { List: Type.Object({ id: Type.Number(), next: Type.Optional(Type.Ref('List')) }) },
      'List',
    )
    expectTypeOf(infer(Type.Object({ list })).list.next?.next?.id).toEqualTypeOf<number | undefined>()
  })

  test('the static member of TypeBox 0.34', () => {
    expectTypeOf<Infer<{ type: 'object'; params: unknown[]; static: { a: 1 } }>>().toEqualTypeOf<{ a: 1 }>()
  })
})
