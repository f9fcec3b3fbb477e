import { compile, compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { formatNames } from './base/formats/built-in.ts'
import { boolean, integer, list, number, object, string } from './test-support/decoding.ts'
import { describeEngines } from './test-support/engines.ts'

const itself = { $ref: '#' }
const times = (length, make) => Array.from({ length }, (_, index) => make(index))
const nest = (levels, leaf, wrap) => times(levels, String).reduce((inner, _, level) => wrap(inner, level), leaf)
const deepList = (levels) => nest(levels, [], (inner) => [inner])
const wide = (width, value) => Object.fromEntries(times(width, (index) => [`k${index}`, value]))
const keywordsOf = (result) => (result.issues ?? result.error?.issues ?? []).map(({ keyword }) => keyword)

const policies = [
  {},
  { defaults: true },
  { defaults: true, coerce: true },
  { defaults: true, unknownKeys: 'strip' },
  { defaults: true, unknownKeys: 'reject' },
  { defaults: true, coerce: true, unknownKeys: 'strip' },
]

/** A keyword that passes everything and counts how often it is asked. */
function counter() {
  const counting = { calls: 0, keywords: [{ keyword: 'counted', validate: () => ++counting.calls > 0 }] }
  return counting
}

describeEngines('limits', (engine) => {
  const validate = (schema, value, options) => compile(schema, { ...options, engine }).validate(value)
  const query = (schema, sent, options) =>
    compileRequest({ query: schema }, { ...options, engine }).validate({ query: sent })

  test('50,000 distinct objects are each read a few times under uniqueItems', () => {
    let reads = 0
    const items = times(50_000, (id) => ({
      get id() {
        reads++
        return id
      },
    }))
    expect(validate({ uniqueItems: true }, items).ok).toBe(true)
    expect(reads).toBeLessThan(3 * items.length)
    expect(keywordsOf(validate({ uniqueItems: true }, [...items, { id: 7 }]))).toEqual(['uniqueItems'])
  })

  test.each([
    ['hashed', () => times(20, Number)],
    ['compared', (level) => [nest(level, {}, (inner) => [inner, 0])]],
  ])('a wide object that is %s at every level of nested lists is listed a few times', (_, siblings) => {
    let listings = 0
    const ownKeys = (target) => ++listings && Reflect.ownKeys(target)
    const value = nest(100, new Proxy(wide(5000, 0), { ownKeys }), (inner, level) => [inner, ...siblings(level)])
    expect(validate({ uniqueItems: true, prefixItems: [itself] }, value).ok).toBe(true)
    expect(listings).toBeLessThan(5)
  })

  test.each(policies)('500,000 wrong items give 50 issues, with %j', (policy) => {
    const counting = counter()
    const union = { anyOf: [{ ...string, counted: true, not: {} }, integer], default: 1 }
    for (const item of [integer, union]) {
      const result = validate(list(item), new Array(500_000).fill('x'), { ...policy, keywords: counting.keywords })
      expect([result.issues.length, result.truncated]).toEqual([50, true])
    }
    expect(counting.calls).toBeLessThan(1000)
  })

  test('100,000 valid records pass, and are shared', () => {
    const records = times(100_000, (id) => ({ id, name: 'a' }))
    const schema = list(object({ id: integer, name: { ...string, default: '' } }))
    expect(validate(schema, records, { defaults: true, unknownKeys: 'strip' }).value).toBe(records)
  })

  test.each(policies)('50,000 levels under a recursive schema are one depth issue, with %j', (policy) => {
    const tree = object({ next: itself, n: { default: 1 } })
    const chain = nest(50_000, {}, (next) => ({ next }))
    for (const [schema, value] of [
      [list(itself), deepList(50_000)],
      [tree, chain],
      [{ anyOf: [tree, list(itself)] }, chain],
    ]) {
      expect(keywordsOf(validate(schema, value, policy))).toEqual(['depth'])
      expect(compile(schema, { engine }).is(value)).toBe(false)
      // A limit above what the stack holds ends the same way.
      expect(keywordsOf(validate(schema, value, { ...policy, limits: { depth: 1e6 } }))).toEqual(['depth'])
    }
  })

  test('50,000 levels are walked no further than a comparison needs', () => {
    const deep = deepList(50_000)
    const twins = [deep, deepList(50_000)]
    expect(keywordsOf(validate({ uniqueItems: true }, twins))).toEqual(['depth'])
    expect(keywordsOf(validate({ uniqueItems: true }, [...times(20, Number), ...twins]))).toEqual(['depth'])
    expect(keywordsOf(validate({ const: [[]] }, deep))).toEqual(['const'])
    expect(keywordsOf(validate({ enum: [[[1]], {}] }, deep))).toEqual(['enum'])
    expect(keywordsOf(validate(list(itself), JSON.stringify(deepList(1000)), { coerce: true }))).toEqual(['depth'])
  })

  test.each(policies)('a recursive union costs the same at each of 60 levels, with %j', (policy) => {
    const branch = (leaf, name) => object({ next: itself, leaf, [name]: { default: 1 } }, { counted: true })
    for (const more of [{}, { unevaluatedProperties: false }]) {
      const schema = { anyOf: [branch(integer, 'a'), branch(boolean, 'b')], ...more }
      for (const leaf of [true, 'x']) {
        const [shorter, longer] = [60, 120].map((levels) => {
          const counting = counter()
          const value = nest(levels, { leaf }, (next) => ({ next }))
          const result = validate(schema, value, { ...policy, keywords: counting.keywords })
          expect(result.issues?.[0].pointer).toBe(leaf === true ? undefined : `${'/next'.repeat(levels)}/leaf`)
          return counting.calls
        })
        expect(shorter).toBeGreaterThan(0)
        expect(longer).toBeLessThan(2.5 * shorter)
      }
    }
  })

  test('recursion stays linear after more combinations of branches than are remembered', () => {
    const names = times(11, (bit) => `k${bit}`)
    const dependent = (name) => [name, object({ next: { ...itself }, [`${name}+`]: { default: 1 } })]
    const schema = object({ next: itself }, { dependentSchemas: Object.fromEntries(names.map(dependent)) })
    const combination = (bits) => Object.fromEntries(names.filter((_, bit) => (bits >> bit) & 1).map((key) => [key, 1]))
    const validator = compile(schema, { defaults: true, engine })
    for (let bits = 0; bits < 1000; bits++) validator.validate(combination(bits))
    const value = nest(40, { k10: 1 }, (next, level) => ({ ...combination(1024 + level), next }))
    expect(nest(40, validator.validate(value).value, ({ next }) => next)).toEqual({ k10: 1, 'k10+': 1 })
  })

  test('patterns that would backtrack are answered', () => {
    const words = { pattern: '^([a-zA-Z0-9]+\\s?)*$' }
    expect(keywordsOf(validate(words, `${'a'.repeat(10_000)}!`))).toEqual(['pattern'])
    expect(validate(words, 'a'.repeat(10_000)).ok).toBe(true)
    expect(keywordsOf(validate({ pattern: '\\s+$' }, `${' '.repeat(100_000)}x`))).toEqual(['pattern'])
  })

  test('a near miss of 100 kB is at most one issue under every format', () => {
    const starts = ['', 'a@', 'http://a/', 'P', '2020-01-01T00:00:00.', '/']
    const misses = starts.flatMap((start) => ['a.', '11'].map((unit) => start + unit.repeat(50_000)))
    for (const format of formatNames) {
      const validator = compile({ format }, { engine })
      for (const miss of misses) expect([[], ['format']]).toContainEqual(keywordsOf(validator.validate(`${miss}~ {\\`)))
    }
  })

  test('a huge index makes a list of one', () => {
    expect(query(object({ n: list(integer) }), { 'n[5000000]': '1' }).value.query).toEqual({ n: [1] })
  })

  test.each(['[a]', '[]', '[0]'])('50,000 levels of %s are one depth issue', (brackets) => {
    expect(keywordsOf(query(object({ a: itself }), { [`a${brackets.repeat(50_000)}`]: '1' }))).toEqual(['depth'])
  })

  test('10,000 query keys are decoded, stripped or refused', () => {
    const sent = wide(10_000, '1')
    expect(query({ additionalProperties: integer }, sent).value.query).toEqual(wide(10_000, 1))
    expect(query(object({ k1: integer }), sent, { unknownKeys: 'strip' }).value.query).toEqual({ k1: 1 })
    const { issues, truncated } = query(object({ k1: integer }), sent, { unknownKeys: 'reject' }).error
    expect([issues.length, truncated]).toEqual([50, true])
  })

  test.each(['schema', 'strip', 'reject'])(
    '500,000 wrong objects under a union stop early, with unknownKeys %s',
    (unknownKeys) => {
      let reads = 0
      const wrong = () => ({
        get x() {
          return ++reads
        },
      })
      const branch = (name) => ({ properties: { [name]: integer, x: integer, size: { default: 1 } }, required: [name] })
      const route = compileRequest({ body: { items: { anyOf: [branch('a'), branch('b')] } } }, { engine, unknownKeys })
      const { error } = route.validate({ body: new Array(500_000).fill(wrong()) })
      expect([error.issues.length, error.truncated, error.issues[0].pointer]).toEqual([50, true, '/0/a'])
      expect(reads).toBeLessThan(50_000)
    },
  )

  test('items that only stripping mends are all decoded, however many', () => {
    const branch = (name) => ({
      properties: { [name]: integer, size: { default: 1 } },
      required: [name],
      unevaluatedProperties: false,
    })
    const route = compileRequest(
      { body: { items: { anyOf: [branch('a'), branch('b')] } } },
      { engine, unknownKeys: 'strip' },
    )
    const { value } = route.validate({ body: Array.from({ length: 2500 }, (_, b) => ({ b, junk: 1 })) })
    expect(value.body).toEqual(Array.from({ length: 2500 }, (_, b) => ({ b, size: 1 })))
  })

  test.each([
    [1, engine],
    [4, 'auto'],
  ])('250 valid levels pass at once, with %i unions to a level (%s)', (hops, pinned) => {
    let schema = object({ child: { $ref: '#' } })
    for (let hop = 0; hop < hops; hop++) schema = { anyOf: [{ type: 'null' }, { allOf: [schema] }] }
    const value = JSON.parse(`${'{"child":'.repeat(250)}null${'}'.repeat(250)}`)
    expect(compile(schema, { engine: pinned }).validate(value).ok).toBe(true)
  })

  test('10,000 keys within one pair of brackets become one object', () => {
    const sent = Object.fromEntries(Object.keys(wide(10_000, '1')).map((key) => [`a[${key}]`, '1']))
    const schema = object({ a: { type: 'object', additionalProperties: integer } })
    expect(query(schema, sent).value.query).toEqual({ a: wide(10_000, 1) })
  })

  test('huge numerals, lists and keys give small answers', () => {
    const schema = object({ n: number, list: list(integer) })
    expect(keywordsOf(query(schema, { n: '9'.repeat(1e6) }))).toEqual(['type'])
    expect(query(schema, { n: `${'0'.repeat(1e6)}7` }).value.query).toEqual({ n: 7 })
    expect(query(schema, { list: ['1,'.repeat(200_000), '2'] }).value.query.list).toHaveLength(200_001)
    const { error } = query(schema, { ['k'.repeat(1e6)]: '1' }, { unknownKeys: 'reject' })
    expect(JSON.stringify(error).length).toBeLessThan(1000)
  })
})
