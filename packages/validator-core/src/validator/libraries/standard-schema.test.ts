import { readFileSync } from 'node:fs'
import { compile, compileRequest, SchemaError, ValidationError } from '@gatepost/validator-core'
import { fromAjv } from '@gatepost/validator-core/ajv'
import { Kind, Type as Legacy } from '@sinclair/typebox'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { Ajv } from 'ajv'
import addErrors from 'ajv-errors'
import localize from 'ajv-i18n'
import { scope, type } from 'arktype'
import Type from 'typebox'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import * as z3 from 'zod/v3'
import { describeEngines } from '../../test-support/engines.ts'
import { issuesIn, keywordsIn, messagesIn } from '../../test-support/reports.ts'

const viaAjv = (schema, options) =>
  fromAjv(addErrors(new Ajv({ strict: false, allErrors: true, ...options })).compile(schema))
const SECRET = 'hunter2'

const searches = {
  Zod: z.object({ page: z.int().min(1), tags: z.array(z.string()), at: z.date().optional() }),
  Valibot: toStandardJsonSchema(
    v.object({ page: v.pipe(v.number(), v.minValue(1)), tags: v.array(v.string()), at: v.optional(v.date()) }),
  ),
  ArkType: type({ page: 'number.integer >= 1', tags: 'string[]', 'at?': 'Date' }),
  TypeBox: Type.Object({ page: Type.Integer({ minimum: 1 }), tags: Type.Array(Type.String()) }),
  'TypeBox 0.34': Legacy.Object({ page: Legacy.Integer({ minimum: 1 }), tags: Legacy.Array(Legacy.String()) }),
  Ajv: viaAjv({ properties: { page: { type: 'integer', minimum: 1 }, tags: { type: 'array' } }, required: ['tags'] }),
}

const zodTree = z.lazy(() => z.array(zodTree))
const valibotTree = v.array(v.lazy(() => valibotTree))
const trees = {
  Zod: zodTree,
  Valibot: valibotTree,
  ArkType: scope({ tree: 'tree[]' }).export().tree,
  TypeBox: Type.Cyclic({ Tree: Type.Array(Type.Ref('Tree')) }, 'Tree'),
  'TypeBox 0.34': Legacy.Recursive((tree) => Legacy.Array(tree)),
  Ajv: viaAjv({ items: { $ref: '#' } }),
}

