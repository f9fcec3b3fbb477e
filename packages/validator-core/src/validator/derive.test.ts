import { compile, omit, partial, pick, SchemaError } from '@gatepost/validator-core'
import { Type as OldType } from '@sinclair/typebox'
import { Ajv2020 } from 'ajv/dist/2020.js'
import Type from 'typebox'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { integer, object, received, sent, text } from '../test-support/deriving.ts'

const address = object({ city: text }, ['city'])
const userWith = (home, more = {}) => object({ id: integer, name: text, home }, ['id', 'name'], more)
const user = userWith(address)
const DRAFT_07 = 'http://json-schema.org/draft-07/schema#'

describe('a derived schema is self-contained', () => {
  const registered = { $id: 'https://example.test/address', ...address }
  test.each([
    { name: '$defs', source: userWith({ $ref: '#/$defs/Address' }, { $defs: { Address: address } }) },
    {
      name: 'draft-07',
      source: userWith({ $ref: '#/definitions/A' }, { $schema: DRAFT_07, definitions: { A: address } }),
    },
    { name: '$anchor', source: userWith({ $ref: '#home' }, { $defs: { '1 a': { $anchor: 'home', ...address } } }) },
    { name: 'an embedded $id', source: userWith(registered) },
    {
      name: 'a relative reference',
      source: userWith({ $ref: 'address' }, { $id: 'https://example.test/user' }),
      schemas: [registered],
    },
    {
      name: 'a registered root',
      source: { $ref: 'User' },
      schemas: { User: userWith({ $ref: 'Address' }), Address: address },
    },
    {
      name: '$patch',
      source: {
        $patch: { source: userWith(true), with: [{ op: 'replace', path: '/properties/home', value: address }] },
      },
    },
  ])('with $name', ({ source, schemas }) => {
    const before = JSON.stringify([source, schemas])
    const all = [
      partial(source, { schemas }),
      pick(source, ['home'], { schemas }),
      omit(source, ['id', 'name'], { schemas }),
    ]
    expect(JSON.stringify([source, schemas])).toBe(before)
    for (const derived of all) {
      expect(JSON.stringify(derived)).not.toContain('"$id"')
      expect(JSON.parse(JSON.stringify(derived))).toStrictEqual(derived)
      expect(received(derived, { home: {} })).toEqual(['/home/city required'])
      const byAjv = new Ajv2020({ strict: false }).compile(derived)
      expect([byAjv({ home: { city: 'c' } }), byAjv({ home: {} }), byAjv({ id: 'x' })]).toEqual([true, false, false])
    }
    const together = object({ list: { items: all[0] }, again: all[0], picked: all[1], omitted: all[2] })
    expect(received(together, { list: [{ home: {} }], omitted: { home: {} } })).toEqual([
      '/list/0/home/city required',
      '/omitted/home/city required',
    ])
  })

  test('and keeps apart definitions of the same name', () => {
    const holding = (Value) => partial(object({ value: { $ref: '#/$defs/Value' } }, [], { $defs: { Value } }))
    const both = object({ a: holding(text), b: holding(integer) })
    expect(received(both, { a: { value: 'x' }, b: { value: 'x' } })).toEqual(['/b/value type'])
  })

  test('and means the same under any default dialect', () => {
    const derived = partial(object({ pair: { items: [text], additionalItems: false } }))
    expect(received(derived, { pair: [1] }, { dialect: 'draft-07' })).toEqual(['/pair/0 type'])
  })

  test('and shares no object with its source', () => {
    const source = object({ tags: { enum: [['a']] } })
    partial(source).properties.tags.enum[0].push('b')
    expect(source.properties).toEqual({ tags: { enum: [['a']] } })
  })
})

