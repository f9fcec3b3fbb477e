import { compile, compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import {
  boolean,
  closed,
  fields,
  integer,
  list,
  object,
  outcomeOf,
  refused,
  string,
} from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

const readOnly = (schema) => ({ ...schema, readOnly: true })
const needing = (properties, more) => object(properties, { required: Object.keys(properties), ...more })
const ref = (name) => ({ $ref: `#/$defs/${name}` })
const id = readOnly(integer)
const account = needing({ id, nick: string, pin: { ...string, writeOnly: true } })
const kind = (name, properties) => needing({ kind: { const: name }, ...properties })
const entity = needing({ id: integer })

/** What is sent has the `readOnly` properties at `marked`. Without them it is `value`. */
const cases = [
  {
    name: 'a fetched record',
    schema: account,
    sent: { id: 1, nick: 'k', pin: '1' },
    marked: ['/id'],
    value: { nick: 'k', pin: '1' },
  },
  { name: 'a value of the wrong type', schema: object({ id }), sent: { id: 'x' }, marked: ['/id'], value: {} },
  {
    name: 'null',
    schema: object({ by: readOnly({ type: ['string', 'null'] }) }),
    sent: { by: null },
    marked: ['/by'],
    value: {},
  },
  {
    name: 'nullable',
    schema: object({ by: readOnly({ ...string, nullable: true }) }),
    sent: { by: null },
    marked: ['/by'],
    value: {},
  },
  { name: 'a default', schema: object({ state: readOnly({ default: 'new' }) }), sent: {}, marked: [], value: {} },
  {
    name: "a default in another part, or in the object's own",
    schema: object({ own: { allOf: [object({ id }), object({ id: { default: 1 } })], default: { id: 2, n: 3 } } }),
    sent: {},
    marked: [],
    value: { own: { n: 3 } },
  },
  {
    name: 'a name that another part requires',
    schema: { required: ['id', 'nick'], allOf: [ref('A')], $defs: { A: object({ id, nick: string }) } },
    sent: { nick: 'k' },
    marked: [],
    value: { nick: 'k' },
  },
  {
    name: 'a nested name that another part requires',
    schema: { allOf: [object({ owner: entity }), object({ owner: object({ id }) })] },
    sent: { owner: { id: 1 } },
    marked: ['/owner/id'],
    value: { owner: {} },
  },
  {
    name: "the property's own allOf",
    schema: needing({ id: { allOf: [ref('Id'), { readOnly: true }] } }, { $defs: { Id: integer } }),
    sent: { id: 4 },
    marked: ['/id'],
    value: {},
  },
  {
    name: 'beside $ref in draft-07',
    schema: needing({ id: readOnly({ $ref: '#/definitions/Id' }) }, { definitions: { Id: integer } }),
    options: { dialect: 'draft-07' },
    sent: { id: 4 },
    marked: ['/id'],
    value: {},
  },
  {
    name: 'a registered schema',
    schema: list({ $ref: 'row' }),
    options: { schemas: { row: object({ id, n: integer }, { required: ['id'] }) } },
    sent: [{ n: 1 }, { id: 2 }],
    marked: ['/1/id'],
    value: [{ n: 1 }, {}],
  },
  {
    name: 'a tuple',
    schema: { prefixItems: [true, needing({ id })] },
    sent: [{ id: 1 }, { id: 2 }],
    marked: ['/1/id'],
    value: [{ id: 1 }, {}],
  },
  {
    name: 'a map',
    schema: { additionalProperties: needing({ id }) },
    sent: { a: { id: 1, n: 2 } },
    marked: ['/a/id'],
    value: { a: { n: 2 } },
  },
  {
    name: 'a pattern',
    schema: { patternProperties: { '^_': id } },
    sent: { _a: 1, b: 2 },
    marked: ['/_a'],
    value: { b: 2 },
  },
  {
    name: 'a list of marked items',
    schema: needing({ ids: list(id) }),
    sent: { ids: [1] },
    marked: ['/ids'],
    value: {},
  },
  {
    name: 'recursion',
    schema: object({ id, kids: list({ $ref: '#' }) }, { required: ['id'] }),
    sent: { kids: [{ kids: [{ id: 3 }] }] },
    marked: ['/kids/0/kids/0/id'],
    value: { kids: [{ kids: [{}] }] },
  },
  {
    name: 'a branch that does not match',
    schema: { anyOf: [needing({ id, nick: string }), needing({ tel: string, id: { default: 5 } })] },
    sent: { id: 1, tel: '5' },
    marked: ['/id'],
    value: { tel: '5' },
  },
  {
    name: 'a branch that a tag rules out',
    schema: { oneOf: [kind('a', { id }), kind('b', { id: integer })] },
    sent: { kind: 'b', id: 1 },
    marked: [],
    value: { kind: 'b', id: 1 },
  },
  {
    name: 'a branch whose tag is a default',
    schema: { anyOf: [object({ kind: { const: 'a', default: 'a' }, id }), kind('b', { id: integer })] },
    sent: { id: 1 },
    marked: ['/id'],
    value: { kind: 'a' },
  },
  {
    name: 'a branch that a type rules out',
    schema: list(object({ owner: { anyOf: [readOnly(entity), string] } })),
    sent: [{ owner: 'a' }, { owner: { id: 1 } }],
    marked: ['/1/owner'],
    value: [{ owner: 'a' }, {}],
  },
  {
    name: 'an outcome',
    schema: list({ if: kind('a'), then: needing({ id }) }),
    sent: [
      { kind: 'a', id: 1 },
      { kind: 'b', id: 1 },
    ],
    marked: ['/0/id'],
    value: [{ kind: 'a' }, { kind: 'b', id: 1 }],
  },
  {
    name: 'a dependency',
    schema: object({ id, nick: string }, { dependentRequired: { nick: ['id'] } }),
    sent: { nick: 'k' },
    marked: [],
    value: { nick: 'k' },
  },
  {
    name: 'the only name that a branch of a oneOf requires',
    schema: { oneOf: [needing({ id }), needing({ nick: string })] },
    sent: { nick: 'k' },
    marked: [],
    value: { nick: 'k' },
  },
  {
    name: "a discriminator's tag",
    schema: {
      oneOf: ['a', 'b'].map((name) => needing({ kind: readOnly({ const: name }), n: integer })),
      discriminator: { propertyName: 'kind' },
    },
    sent: { kind: 'a', n: 1 },
    marked: ['/kind'],
    value: { n: 1 },
  },
  {
    name: 'a closed object, with unknown keys rejected',
    schema: closed({ id, nick: string }),
    options: { unknownKeys: 'reject' },
    sent: { id: 1, nick: 'k' },
    marked: ['/id'],
    value: { nick: 'k' },
  },
  {
    name: 'a mark on the body itself',
    schema: readOnly(list(readOnly(entity))),
    sent: [{ id: 1 }],
    marked: [],
    value: [{ id: 1 }],
  },
  {
    name: 'a query',
    part: 'query',
    schema: needing({ id, on: boolean, by: needing({ id, n: integer }), rows: list(needing({ id })) }),
    sent: fields('id=x&on=1&by[id]=1&by[n]=2&rows=[{"id":1}]'),
    marked: ['/id', '/by/id', '/rows/0/id'],
    value: { on: true, by: { n: 2 }, rows: [{}] },
  },
  {
    name: 'a header',
    part: 'headers',
    schema: needing({ 'X-Id': id }),
    sent: { 'x-id': '1' },
    marked: ['/X-Id'],
    value: {},
  },
  {
    name: 'a param, which names a resource',
    part: 'params',
    schema: needing({ id }),
    sent: { id: '1' },
    marked: [],
    value: { id: 1 },
  },
]

describeEngines('readOnly', (engine) => {
  const outcome = (schema, sent, options, part = 'body') =>
    outcomeOf(engine, part, schema, sent, { onWarning() {}, ...options })
  const strip = { readOnly: 'strip' }

  test.each(cases)('$name', ({ schema, sent, marked, value, options, part }) => {
    expect(outcome(schema, sent, { ...options, readOnly: 'strip' }, part)).toEqual(value)
    const issues = refused(...marked.map((pointer) => `${pointer} readOnly`))
    expect(outcome(schema, sent, { ...options, readOnly: 'reject' }, part)).toEqual(marked.length > 0 ? issues : value)
  })

  test('is allowed and required by default', () => {
    expect(outcome(account, { id: 1, nick: 'k', pin: '1' })).toEqual({ id: 1, nick: 'k', pin: '1' })
    expect(outcome(account, { nick: 'k', pin: '1' })).toEqual(refused('/id required'))
  })

  test('other issues come with its own, and writeOnly is still required', () => {
    expect(outcome(account, { id: 1, nick: 'k' }, { readOnly: 'reject' })).toEqual(
      refused('/pin required', '/id readOnly'),
    )
  })

  test('a shared schema still requires the name where nothing marks it', () => {
    const schema = { allOf: [ref('Entity'), object({ id, team: ref('Entity') })], $defs: { Entity: entity } }
    expect(outcome(schema, { team: { id: 1 } }, strip)).toEqual({ team: { id: 1 } })
    expect(outcome(schema, { team: {} }, strip)).toEqual(refused('/team/id required'))
  })

  test('a name that is required beside a union is waived only by a branch that its tag leaves', () => {
    const schema = { required: ['id'], oneOf: [kind('a', { id }), kind('b')] }
    expect(outcome(schema, { kind: 'a' }, strip)).toEqual({ kind: 'a' })
    expect(outcome(schema, { kind: 'b' }, strip)).toEqual(refused('/id required'))
  })

  test('a oneOf stays exclusive where its branches still differ', () => {
    const schema = { oneOf: [needing({ id, tel: string }), needing({ id, fax: string })] }
    expect(outcome(schema, { tel: '1', fax: '2' }, strip)).toEqual(refused(' oneOf'))
  })

  test('a question still asks for the name', () => {
    const schema = object({ id }, { not: { required: ['id'] }, if: { required: ['id'] }, then: false })
    expect(outcome(schema, { id: 1 }, strip)).toEqual({})
  })

  test('routes with and without the option share a document', () => {
    const options = { schemas: { account } }
    const answers = [strip, {}, strip].map((own) =>
      outcome({ $ref: 'account' }, { nick: 'k', pin: '1' }, { ...options, ...own }),
    )
    expect(answers).toEqual([{ nick: 'k', pin: '1' }, refused('/id required'), { nick: 'k', pin: '1' }])
  })

  test('compile takes the option, and `is` and the exported schema do not', () => {
    const validator = compile(needing({ id }), { ...strip, engine })
    expect(validator.validate({ id: 1 })).toEqual({ ok: true, value: {} })
    expect([validator.is({ id: 1 }), validator.is({})]).toEqual([true, false])
    expect(validator.toJSONSchema()).toMatchObject(needing({ id }))
  })

  test('an instance loses the property even behind a getter', () => {
    const row = new (class {
      nick = 'k'
      get id() {
        return 1
      }
    })()
    expect(compile(object({ id, nick: string }), { ...strip, engine }).validate(row).value).toStrictEqual({ nick: 'k' })
  })

  test('defaults are set by part', () => {
    const schema = object({ n: { default: 1 } })
    const route = compileRequest({ query: schema, body: schema }, { engine, defaults: { body: false } })
    expect(route.validate({ query: {}, body: {} }).value).toMatchObject({ query: { n: 1 }, body: {} })
    expect(route.validate({ body: {} }).value.body).toEqual({})
  })
})

test('async checks do not see the property', async () => {
  const seen = []
  const formats = { known: { async: true, validate: async (text) => seen.push(text) > 0 } }
  const schema = needing({ id: readOnly({ format: 'known' }), nick: { format: 'known' } })
  const check = (option) => compile(schema, { formats, readOnly: option }).validateAsync({ id: 'a', nick: 'b' })
  expect(await check('strip')).toEqual({ ok: true, value: { nick: 'b' } })
  expect((await check('reject')).issues).toMatchObject([
    { pointer: '/id', keyword: 'readOnly', message: 'is read-only' },
  ])
  expect(seen).toEqual(['b'])
})

test.each([
  { options: {}, codes: ['GATEPOST_READ_ONLY', 'GATEPOST_WRITE_ONLY'] },
  { options: { readOnly: 'allow', filterResponses: true }, codes: [] },
  { options: { readOnly: 'strip' }, codes: ['GATEPOST_WRITE_ONLY'] },
  {
    options: { readOnly: 'strip', filterResponses: true },
    body: z.object({ id: z.int().readonly() }),
    codes: ['GATEPOST_READ_ONLY'],
  },
])('a mark that nothing acts on is warned of: $options', ({ options, body = account, codes }) => {
  const given = []
  compileRequest({ body, responses: { 200: account } }, { ...options, onWarning: ({ code }) => given.push(code) })
  expect(given).toEqual(codes)
})

test('a default is held to its schema only in a part that applies it', () => {
  const body = object({ n: { ...integer, default: 'x' } })
  expect(() => compileRequest({ body }, { defaults: { query: false } })).toThrow('default is refused')
  expect(compileRequest({ body }, { defaults: { body: false } }).validate({ body: {} }).ok).toBe(true)
  expect(() => compileRequest({ body }, { defaults: { bdy: false } })).toThrow('Did you mean "body"?')
  expect(() => compile(body, { defaults: { body: false } })).toThrow('Only a request has parts')
})
