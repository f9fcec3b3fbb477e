import { setTimeout as sleep } from 'node:timers/promises'
import { compileRequest } from '@gatepost/validator-core'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import * as mini from 'zod/mini'
import * as z3 from 'zod3'
import * as z41 from 'zod4.1'
import { keywordsIn } from '../../test-support/reports.ts'

const decode = (query, sent) => compileRequest({ query }).validate({ query: sent }).value?.query

describe.each([
  { name: 'Zod', zod: z },
  { name: 'Zod 4.1', zod: z41 },
  { name: 'zod/mini', zod: mini },
])('$name', ({ zod }) => {
  const preprocess = (read, target) => zod.pipe(zod.transform(read), target)

  test('text is decoded', () => {
    const query = zod.object({
      n: zod.int(),
      on: zod.nullable(zod.boolean()),
      ids: zod.array(zod.number()),
      size: zod.union([zod.literal('all'), zod.number()]),
      range: zod.object({ min: zod.optional(zod.number()) }),
      mail: zod.optional(zod.email()),
      code: zod.string(),
    })
    const sent = { n: '7', on: 'false', ids: '1', size: '2', 'range[min]': '3', mail: '', code: '007' }
    expect(decode(query, sent)).toEqual({ n: 7, on: false, ids: [1], size: 2, range: { min: 3 }, code: '007' })
  })

  test('text is decoded in lazy and recursive schemas, in a comma list and in a union of objects', () => {
    const tree = zod.object({
      n: zod.lazy(() => zod.number()),
      get child() {
        return zod.optional(tree)
      },
    })
    expect(decode(tree, { n: '1', 'child[n]': '2' })).toEqual({ n: 1, child: { n: 2 } })
    expect(decode(zod.object({ ids: zod.array(zod.int()) }), { ids: '1,2' })).toEqual({ ids: [1, 2] })
    const either = zod.union([zod.object({ a: zod.number() }), zod.object({ b: zod.number() })])
    expect(decode(either, { b: '7' })).toEqual({ b: 7 })
  })

  test('an optional field that cannot be blank is absent', () => {
    const query = zod.object({
      day: zod.optional(zod.coerce.date()),
      zip: zod.optional(zod.string().check(zod.regex(/^\d+$/))),
      pin: zod.optional(zod.string().check(zod.length(4))),
    })
    expect(decode(query, { day: '', zip: '', pin: '' })).toEqual({})
    expect(decode(query, { day: '2024-03-25' })).toEqual({ day: new Date('2024-03-25') })
  })

  test('a function that comes first gets the text', () => {
    const flag = preprocess((text) => text === 'true', zod.boolean())
    const query = zod.object({
      on: flag,
      optional: zod.optional(flag),
      all: zod.array(flag),
      filter: preprocess((text) => JSON.parse(text), zod.object({ a: zod.number() })),
      n: zod.number(),
    })
    const sent = { on: 'true', optional: 'true', all: 'true', filter: '{"a":1}', n: '1' }
    expect(decode(query, sent)).toEqual({ on: true, optional: true, all: [true], filter: { a: 1 }, n: 1 })
  })

  test('an async one is waited for, and its rejection is thrown', async () => {
    const send = (read) => compileRequest({ body: preprocess(read, zod.number()) }).validateAsync({ body: 1 })
    expect((await send(async (n) => n + 1)).value.body).toBe(2)
    await expect(send(() => Promise.reject(new Error('down')))).rejects.toThrow('down')
  })

  test('a function before all the headers gets their text', () => {
    const headers = preprocess((sent) => ({ on: sent.on === 'true' }), zod.object({ on: zod.boolean() }))
    expect(compileRequest({ headers }).validate({ headers: { on: 'true' } }).value.headers).toEqual({ on: true })
  })
})

test('z.preprocess gets the text, with metadata too', () => {
  const flag = z.preprocess((text) => text === 'true', z.boolean())
  const query = z.object({
    a: flag.describe('A'),
    b: flag.meta({ id: 'Flag' }),
    c: flag.default(false).refine(Boolean),
  })
  expect(decode(query, { a: 'true', b: 'true', c: 'true' })).toEqual({ a: true, b: true, c: true })
})

