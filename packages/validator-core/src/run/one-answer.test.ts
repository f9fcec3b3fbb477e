import { compile, compileRequest } from '@gatepost/validator-core'
import { expect, test, vi } from 'vitest'
import { integer, list, object, string } from '../test-support/decoding.ts'
import { describeEngines } from '../test-support/engines.ts'

const times = (length, make) => Array.from({ length }, (_, index) => make(index))

/** The different answers that a function gives while it warms up. */
const answersOf = (ask) => [...new Set(times(70, () => JSON.stringify(ask())))].map((text) => JSON.parse(text))

const manyOptional = Object.fromEntries(times(10, (index) => [`other${index}`, string]))

class Person {
  name = 'Ada'
  get age() {
    return -5
  }
}

describeEngines('members that no parser makes', (engine) => {
  const holders = [
    { name: 'a getter of a class', make: () => new Person() },
    { name: 'an inherited member', make: () => Object.create({ age: -5 }) },
    { name: 'a non-enumerable member', make: () => Object.defineProperty({}, 'age', { value: -5 }) },
    { name: 'a hidden inherited member', make: () => Object.create(Object.defineProperty({}, 'age', { value: -5 })) },
  ]

  test.each(holders)('$name is present, however many properties the schema has', ({ make }) => {
    for (const others of [{}, manyOptional]) {
      expect(compile(object({ age: { minimum: 0 }, ...others }), { engine }).is(make())).toBe(false)
      expect(compile(object(others, { required: ['age'] }), { engine }).is(make())).toBe(true)
    }
  })

  test.each(holders)('$name is kept when a default is filled in', ({ make }) => {
    const { validate } = compile(object({ age: integer, size: { default: 1 } }), { engine, defaults: true })
    expect(validate(make()).value).toMatchObject({ age: -5, size: 1 })
  })

  test('an inherited field of a query is decoded', () => {
    const route = compileRequest({ query: object({ page: integer }) }, { engine })
    expect(route.validate({ query: Object.create({ page: '2' }) }).value.query).toEqual({ page: 2 })
  })

  test.each([
    { name: 'alone', wrap: (schema) => schema },
    { name: 'under a union', wrap: (schema) => ({ anyOf: [schema, object({ id: integer }, { required: ['id'] })] }) },
  ])('an instance $name loses its undeclared members and getters under strip', ({ wrap }) => {
    const strip = (schema) => compile(wrap(schema), { engine, unknownKeys: 'strip' }).validate(new Person()).value
    expect(strip(object({ name: string }))).toStrictEqual({ name: 'Ada' })
    expect(strip(object({ age: integer }))).toStrictEqual({ age: -5 })
  })

  test('an instance is refused for its undeclared members under reject', () => {
    const { issues } = compile(object({ age: integer }), { engine, unknownKeys: 'reject' }).validate(new Person())
    expect(issues.map(({ pointer }) => pointer)).toEqual(['/name'])
  })

  test('an instance that needs no change, a date and bytes are handed on themselves', () => {
    const sent = { person: new Person(), at: new Date(0), bytes: Buffer.from('abc') }
    const schema = object({ person: { type: 'object' }, at: object({ a: string }), bytes: object({ length: integer }) })
    expect(compile(schema, { engine, unknownKeys: 'strip', defaults: true }).validate(sent).value).toBe(sent)
  })

  test.each([
    { name: 'dates', make: (number) => new Date(number) },
    { name: 'maps', make: (number) => new Map([['a', number]]) },
    { name: 'sets', make: (number) => new Set([number]) },
    { name: 'URLs', make: (number) => new URL(`https://example.com/${number}`) },
  ])('$name are compared by what they hold', ({ make }) => {
    const unique = compile({ uniqueItems: true }, { engine })
    for (const count of [2, 30]) {
      expect(unique.is(times(count, make))).toBe(true)
      expect(unique.is([...times(count, make), make(1)])).toBe(false)
    }
    const listed = compile({ enum: [make(0)] }, { engine })
    expect([make(0), make(1), {}].map(listed.is)).toEqual([true, false, false])
    expect(compile({ const: {} }, { engine }).is(make(0))).toBe(false)
  })

  test('a date as a default is copied', () => {
    const { validate } = compile(object({ at: { default: new Date(5) } }), { engine, defaults: true })
    validate({}).value.at.setTime(9)
    expect(validate({}).value).toEqual({ at: new Date(5) })
  })
})

describeEngines('a check that changes its mind', (engine) => {
  const failingOnce = () => vi.fn().mockReturnValueOnce(false).mockReturnValue(true)
  const placings = [
    { name: 'alone', wrap: (schema) => schema },
    { name: 'in a union', wrap: (schema) => ({ anyOf: [schema, { type: 'null' }] }) },
    { name: 'beside an async check', wrap: (schema) => ({ anyOf: [schema, { type: 'null' }], later: true }) },
  ]

  test.each(placings)('is held to its refusal, $name', async ({ wrap }) => {
    const keywords = [
      { keyword: 'allowed', validate: failingOnce() },
      { keyword: 'later', validate: async () => true },
    ]
    const byKeyword = await compile(wrap({ allowed: true }), { engine, keywords }).validateAsync('a')
    expect(byKeyword.issues).toHaveLength(1)
    const formats = { code: failingOnce() }
    const byFormat = await compile(wrap({ format: 'code' }), { engine, keywords, formats }).validateAsync('a')
    expect(byFormat.issues).toHaveLength(1)
  })
})

