import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { frameworks, post } from './frameworks.ts'
import { boolean, closed, integer, list, object, string } from './schemas.ts'

const line = closed({ sku: string, count: integer })
const schema = object({
  page: { ...integer, default: 1 },
  all: boolean,
  sizes: list(integer),
  lines: list(line),
  range: object({ min: integer, tags: list(string) }),
  counts: { type: 'object', additionalProperties: integer },
  either: { anyOf: [integer, line] },
  tree: { $ref: '#' },
  'sort[by]': string,
})
const satisfies = compile(schema, { engine: 'interpreter' }).is

const name = fc.constantFrom(
  ...Object.keys(schema.properties),
  ...['sku', 'min', 'tags', 'sort', 'by', '', '0', '1', '25', '4294967294', 'length', 'polluted'],
  ...['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'toJSON', 'then'],
)
const text = fc.constantFrom(
  '',
  ' ',
  '1',
  '-2.5',
  '1e400',
  'on',
  'null',
  '1,2',
  'a',
  '[1]',
  '{"__proto__":{"polluted":1}}',
)
const key = fc
  .array(name, { minLength: 1, maxLength: 4 })
  .map(([first, ...rest]) => first + rest.map((each) => `[${each}]`).join(''))
const pair = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(key, text).map((pieces) => pieces.map(encodeURIComponent).join('=')) },
  name,
  fc.string({ unit: fc.constantFrom('[', ']', '=', '.', '+', '%', '%00', '%E0', '%EF%BB%BF', 'a', 'tree', 'sizes') }),
  fc.constant(`tree${'[tree]'.repeat(400)}=1`),
)
const fields = fc.array(pair, { maxLength: 4 }).map((pairs) => pairs.join('&'))

// Written as text, since an object literal cannot hold the key `__proto__`.
const { jsonObject } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      '1',
      '1e400',
      'true',
      'null',
      '"1"',
      '"\\ud800"',
      '{',
      `${'{"tree":'.repeat(5000)}{}${'}'.repeat(5000)}`,
    ),
    fc.array(tie('value'), { maxLength: 2 }).map((items) => `[${items}]`),
    tie('jsonObject'),
  ),
  jsonObject: fc
    .array(fc.tuple(name, tie('value')), { maxLength: 3 })
    .map((members) => `{${members.map(([name, value]) => `"${name}":${value}`)}}`),
}))

const request = fc.oneof(
  fields.map((search) => ({ search, type: 'application/json', payload: '{}' })),
  fields.map((payload) => ({ search: '', type: 'application/x-www-form-urlencoded', payload })),
  jsonObject.map((payload) => ({ search: '', type: 'application/json', payload })),
)

const sharedState = () => [Object, Object.prototype, Array.prototype, Object.prototype.toString].map(Reflect.ownKeys)

describe.each(frameworks)('$name', ({ adapter, serve }) => {
  test('no request gives a 500, changes a prototype or reaches the handler unchecked', async () => {
    const before = sharedState()
    function handler(request) {
      const { query, body } = request.request ?? request
      return [query, body].map((part) => satisfies(part) && !('polluted' in part && !Object.hasOwn(part, 'polluted')))
    }
    const { url, handled } = await serve({ checks: [adapter.validate({ query: schema, body: schema })], handler })
    const isSafe = fc.asyncProperty(request, async ({ search, type, payload }) => {
      const { status, body } = await post(url, { 'content-type': type }, payload, `/x?${search}`)
      if (status === 200) expect(body).toEqual([true, true])
      else expect(body.status).toBeOneOf([400, 413, 415])
    })
    await fc.assert(isSafe, { seed: 1, numRuns: 250 })
    expect(handled.length).toBeGreaterThan(50)
    expect(sharedState()).toEqual(before)
  })
})

const word = fc.constantFrom('a', 'b c', 'é&=', '[x]', '07')
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength })
const lineValue = fc.record({ sku: word, count: fc.nat() })
const { values } = fc.letrec((tie) => ({
  values: fc.record(
    {
      page: fc.integer(),
      all: fc.boolean(),
      sizes: fc.oneof(some(fc.nat()), fc.array(fc.nat(), { minLength: 21, maxLength: 25 })),
      lines: some(lineValue),
      range: fc.record({ min: fc.nat(), tags: some(word) }),
      counts: fc.dictionary(fc.constantFrom('a', 'b', '5000'), fc.nat(), { minKeys: 1, noNullPrototype: true }),
      either: fc.oneof(fc.nat(), lineValue),
      tree: fc.oneof({ maxDepth: 5 }, fc.constant({ page: 1 }), tie('values')),
    },
    { requiredKeys: ['page'], noNullPrototype: true },
  ),
}))

/** A value as query pairs. `style` spells the items of a list of scalars. */
function pairsOf(value, prefix, style) {
  if (typeof value !== 'object') return [[prefix, String(value)]]
  return Object.entries(value).flatMap(([key, member]) => {
    const suffix = Array.isArray(value) && typeof member !== 'object' ? style.replace('0', key) : `[${key}]`
    return pairsOf(member, prefix === '' ? key : prefix + suffix, style)
  })
}

test('all versions decode a bracketed query to the value that it spells', async () => {
  const apps = await Promise.all(
    frameworks.map(({ adapter, serve }) => serve({ checks: [adapter.validate({ query: schema })] })),
  )
  const isAlike = fc.asyncProperty(values, word, fc.constantFrom('', '[]', '[0]'), async (value, by, style) => {
    const query = { ...value, 'sort[by]': by }
    const search = new URLSearchParams(pairsOf(query, '', style))
    for (const { client } of apps) expect((await client.get(`/x?${search}`)).body.query).toEqual(query)
  })
  await fc.assert(isAlike, { seed: 1, numRuns: 60 })
})
