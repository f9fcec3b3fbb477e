import { createHash } from 'node:crypto'
import { compileRequest, SchemaError } from '@gatepost/validator-core'
import { precompile } from '@gatepost/validator-core/build'
import { fromPrecompiled } from '@gatepost/validator-core/precompiled'
import { expect, test } from 'vitest'
// Written by release 0.1.0, as users have it checked in. It is never generated again.
import order from './fixtures/format-1.mjs'

const stored = { format: 1, schema: { type: 'string' }, options: {}, programs: {} }

test('a module of format 1 loads and validates, cold and warm', () => {
  const route = compileRequest({ query: order })
  for (let call = 0; call < 100; call++) {
    expect(order.validate({ id: 1, ship: { zip: '50667', city: 'Köln' } })).toEqual({
      ok: true,
      value: { id: 1, state: 'open', ship: { zip: '50667', city: 'Köln' } },
    })
    expect(order.validate({ id: 0, parts: [{ id: 2, ship: { zip: 'x' } }] }).issues).toMatchObject([
      { pointer: '/id', keyword: 'minimum' },
      { pointer: '/parts/0/ship/zip', keyword: 'pattern' },
    ])
    expect(route.validate({ query: { id: '7' } }).value.query).toEqual({ id: 7, state: 'open' })
  }
})

test('a function is used only for the source whose SHA-256 it is stored under', () => {
  const digest = (source) => createHash('sha256').update(source).digest('hex')
  const [source] = precompile(stored.schema, {}, []).programs.values()
  const warmVerdict = (key) => {
    const { is } = fromPrecompiled({ ...stored, programs: { [key]: () => () => 'stored' } })
    return Array.from({ length: 100 }, () => is('text')).at(-1)
  }
  expect([warmVerdict(digest(source)), warmVerdict(digest(`${source} `))]).toEqual(['stored', true])
})

test('a strict check that came after the module was built does not stop it', () => {
  expect(fromPrecompiled({ ...stored, schema: { type: 'string', default: 1 } }).is('text')).toBe(true)
})

test.each([
  [2, 'precompiled in format 2, but this release reads formats up to 1. Update'],
  [undefined, 'names no format'],
])('format %s is refused', (format, message) => {
  expect(() => fromPrecompiled({ ...stored, format })).toThrow(SchemaError)
  expect(() => fromPrecompiled({ ...stored, format })).toThrow(message)
})
