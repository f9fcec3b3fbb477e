import type { Infer } from '@gatepost/validator-core'
import type { RouteValues } from '@gatepost/validator-core/adapter'
import { describe, expectTypeOf, test } from 'vitest'

declare function apart<const Body>(
  body: Body,
): RouteValues<{ body: Body }, object, { field: never; body: 'bytes' }>['body']
declare function inside<const Body>(
  body: Body,
): RouteValues<{ body: Body }, object, { field: 'file'; body: 'bytes' }>['body']

const file = { type: 'string', format: 'binary' } as const
const form = {
  type: 'object',
  properties: {
    caption: { type: 'string' },
    photo: file,
    scan: { contentMediaType: 'image/png' },
    pages: { type: 'array', items: { $ref: '#/$defs/file' } },
    cover: { allOf: [file, { type: 'string', maxLength: 9 }] },
    table: { type: 'string', contentMediaType: 'text/csv, application/json' },
    user: { type: 'object', properties: { name: { type: 'string' }, avatar: file } },
  },
  required: ['photo', 'table'],
  $defs: { file },
} as const

describe("a form's files", () => {
  test('are absent where the parser keeps them apart', () => {
    expectTypeOf(apart(form)).toEqualTypeOf<{ caption?: string; table?: string; user?: { name?: string } }>()
  })

  test('stand where the schema has them otherwise', () => {
    expectTypeOf(inside(form)).toEqualTypeOf<{
      caption?: string
      photo: 'file'
      scan?: 'file'
      pages?: 'file'[]
      cover?: 'file'
      table: string | 'file'
      user?: { name?: string; avatar?: 'file' }
    }>()
    expectTypeOf<RouteValues<typeof form>['body']['photo']>().toEqualTypeOf<File>()
  })

  test('a file in one branch may be absent', () => {
    const either = {
      type: 'object',
      properties: { a: { anyOf: [file, { type: 'integer' }] } },
      required: ['a'],
    } as const
    expectTypeOf(apart(either)).toEqualTypeOf<{ a?: number }>()
  })
})

describe('the same schema is text', () => {
  const photo = { type: 'object', properties: { photo: file }, required: ['photo'] } as const

  test('in JSON, in other parts, and outside a route', () => {
    expectTypeOf(apart({ content: { 'application/json': photo } })).toEqualTypeOf<{ photo: string }>()
    expectTypeOf(inside({ content: { 'multipart/form-data': photo } })).toEqualTypeOf<{ photo: 'file' }>()
    expectTypeOf<RouteValues<{ query: typeof photo }>['query']>().toEqualTypeOf<{ photo: string }>()
    expectTypeOf<Infer<typeof photo>>().toEqualTypeOf<{ photo: string }>()
  })

  test('with an encoding, or a keyword that only text can pass', () => {
    const a = { type: 'string', contentMediaType: 'image/png', contentEncoding: 'base64' } as const
    const value = apart({ type: 'object', properties: { a, b: { ...file, pattern: '^a' } }, required: ['a', 'b'] })
    expectTypeOf(value).toEqualTypeOf<{ a: string; b: string }>()
  })
})

test('a whole body is bytes', () => {
  expectTypeOf(apart(file)).toEqualTypeOf<'bytes'>()
  expectTypeOf(apart({ $ref: '#/$defs/file', $defs: { file } })).toEqualTypeOf<'bytes'>()
  expectTypeOf(inside({ content: { 'image/*': file, 'application/json': { type: 'null' } } })).toEqualTypeOf<
    'bytes' | null
  >()
})