describeEngines('other libraries', (engine) => {
  const send = (schema, body, options) => compileRequest({ body: schema }, { engine, ...options }).validate({ body })

  test.each(Object.entries(searches))('%s decodes text, and fails with a ValidationError', (_, query) => {
    const { validate } = compileRequest({ query }, { engine })
    expect(validate({ query: Object.freeze({ page: '2', tags: '1' }) }).value.query).toEqual({ page: 2, tags: ['1'] })
    const { error } = validate({ query: { page: '0' } })
    expect(error).toBeInstanceOf(ValidationError)
    expect(error.issues.map((issue) => `${issue.in} ${issue.pointer}`).sort()).toEqual(['query /page', 'query /tags'])
    expect(send(query, { page: '2', tags: [] }).ok).toBe(false)
  })

  test('without a JSON Schema, text stays text', () => {
    const route = compileRequest(
      {
        query: v.object({
          page: v.pipe(
            v.string(),
            v.transform((text) => `${text}!`),
          ),
        }),
      },
      { engine },
    )
    expect(route.validate({ query: { page: '2' } }).value.query).toEqual({ page: '2!' })
  })

  test("the library's output is handed on, and headers match in any case", () => {
    const headers = z.object({ 'X-Count': z.number().transform((count) => count + 1), mode: z.string().default('a') })
    expect(
      compileRequest({ headers }, { engine }).validate({ headers: { 'x-count': '1', other: '' } }).value.headers,
    ).toEqual({ 'X-Count': 2, mode: 'a' })
  })

  test.each(Object.entries(trees))('deep nesting through %s is one depth issue', (_, tree) => {
    const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth))
    expect([256, 257, 50_000].map((depth) => keywordsIn(send(tree, nested(depth))))).toEqual([[], ['depth'], ['depth']])
  })

  test.each([
    z.enum(['a']),
    z.union([z.number(), z.email()]),
    z3.enum(['a']),
    v.number(),
    v.union([v.number(), v.literal('a')]),
    v.pipe(v.string(), v.email()),
    v.pipe(v.string(), v.parseJson()),
    v.config(
      v.number(({ received }) => `Zahl erwartet aber ${received} erhalten`),
      { lang: 'de' },
    ),
    type("'a' | 'b'"),
    type('string.email | string.uuid'),
    type('string.json.parse'),
    type('string').pipe.try((text) => JSON.parse(text)),
    type('string').narrow((actual, context) => context.reject({ expected: 'nice', actual })),
  ])('no stock message quotes the value (%#)', (schema) => {
    const { vendor } = schema['~standard']
    const issues = issuesIn(send(schema, SECRET))
    expect(issues).toMatchObject([
      { keyword: 'standardSchema', params: { vendor }, message: expect.stringMatching(/\w+ \w+/) },
    ])
    expect(JSON.stringify(issues)).not.toContain(SECRET)
  })

  test.each([
    z.array(z.union([z.object({ a: z.number() }), z.object({ a: z.email() })])),
    v.array(v.union([v.object({ a: v.number() }), v.object({ a: v.boolean() })])),
    v.array(v.variant('a', [v.object({ a: v.literal('x') })])),
    type({ a: 'string.email' }).or({ b: 'number' }).array(),
    viaAjv(
      {
        items: {
          type: 'object',
          discriminator: { propertyName: 'a' },
          required: ['a'],
          oneOf: [{ properties: { a: { const: 'x' } } }],
        },
      },
      { discriminator: true, verbose: true },
    ),
    viaAjv({ items: { const: 1, errorMessage: 'Wrong' } }, { verbose: true }),
    ...['const', 'pattern', 'format'].map((keyword) =>
      viaAjv({ items: { properties: { c: { [keyword]: { $data: '1/a' } } } } }, { $data: true, strictSchema: true }),
    ),
    viaAjv(
      { items: { $ref: 'item' } },
      { $data: true, schemas: { item: { enum: { $data: '0/list' }, required: { $data: '0/list' } } } },
    ),
  ])('nor does one in a nested union, or from $data (%#)', (schema) => {
    const issues = issuesIn(send(schema, [{ a: SECRET, c: 'x', list: [SECRET] }]))
    expect(issues[0].pointer).toMatch(/^\/0/)
    expect(JSON.stringify(issues)).not.toContain(SECRET)
  })

  const OWN = 'Mine (was bad): Received nothing'
  test.each([
    z.number(OWN),
    v.number(OWN),
    type('number').configure({ message: OWN }),
    type('string').narrow((_, context) => context.reject({ message: OWN })),
    Type.Refine(
      Type.String(),
      () => false,
      () => OWN,
    ),
    viaAjv({ type: 'number', errorMessage: OWN }),
  ])("an author's message stays (%#)", (schema) => {
    expect(messagesIn(send(schema, 'x', { languages: localize, defaultLanguage: 'de' }))).toEqual([OWN])
  })

  test('issues are cut at the limit', () => {
    const { error } = send(z.array(z.string()), Array(99).fill(1))
    expect([error.issues.length, error.truncated]).toEqual([50, true])
  })

  test.each([
    z.string().refine(async (name) => name === 'free'),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async (name) => name === 'free'),
    ),
    viaAjv({ $async: true, const: 'free' }),
  ])('an async schema is waited for (%#)', async (body) => {
    const route = compileRequest({ body }, { engine })
    expect((await route.validateAsync({ body: 'free' })).value.body).toBe('free')
    expect(issuesIn(await route.validateAsync({ body: 'taken' }))).toHaveLength(1)
    expect(() => route.validate({ body: 'taken' })).toThrow(/validateAsync/)
  })

  test("a refinement that throws is the server's fault", async () => {
    const body = z.string().refine(() => Promise.reject(new Error('down')))
    await expect(compileRequest({ body }, { engine }).validateAsync({ body: 'x' })).rejects.toThrow('down')
  })

  test('an async refinement that passes runs once', async () => {
    const refine = vi.fn(async () => true)
    expect(
      (await compileRequest({ body: z.string().refine(refine) }, { engine }).validateAsync({ body: 'x' })).ok,
    ).toBe(true)
    expect(refine).toHaveBeenCalledOnce()
  })

  test("Ajv's issues are ours in shape, and it works on a copy", () => {
    const properties = {
      a: { default: 1 },
      list: { items: { type: 'integer', minimum: 2 } },
      to: { minimum: { $data: '1/a' } },
    }
    const schema = viaAjv(
      { properties, required: ['list'], additionalProperties: false },
      { useDefaults: true, coerceTypes: true, $data: true },
    )
    const body = { list: ['2'] }
    expect([send(schema, body).value.body, body]).toEqual([{ a: 1, list: [2] }, { list: ['2'] }])
    expect(keywordsIn(send(schema, { x: 1 }))).toEqual(['/list required', '/x additionalProperties'])
    expect(issuesIn(send(schema, { list: [1] }))).toMatchObject([
      { path: ['list', 0], params: { limit: 2 }, schemaPath: '#/properties/list/items/minimum' },
    ])
  })

  test('a TypeBox refinement runs wherever it is, once the rest passes', () => {
    const upper = Type.Refine(Type.String(), (text) => text === text.toUpperCase())
    const schema = Type.Object({ a: Type.Optional(upper), b: Type.Array(Type.Union([Type.Null(), upper])) })
    const { is, validate } = compile(schema, { engine })
    expect(keywordsIn(validate({ a: 'x', b: ['X', 'x', null] }))).toEqual(['/a standardSchema', '/b/1 standardSchema'])
    expect(keywordsIn(validate({ a: 1, b: [] }))).toEqual(['/a type'])
    expect([is({ a: 'X', b: [] }), is({ b: ['x'] }), is({ a: 1, b: [] })]).toEqual([true, false, false])
    expect(compile({ $merge: { source: schema, with: { title: 'merged' } } }, { engine }).is({ b: ['x'] })).toBe(false)
  })
})

