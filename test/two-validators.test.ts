import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { frameworks, issuesOf } from './frameworks.ts'
import { closed, integer, list, object, string } from './schemas.ts'

const STRIP = { unknownKeys: 'strip' }
const a = object({ a: integer })
const FIXED = { readOnly: 'strip' }
const fixed = object({ a: { ...integer, readOnly: true } })
const n = object({ n: { ...integer, default: 1 } })

describe.each(frameworks.filter(({ isOldest }) => !isOldest))('$name', ({ family, adapter: { validate }, serve }) => {
  const holderOf = (request) => request.request ?? request
  const middleware = (step) => (request, second, third) => {
    step(holderOf(request))
    return family === 'koa' ? second() : third()
  }
  const serveAll = (part, checks) => serve({ checks, handler: (request) => holderOf(request)[part] })

  test.each([
    { name: 'both strip', first: [a, STRIP], second: [n, STRIP], url: 'a=1&n=7&z=0', query: { a: 1, n: 7 } },
    { name: 'the first strips', first: [a, STRIP], second: [n], url: 'a=1&n=7&z=0', query: { a: 1, n: 7 } },
    { name: 'the second strips', first: [a], second: [n, STRIP], url: 'a=1&n=7&z=0', query: { a: 1, n: 7 } },
    { name: 'the first has it readOnly', first: [fixed, FIXED], second: [a], url: 'a=1&z=0', query: { z: '0' } },
    { name: 'the second has it readOnly', first: [a], second: [fixed, FIXED], url: 'a=1&z=0', query: { z: '0' } },
    { name: 'readOnly is allowed', first: [a], second: [fixed, { readOnly: 'allow' }], url: 'a=1', query: { a: 1 } },
    { name: 'neither strips', first: [a], second: [n], url: 'a=1&z=0', query: { a: 1, n: 1, z: '0' } },
    {
      name: 'a default is no unknown key',
      first: [n],
      second: [a, { unknownKeys: 'reject' }],
      url: 'a=1',
      query: { a: 1, n: 1 },
    },
    {
      name: 'a default is not in a closed object',
      first: [n],
      second: [closed({ a: integer })],
      url: '',
      query: { n: 1 },
    },
    { name: 'the later default counts', first: [n], second: [object({ n: { default: 5 } })], url: '', query: { n: 5 } },
    { name: 'a blank field stays absent', first: [a], second: [n], url: 'a=', query: { n: 1 } },
    {
      name: 'odd spellings stay stripped',
      first: [a, STRIP],
      second: [n],
      url: '[z]=0&%EF%BB%BFy=0&x[b]=0',
      query: { n: 1 },
    },
    {
      name: 'nested keys',
      first: [object({ f: a }), STRIP],
      second: [object({ f: n }), STRIP],
      url: 'f[a]=1&f[n]=7&f[z]=0',
      query: { f: { a: 1, n: 7 } },
    },
    {
      name: 'nested keys, not stripped',
      first: [object({ f: a })],
      second: [n],
      url: 'f[a]=1',
      query: { f: { a: 1 }, n: 1 },
    },
    {
      name: 'other libraries',
      first: [z.object({ a: z.number() })],
      second: [z.object({ n: z.number() }).transform((query) => ({ twice: query.n * 2 }))],
      url: 'a=1&n=7&z=0',
      query: { a: 1, twice: 14 },
    },
  ])('the handler gets both results: $name', async ({ first, second, url, query }) => {
    const checks = [first, second].map(([schema, options]) => validate({ query: schema }, options))
    expect((await (await serveAll('query', checks)).client.get(`/x?${url}`)).body).toEqual(query)
  })

  test('the second checks what the first stripped', async () => {
    const { client } = await serveAll('query', [validate({ query: a }, STRIP), validate({ query: n })])
    expect(issuesOf(await client.get('/x?n=many'))).toEqual(['query /n type'])
  })

  test("each read has its own schema's types", async () => {
    const first = validate(object({ day: { ...string, format: 'date', decode: 'date' } }))
    const second = validate(object({ day: { ...string, pattern: '^2026' } }))
    const handler = (request) =>
      [first.read(request), second.read(request), holderOf(request)].map(({ body }) => typeof body.day)
    const { client } = await serve({ checks: [first, second], handler })
    expect((await client.post('/x').send({ day: '2026-01-02' })).body).toEqual(['object', 'string', 'object'])
  })

  test('three validators add up, in lists too', async () => {
    const checks = ['a', 'b', 'c'].map((key) => validate(list(object({ [key]: integer })), STRIP))
    const { client } = await serveAll('body', checks)
    expect((await client.post('/x').send([{ a: 1, b: 2, c: 3, z: 0 }])).body).toEqual([{ a: 1, b: 2, c: 3 }])
  })

  describe.each([
    { kind: 'sync', schema: a },
    { kind: 'async', schema: object({ a: { free: true } }) },
  ])('after a $kind validator, what middleware changes counts', ({ schema }) => {
    test.each([
      { name: 'a value set in place', step: ({ body }) => Object.assign(body, { n: 9 }), body: { a: 1, n: 9 } },
      { name: 'a key deleted in place', step: ({ body }) => delete body.a, body: { n: 7 } },
      { name: 'an extended copy', step: (to) => (to.body = { ...to.body, m: 2 }), body: { a: 1, n: 7, m: 2 } },
      { name: 'a new body', step: (to) => (to.body = { m: 2 }), body: { n: 1, m: 2 } },
    ])('$name', async ({ step, body }) => {
      const isFree = vi.fn(async () => true)
      const first = validate(schema, { ...STRIP, keywords: [{ keyword: 'free', async: true, validate: isFree }] })
      const second = validate(object({ ...n.properties, a: integer, m: integer }), STRIP)
      const { client } = await serveAll('body', [first, middleware(step), second])
      expect((await client.post('/x').send({ a: 1, n: 7, z: 0 })).body).toEqual(body)
      expect(isFree.mock.calls.length).toBeLessThan(2)
    })
  })
})