describe('text that z.preprocess hands on', () => {
  const withoutBlank = (target) => z.preprocess((value) => (value === '' ? undefined : value), target)
  const issuesOf = (query, sent) => compileRequest({ query }).validate({ query: sent }).error?.issues

  test('is decoded for its target, while other functions keep their text', () => {
    const query = z.object({
      page: withoutBlank(z.number().optional()),
      ids: z.preprocess((value) => [value].flat(), z.array(z.number())),
      sizes: z.array(withoutBlank(z.literal([4, 6]))),
      on: z.preprocess((text) => text === 'true', z.boolean()),
    })
    const sent = Object.freeze({ page: '2', ids: '7', sizes: Object.freeze(['4', '6']), on: 'true' })
    expect(decode(query, sent)).toEqual({ page: 2, ids: [7], sizes: [4, 6], on: true })
  })

  test('is decoded under a function of the whole part, async too', async () => {
    const query = z.preprocess(async (fields) => fields, z.object({ n: z.number() }))
    expect((await compileRequest({ query }).validateAsync({ query: { n: '1' } })).value.query).toEqual({ n: 1 })
  })

  test('is reported by the limit that it breaks', () => {
    expect(issuesOf(z.object({ n: withoutBlank(z.number().min(1)) }), { n: '0' })[0].params.code).toBe('too_small')
  })

  test('is not decoded once the function has read it', () => {
    const cents = z.preprocess((value) => (typeof value === 'string' ? value * 100 : value), z.number().max(500))
    expect(issuesOf(z.object({ cents }), { cents: '10' })[0].params.code).toBe('too_big')
  })

  test('is refused if the function takes nothing but text', () => {
    const query = z.object({ n: z.preprocess((text) => text.trim(), z.number()) })
    expect(issuesOf(query, { n: '1' })[0].params.code).toBe('invalid_type')
  })
})

test.each([
  { name: 'Zod 3', headers: z3.object({ 'X-Code': z3.string().max(2).optional() }) },
  { name: 'Zod 3, refined', headers: z3.object({ 'X-Code': z3.string().max(2).optional() }).refine(Boolean) },
  { name: 'Valibot', headers: v.object({ 'X-Code': v.optional(v.pipe(v.string(), v.maxLength(2))) }) },
])('header names match in any case without a JSON Schema: $name', ({ headers }) => {
  const send = (code) => compileRequest({ headers }).validate({ headers: { 'x-code': code, host: 'a' } })
  expect(send('ab').value.headers).toEqual({ 'X-Code': 'ab' })
  expect(keywordsIn(send('abc'))).toEqual(['/X-Code standardSchema'])
})

test.each([
  { name: 'as a part', wrap: (schema) => ({ body: schema }) },
  { name: 'alone', wrap: (schema) => schema },
  { name: 'from a function', wrap: (schema) => ({ body: () => schema }) },
])('an export that was edited is read as JSON Schema, $name', ({ wrap }) => {
  const schema = z.toJSONSchema(z.object({ n: z.number() }))
  schema.properties.n.maximum = 10
  expect(keywordsIn(compileRequest(wrap(schema)).validate({ body: { n: 99 } }))).toEqual(['/n maximum'])
})

test('success may come with issues: null', () => {
  const body = { '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value, issues: null }) } }
  expect(compileRequest({ body }).validate({ body: 1 }).value.body).toBe(1)
})

describe.each([
  { name: 'Zod', zod: z },
  { name: 'Zod 4.1', zod: z41 },
  { name: 'Zod 3', zod: z3 },
])('$name', ({ zod }) => {
  const reject = () => Promise.reject(new Error('down'))
  const slow = () => sleep(5, true)
  const raise = () => {
    throw new Error('down')
  }
  const text = () => zod.string()

  test.each([
    { name: 'a refinement', shape: () => ({ a: text().refine(reject) }) },
    { name: 'a transform', shape: () => ({ a: text().transform(reject) }) },
    { name: 'two refinements of one value', shape: () => ({ a: text().refine(reject).refine(reject) }) },
    { name: 'one after a slow one', shape: () => ({ a: text().refine(slow).refine(reject) }) },
    { name: 'one beside a slow one', shape: () => ({ a: text().refine(slow), b: text().refine(reject) }) },
    { name: 'one beside one that throws', shape: () => ({ a: text().refine(reject), b: text().refine(raise) }) },
    { name: 'one before one that throws', shape: () => ({ a: text().refine(reject).refine(raise) }) },
    { name: 'a lazy one', shape: () => ({ a: zod.lazy(() => text().refine(reject).refine(reject)) }) },
  ])('a rejection is thrown, and never left unhandled: $name', async ({ shape }) => {
    const unhandled = vi.fn()
    process.on('unhandledRejection', unhandled)
    onTestFinished(() => void process.off('unhandledRejection', unhandled))
    const request = { body: { a: 'x', b: 'x' } }
    await expect(compileRequest(zod.object(shape())).validateAsync(request)).rejects.toThrow('down')
    expect(() => compileRequest(zod.object(shape())).validate(request)).toThrow()
    await sleep(20)
    expect(unhandled).not.toHaveBeenCalled()
  })

  test('a sync refinement needs no waiting, and works as before outside a route', () => {
    const schema = zod.object({ a: text().refine((a) => a === 'x') })
    expect(['x', 'y'].map((a) => compileRequest(schema).validate({ body: { a } }).ok)).toEqual([true, false])
    expect(['x', 'y'].map((a) => schema.safeParse({ a }).success)).toEqual([true, false])
  })
})
