import { compile } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { boolean, closed, integer, list, object, outcomeOf, refused, string } from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

const sized = (size) => object({ size: { ...integer, default: size } })
const when = (name, outcome, otherwise = {}) =>
  Object.fromEntries([
    ['if', { required: [name] }],
    ['then', outcome],
    ['else', otherwise],
  ])

describeEngines('defaults', (engine) => {
  const body = (schema, sent, options) => outcomeOf(engine, 'body', schema, sent, options)

  test.each([
    ['a missing property', sized(1), {}, { size: 1 }],
    ['no property that was sent', sized(1), { size: 0 }, { size: 0 }],
    ['no null', object({ a: { nullable: true, default: 1 } }), { a: null }, { a: null }],
    ['a required property', { ...sized(1), required: ['size'] }, {}, { size: 1 }],
    ['$ref', object({ a: { $ref: '#/$defs/a' } }, { $defs: { a: { default: 1 } } }), {}, { a: 1 }],
    [
      'beside $ref first',
      object({ a: { $ref: '#/$defs/a', default: 2 } }, { $defs: { a: { default: 1 } } }),
      {},
      { a: 2 },
    ],
    ['allOf', { allOf: [sized(1), object({ a: { allOf: [{ default: 2 }] } })] }, {}, { size: 1, a: 2 }],
    ['nothing that another schema refuses', { allOf: [sized(1), closed({})] }, {}, {}],
    ['then', when('a', sized(1), sized(2)), { a: 0 }, { a: 0, size: 1 }],
    ['else', when('a', sized(1), sized(2)), {}, { size: 2 }],
    ["a branch's before its parent's", { ...sized(1), ...when('a', sized(2)) }, { a: 0 }, { a: 0, size: 2 }],
    ['nothing from if or not', { if: sized(1), else: false, not: { ...sized(2), required: ['a'] } }, {}, {}],
    ['dependentSchemas', { dependentSchemas: { a: sized(1), b: sized(2) } }, { b: 0 }, { b: 0, size: 2 }],
    [
      'the first matching branch',
      { anyOf: [{ ...sized(1), required: ['a'] }, sized(2), object({ b: { default: 3 } })] },
      {},
      { size: 2 },
    ],
    [
      'a branch that needs them',
      { oneOf: [{ required: ['a'] }, { ...sized(1), required: ['size'] }] },
      {},
      { size: 1 },
    ],
    ['a nullable object', object({ a: { ...sized(1), nullable: true } }), { a: {} }, { a: { size: 1 } }],
    ['no missing parent', object({ a: sized(1) }), {}, {}],
    ['a defaulted parent', object({ a: { ...sized(1), required: ['size'], default: {} } }), {}, { a: { size: 1 } }],
    ['list items', list(sized(1)), [{}, { size: 2 }], [{ size: 1 }, { size: 2 }]],
    ['tuple items', { prefixItems: [sized(1), sized(2)] }, [{}, {}], [{ size: 1 }, { size: 2 }]],
    ['the end of a tuple', { prefixItems: [integer, { default: 2 }, {}, { default: 4 }] }, [1], [1, 2]],
    ['map values', { additionalProperties: sized(1) }, { a: {} }, { a: { size: 1 } }],
    [
      'no default that would contain itself',
      object({ n: { default: 1 }, next: { $ref: '#', default: {} } }),
      {},
      { n: 1 },
    ],
  ])('fill in %s', (_, schema, sent, expected) => {
    expect(body(schema, sent)).toEqual(expected)
  })

  const a = { a: { default: 1 } }
  const size = { size: { default: 2 } }

  test.each([
    { name: 'a condition', schema: { ...sized(2), ...when('a', { required: ['b'] }, object(a)) } },
    { name: 'a dependency', schema: object({ ...a, ...size }, { dependentRequired: { a: ['b'] } }) },
    { name: 'not', schema: object({ ...a, ...size }, { not: { required: ['a'] } }) },
    { name: 'a second branch', schema: object({ ...a, ...size }, { oneOf: [{ required: ['a'] }, {}] }) },
    { name: 'a count', schema: object({ ...size, ...a }, { maxProperties: 1 }) },
    { name: 'a name', schema: object({ ...a, ...size }, { propertyNames: { minLength: 2 } }) },
    { name: 'a conversion', schema: object({ a: { default: '{', decode: JSON.parse }, ...size }) },
  ])('one that would make a valid value fail by $name stays out, and the others do not', ({ schema }) => {
    expect(body(schema, {})).toEqual({ size: 2 })
  })

  test('one stays out only of the items where it does harm', () => {
    const schema = list(object(a, { dependentRequired: { a: ['b'] } }))
    expect(body(schema, [{ b: 0 }, {}, { b: 0 }])).toEqual([{ b: 0, a: 1 }, {}, { b: 0, a: 1 }])
    expect(body(list(object(a), { uniqueItems: true }), [{ a: 1 }, {}])).toEqual([{ a: 1 }, {}])
  })

  test('one that an async check refuses stays out', async () => {
    const keywords = [{ keyword: 'free', validate: async (_, name) => name !== 'taken' }]
    const schema = object({ a: { default: 'taken', free: true }, b: { default: 'new', free: true } })
    const { validateAsync } = compile(schema, { engine, keywords, defaults: true })
    expect(await validateAsync({})).toEqual({ ok: true, value: { b: 'new' } })
    expect((await validateAsync({ b: 'taken' })).ok).toBe(false)
  })

  test.each(['strip', 'reject'])('one with an undeclared key is filled in without it under %s', (unknownKeys) => {
    const schema = object({ view: object({ a: string }, { default: { a: 'x', b: 1 } }) })
    expect(body(schema, {}, { unknownKeys })).toEqual({ view: { a: 'x' } })
  })

  test('one default can meet the condition for the next', () => {
    const names = [...'abcdefgh']
    const allOf = names.slice(1).map((name, index) => when(names[index], object({ [name]: { default: 1 } })))
    expect(Object.keys(body({ allOf: allOf.toReversed() }, { a: 1 }))).toEqual(names)
  })

  test('a failing branch is explained with its defaults in place', () => {
    const branch = object({ on: boolean, size: { default: 1 } }, { required: ['size'] })
    expect(body({ anyOf: [string, branch] }, { on: 1 })).toEqual(refused('/on type'))
  })

  test('are off in compile unless asked for, and can be turned off in requests', () => {
    expect(compile(sized(1), { engine }).validate({}).value).toEqual({})
    expect(compile(sized(1), { engine, defaults: true }).validate({}).value).toEqual({ size: 1 })
    expect(body(sized(1), {}, { defaults: false })).toEqual({})
  })

  test('each use is a fresh copy', () => {
    const schema = list(object({ tags: { default: { names: [] } } }))
    const { validate } = compile(schema, { engine, defaults: true })
    const [first, second] = validate([{}, {}]).value
    first.tags.names.push('changed')
    expect([second, ...validate([{}]).value]).toEqual([{ tags: { names: [] } }, { tags: { names: [] } }])
    expect(schema.items.properties.tags.default).toEqual({ names: [] })
  })

  test.each([{}, { coerce: true }, { unknownKeys: 'strip' }])('unchanged parts are shared, with %j', (options) => {
    const schema = object({ kept: list(sized(1)), changed: list({ anyOf: [string, sized(1)] }) })
    const sent = { kept: [{ size: 2 }], changed: [{ size: 2 }, {}] }
    const decoded = body(schema, sent, options)
    expect(decoded.kept).toBe(sent.kept)
    expect(decoded.changed[0]).toBe(sent.changed[0])
    expect(body(schema, decoded, options)).toBe(decoded)
  })

  test.each(['__proto__', 'constructor', 'toString'])('%s is a key like any other', (name) => {
    const holding = (value) => Object.fromEntries([[name, value]])
    const outcomes = [
      body(object(holding({ default: { size: 1 } })), {}),
      body(object(holding(sized(1))), holding({})),
      body({ additionalProperties: sized(1) }, holding({})),
      body(object({ a: { default: holding({ size: 1 }) } }), {}).a,
      outcomeOf(engine, 'query', object(holding(sized(2))), { [`${name}[size]`]: '1' }),
    ]
    for (const outcome of outcomes) {
      expect(Object.entries(outcome)).toEqual([[name, { size: 1 }]])
      expect(Object.getPrototypeOf(outcome)).toBe(Object.prototype)
    }
    expect(Object.keys(body(sized(1), holding({ size: 2 })))).toEqual([name, 'size'])
    expect(Object.keys(body(sized(1), holding({ size: 2 }), { unknownKeys: 'strip' }))).toEqual(['size'])
    expect({}.size ?? Object.size).toBeUndefined()
  })
})