describe('a derived schema keeps what only a route can read', () => {
  test('own keywords and formats, with any value', () => {
    const source = object(
      { n: { holds: (n) => n > 0, nullable: true }, code: { format: 'code' }, r: { range: 'small' } },
      ['n'],
    )
    const options = {
      formats: { code: /^[A-Z]+$/ },
      keywords: [
        { keyword: 'holds', validate: (test, value) => test(value) },
        { keyword: 'range', validate: (_, value) => value < 10 },
      ],
    }
    expect(received(partial(source), { n: 0, code: 'a', r: 10 }, options)).toEqual([
      '/n holds',
      '/code format',
      '/r range',
    ])
    expect(received(partial(source), { n: null }, options)).toEqual({ n: null })
    expect(() => compile(partial(source))).toThrow(SchemaError)
  })

  test('references within an own keyword', () => {
    const $defs = { Team: { listOf: { $ref: '#' } } }
    const derived = partial(object({ id: integer, teams: { listOf: { $ref: '#/$defs/Team' } } }, ['id'], { $defs }))
    const keywords = [{ keyword: 'listOf', macro: (items) => ({ type: 'array', items }) }]
    expect(received(derived, { teams: [[{ id: 1 }, {}]] }, { keywords })).toEqual(['/teams/0/1/id required'])
  })

  test('$data', () => {
    const derived = omit(object({ id: integer, from: integer, to: { minimum: { $data: '1/from' } } }), ['id'])
    expect(received(derived, { from: 2, to: 1 }, { $data: true })).toEqual(['/to minimum'])
  })

  test('messages', () => {
    const errorMessage = { required: { name: { en: 'name it', de: 'benennen' } }, dependencies: 'needs a home' }
    const derived = omit(userWith(address, { dependencies: { name: ['home'] }, errorMessage }), ['id'])
    const { validate } = compile(derived, { languages: { de: {} } })
    expect(validate({}, { language: 'de' }).issues[0].message).toBe('benennen')
    expect(validate({ name: 'n' }).issues[0].message).toBe('needs a home')
  })

  test('conversions and marks', () => {
    const source = object({
      id: integer,
      name: { ...text, transform: ['trim'] },
      pin: { $ref: '#/$defs/Pin', writeOnly: true },
    })
    const derived = partial({ ...source, $schema: DRAFT_07, $defs: { Pin: { ...text, default: '0' } } })
    expect(received(derived, { name: ' a ' })).toEqual({ name: 'a' })
    expect(sent(derived, { id: 1, pin: '1' })).toEqual({ id: 1 })
  })

  test("TypeBox's types and refinements", () => {
    const even = Type.Refine(Type.Number(), (n) => n % 2 === 0)
    const derived = partial(omit(Type.Object({ id: Type.Number(), even }), ['id']))
    expect(received(derived, { even: 1 })).toEqual(['/even standardSchema'])
    expect(JSON.stringify(derived)).not.toContain('~refine')
    const tree = OldType.Recursive((self) => OldType.Object({ id: OldType.Number(), kids: OldType.Array(self) }))
    expect(received(partial(tree), { kids: [{ kids: [] }] })).toEqual(['/kids/0/id required'])
  })
})

test('a compiled validator stands for its schema', () => {
  const validator = compile(userWith({ $ref: 'Address' }), { schemas: { Address: address } })
  expect(received(partial(validator), { home: {} })).toEqual(['/home/city required'])
})

test('a key that checks nothing in the source is warned of, as no route will see it', () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => emitWarning.mockRestore())
  partial({ ...user, $schema: DRAFT_07, unevaluatedProperties: false })
  expect(emitWarning.mock.calls.map(([, { code }]) => code)).toEqual(['GATEPOST_OTHER_DRAFT'])
})

test.each([
  {
    call: () => omit(user, ['nmae']),
    message: 'omit() was given "nmae", which the schema does not declare. Did you mean "name"?',
  },
  { call: () => pick(user, ['city']), message: 'does not declare' },
  { call: () => pick(user, ['toString']), message: 'does not declare' },
  { call: () => pick(user, 'id'), message: 'takes an array of property names' },
  { call: () => partial(userWith({ $ref: 'Address' })), message: 'Cannot resolve the reference "Address"' },
  { call: () => partial(userWith({ $ref: 'Address' })), message: 'partial() takes { schemas } as its last argument' },
  { call: () => partial(user, { deap: true }), message: 'Did you mean "deep"?' },
  { call: () => omit(user, ['id'], { deep: true }), message: 'Unknown option "deep" of omit(). It takes "schemas".' },
  { call: () => partial(user, { deep: 1 }), message: '"deep" must be' },
  { call: () => partial(user, { schemas: 'User' }), message: '"schemas" must be' },
  { call: () => partial(user, ['id']), message: 'must be an object' },
  { call: () => partial(z.object({})), message: "For a schema of zod, use that library's own partial" },
  {
    call: () => partial(compile(user, { unknownKeys: 'reject' })),
    message: 'cannot keep this validator\'s "unknownKeys"',
  },
  { call: () => partial(undefined), message: 'Expected a schema' },
  { call: () => partial(() => user), message: 'Expected a schema' },
  { call: () => partial(true), message: 'takes the schema of an object' },
  { call: () => partial(text), message: 'takes the schema of an object' },
  { call: () => omit({ type: 'array', items: user }, ['id']), message: "use { type: 'array', items: omit(…) }" },
  { call: () => partial({ properties: { id: { minimum: 'one' } } }), message: '#/properties/id/minimum' },
])('a mistake says: $message', ({ call, message }) => {
  expect(call).toThrow(SchemaError)
  expect(call).toThrow(message)
})
