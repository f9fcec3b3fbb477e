import { setTimeout as sleep } from 'node:timers/promises'
import { compileRequest } from '@gatepost/validator-core'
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