test.each([
  [Type.Object({ a: Type.Optional(Type.Decode(Type.String(), Number)) }), /Codec.*"decode"/],
  [Legacy.Array(Legacy.Transform(Legacy.String()).Decode(Number).Encode(String)), /Transform.*"decode"/],
  [Legacy.Unsafe({ [Kind]: 'Money' }), /"Money"/],
  [{ items: Object.defineProperty({}, '~kind', { value: 'Base' }) }, /Base/],
  [Type.BigInt(), /"bigint"/],
  [Legacy.Date(), /"Date"/],
  [{ properties: { a: z.string() } }, /cannot stand inside/],
])('what cannot be checked is refused by name (%#)', (body, message) => {
  expect(() => compileRequest({ body })).toThrow(SchemaError)
  expect(() => compileRequest({ body })).toThrow(message)
})

test('the main entry loads no bridge, and no library of schemas', () => {
  const loaded = new Set([new URL('../../index.ts', import.meta.url).href])
  for (const file of loaded) {
    if (!file.startsWith('file:')) continue
    for (const [, name] of readFileSync(new URL(file), 'utf8').matchAll(
      /^(?:import|export) (?!type )[^']*? from '(.+)'$/gm,
    )) {
      loaded.add(name.startsWith('.') ? new URL(name, file).href : name)
    }
  }
  expect([...loaded].some((file) => file.endsWith('/standard-schema.ts'))).toBe(true)
  expect(
    [...loaded].filter((name) =>
      /\/libraries\/(?:ajv|fluent)|^(?:ajv|zod|valibot|arktype|typebox|@fluent|@standard)/.test(name),
    ),
  ).toEqual([])
})

test('a library that overflows the stack on a flat value refuses it without blaming its depth', () => {
  const overflow = () => overflow() + 1
  const body = { '~standard': { version: 1, vendor: 'other', validate: overflow } }
  const { issues } = compileRequest({ body }).validate({ body: [1] }).error
  expect(issues).toMatchObject([{ keyword: 'standardSchema', message: 'is too large to check' }])
})