describeEngines('definitions that are reached in many ways', (engine) => {
  test.each(['allOf', 'anyOf'])('are each checked a few times under %s', (keyword) => {
    const validate = vi.fn(() => keyword === 'allOf')
    const next = (index) => [1, 2].map((step) => ({ $ref: `#/$defs/d${index + step}` }))
    const definition = (index) => (index < 60 ? { [keyword]: next(index) } : { ...object({ a: integer }), seen: true })
    const $defs = Object.fromEntries(times(62, (index) => [`d${index}`, definition(index)]))
    const schema = { $ref: '#/$defs/d0', $defs, unevaluatedProperties: false }
    const { is } = compile(schema, { engine, keywords: [{ keyword: 'seen', validate }] })
    expect(is({ a: 1 })).toBe(keyword === 'allOf')
    expect(validate.mock.calls.length).toBeLessThan(5000)
  })
})

test.each([
  { name: 'an enum with a hole', schema: { enum: Object.assign([], { 1: 1 }) }, value: 1 },
  {
    name: '400 definitions that refer to one another',
    schema: {
      $ref: '#/$defs/d0',
      $defs: Object.fromEntries(
        times(400, (index) => {
          const link = (step) => ({ $ref: `#/$defs/d${(index + step) % 400}` })
          return [`d${index}`, object({ next: list(link(1)), far: link(7), size: { default: 1 } })]
        }),
      ),
    },
    value: { next: [{ far: {} }] },
  },
  {
    name: 'a schema too large to generate code for',
    schema: object(Object.fromEntries(times(15_000, (index) => [`k${index}`, { minimum: index }]))),
    value: { k7: 7 },
  },
  {
    name: 'a chain of 400 references',
    schema: {
      $ref: '#/$defs/d0',
      $defs: Object.fromEntries(
        times(401, (index) => [`d${index}`, index < 400 ? { $ref: `#/$defs/d${index + 1}` } : {}]),
      ),
    },
    value: 1,
  },
  {
    name: 'a union of 10,000 constants',
    schema: { oneOf: times(10_000, (index) => ({ const: `c${index}` })) },
    value: 'c9999',
  },
])('$name passes, cold and warm', ({ schema, value }) => {
  const { is, validate } = compile(schema, { defaults: true, unknownKeys: 'strip' })
  expect(answersOf(() => [is(value), validate(value).ok])).toEqual([[true, true]])
})

test.each([
  { name: 'a rest parameter', validate: (_, ...rest) => rest[2].parentData.open },
  { name: 'a default parameter', validate: (_, __, ___, place = {}) => place.parentData.open },
  { name: 'a destructured parameter', validate: (_, __, ___, { parentData }) => parentData.open },
  { name: 'arguments', validate: new Function('return arguments[3].parentData.open') },
  { name: 'a bound function', validate: ((...given) => given[3].parentData.open).bind(undefined) },
])('a keyword sees its parent through $name, cold and warm', ({ validate }) => {
  const { is } = compile(object({ door: { isOpen: true } }), { keywords: [{ keyword: 'isOpen', validate }] })
  expect(answersOf(() => [is({ open: true, door: 1 }), is({ open: false, door: 1 })])).toEqual([[true, false]])
})

test('a validator stays interpreted when its code cannot be compiled, and the next one is generated', () => {
  const compiler = vi.spyOn(globalThis, 'Function').mockImplementation(function refuse() {
    throw new RangeError('Maximum call stack size exceeded')
  })
  const { is } = compile(integer)
  const answers = answersOf(() => [is(1), is('1')])
  const attempts = compiler.mock.calls.length
  compiler.mockRestore()
  expect([answers, attempts]).toEqual([[[true, false]], 1])
  expect(compile(integer, { engine: 'generated' }).is(1)).toBe(true)
})

test('the time for a small body does not follow the number of declared properties', () => {
  let reads = 0
  const sent = new Proxy({ k1: 'a', junk: 1 }, { get: (target, key) => ++reads && target[key] })
  const schema = object(Object.fromEntries(times(2100, (index) => [`k${index}`, object({ a: string })])))
  const { validate } = compile({ anyOf: [schema, { type: 'null' }] }, { unknownKeys: 'strip' })
  expect(answersOf(() => validate(sent).issues?.length)).toEqual([1])
  expect(reads / 70).toBeLessThan(100)
})

test('a branch with $data is tried alike cold and warm', () => {
  const bounded = object({ most: string, n: { ...integer, maximum: { $data: '1/most' } } }, { required: ['most'] })
  const query = object({ n: { type: ['string', 'integer'] } }, { oneOf: [object({ other: string }), bounded] })
  const route = compileRequest({ query }, { $data: true, unknownKeys: 'strip' })
  expect(answersOf(() => route.validate({ query: { most: 'x', n: '4' } }))).toHaveLength(1)
})
