import { compile, compileAsync } from '@gatepost/validator-core'
import { describe, expect, test, vi } from 'vitest'
import { describeEngines } from '../test-support/engines.ts'

const counter = { type: 'object', properties: { count: { type: 'integer', default: 1 } } }

describeEngines('compile', (engine) => {
  test('decodes nothing unless asked, and then only in validate', () => {
    const value = {}
    expect(compile(counter, { engine }).validate(value).value).toBe(value)
    const { is, validate } = compile(counter, { engine, coerce: true, defaults: true })
    expect(validate({})).toEqual({ ok: true, value: { count: 1 } })
    expect(validate({ count: '2' })).toEqual({ ok: true, value: { count: 2 } })
    expect(is({ count: '2' })).toBe(false)
  })

  test('gives whole issues, up to the limit', async () => {
    const list = compile({ items: { type: 'string' } }, { engine, limits: { issues: 1 } })
    const issue = {
      path: [0],
      pointer: '/0',
      keyword: 'type',
      params: { type: 'string' },
      message: 'must be a string',
      schemaPath: '#/items/type',
    }
    expect(list.validate([1])).toStrictEqual({ ok: false, issues: [issue], truncated: false })
    expect(await list.validateAsync([1, 2])).toStrictEqual({ ok: false, issues: [issue], truncated: true })
  })

  test('is a Standard Schema', () => {
    const standard = compile(counter, { engine, defaults: true })['~standard']
    expect(standard).toMatchObject({ version: 1, vendor: 'gatepost' })
    expect(standard.validate({})).toMatchObject({ value: { count: 1 } })
    expect(standard.validate({}).issues).toBeUndefined()
    expect(standard.validate({ count: '' }).issues).toMatchObject([{ message: 'must be an integer', path: ['count'] }])
  })

  test('never passes a value whose async check has not run', async () => {
    const keywords = [{ keyword: 'free', validate: async (_, name) => name !== 'taken' }]
    const names = compile({ contains: { free: true } }, { engine, keywords })
    expect(() => names.is([])).toThrow('validateAsync')
    expect(() => names.validate([])).toThrow('validateAsync')
    expect((await names['~standard'].validate(['taken'])).issues).toHaveLength(1)
    expect((await names.validateAsync(['taken', 'new'])).ok).toBe(true)
  })
})

test('options for request parts are refused', () => {
  expect(() => compile(true, { coerce: { query: true } })).toThrow('Only a request has parts.')
})

describe('compileAsync', () => {
  const base = 'https://example.com/'
  const documents = {
    [`${base}order`]: { properties: { buyer: { $ref: 'user' }, seller: { $ref: 'user#/$defs/name' } } },
    [`${base}user`]: {
      properties: { order: { $ref: 'order' }, id: { $ref: 'id' } },
      $defs: { name: { type: 'string' } },
    },
    [`${base}meta`]: { $schema: 'http://json-schema.org/draft-04/schema#' },
  }
  const loader = () => vi.fn(async (uri) => documents[uri])

  test('loads each missing document once', async () => {
    const loadSchema = loader()
    const { is } = await compileAsync(
      { $ref: `${base}order` },
      { loadSchema, schemas: [{ $id: `${base}id`, type: 'integer' }] },
    )
    expect(loadSchema.mock.calls).toEqual([[`${base}order`], [`${base}user`]])
    expect([{ buyer: { id: 1 } }, { buyer: { id: '' } }, { buyer: { order: { seller: 1 } } }].map(is)).toEqual([
      true,
      false,
      false,
    ])
  })

  test('loads a meta-schema, but no official one', async () => {
    const loadSchema = loader()
    const { is } = await compileAsync(
      { $schema: `${base}meta`, $ref: 'http://json-schema.org/draft-07/schema#', type: 'null' },
      { loadSchema },
    )
    expect(loadSchema.mock.calls).toEqual([[`${base}meta`]])
    expect(is({})).toBe(true)
  })

  test('says which document failed to load', async () => {
    const cause = new Error('offline')
    const failing = compileAsync({ $ref: 'user' }, { loadSchema: () => Promise.reject(cause) })
    await expect(failing).rejects.toMatchObject({
      name: 'SchemaError',
      message: 'Could not load "user": offline',
      cause,
    })
    await expect(compileAsync({ $ref: 'user' }, { loadSchema: loader() })).rejects.toThrow('gave no schema for "user"')
  })

  test('does not load again for a missing fragment', async () => {
    const loadSchema = loader()
    await expect(compileAsync({ $ref: `${base}user#/$defs/age` }, { loadSchema })).rejects.toThrow(
      'Nothing is defined there.',
    )
    expect(loadSchema).toHaveBeenCalledOnce()
  })

  test('without a loader, a missing document is a mistake', async () => {
    await expect(compileAsync({ $ref: 'user' })).rejects.toThrow('Cannot resolve the reference "user".')
  })
})
