import { compile, compileRequest } from '@gatepost/validator-core'
import { describe, expect, test } from 'vitest'
import {
  boolean,
  fields,
  integer,
  list,
  number,
  object,
  outcomeOf,
  refused,
  string,
} from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

const page = { ...integer, minimum: 1 }
const pair = { type: 'array', prefixItems: [integer, string], items: false }
const range = object({ min: page, max: page })

/** The schema of `x`, a query, and what `x` becomes. */
const table = [
  [string, 'x=007', { x: '007' }],
  [{}, 'x=1', { x: '1' }],
  [{ type: ['integer', 'string'] }, 'x=01234', { x: '01234' }],
  [{ type: ['integer', 'string'], maxLength: 2 }, 'x=01234', { x: 1234 }],
  [{ enum: [1, '2'] }, 'x=1', { x: 1 }],
  [{ enum: [1, '2'] }, 'x=2', { x: '2' }],
  [{ enum: [1, 2] }, 'x=3', refused('/x enum')],

  [number, 'x=-1.50', { x: -1.5 }],
  [number, 'x=%2B.5e1', { x: 5 }],
  [number, 'x=6.02e23', { x: 6.02e23 }],
  [integer, 'x=+03+', { x: 3 }],
  [integer, 'x=-0', { x: 0 }],
  [integer, 'x=2.0', { x: 2 }],
  [integer, 'x=9007199254740992', { x: 2 ** 53 }],
  [page, 'x=0', refused('/x minimum')],
  ...['0x1F', '1e400', 'Infinity', 'NaN', '1,5', '1_000', '1+1', '9007199254740993', '1152921504606847000.0'].map(
    (text) => [number, `x=${text}`, refused('/x type')],
  ),
  ...['1.5', '1.0000000000000000001', '1e-400'].map((text) => [integer, `x=${text}`, refused('/x type')]),
  [{ ...integer, decode: 'bigint' }, 'x=9007199254740993', { x: 9007199254740993n }],
  [{ ...integer, decode: 'bigint' }, `x=1${'0'.repeat(400)}`, { x: 10n ** 400n }],

  ...['true', 'TRUE', 'On', '1'].map((text) => [boolean, `x=${text}`, { x: true }]),
  ...['false', 'False', 'OFF', '0'].map((text) => [boolean, `x=${text}`, { x: false }]),
  ...['yes', '2', 'null'].map((text) => [boolean, `x=${text}`, refused('/x type')]),
  [{ type: ['integer', 'boolean'], minimum: 5 }, 'x=1', { x: true }],

  [{ type: ['integer', 'null'] }, 'x=null', { x: null }],
  [{ ...integer, enum: [1], nullable: true }, 'x=null', { x: null }],
  [{ ...list(string), nullable: true }, 'x=null', { x: null }],
  [{ ...string, nullable: true }, 'x=null', { x: 'null' }],
  [{ minLength: 5 }, 'x=null', refused('/x minLength')],
  [list(string), 'x=null', { x: ['null'] }],

  [string, 'x=', { x: '' }],
  [integer, 'x=', {}],
  [integer, 'x=%20', {}],
  [list(string), 'x=', {}],
  [range, 'x=', {}],
  [{ ...string, format: 'email' }, 'x=', {}],
  [{ format: 'email' }, 'x=', {}],
  [{ format: 'email', nullable: true }, 'x=', { x: null }],
  [{ anyOf: [integer, { type: 'null' }] }, 'x=', { x: null }],
  [{ ...boolean, nullable: true }, 'x=', { x: null }],
  [boolean, 'x', refused('/x type')],

  [list(integer), 'x=4', { x: [4] }],
  [list(integer), 'x=4&x=6', { x: [4, 6] }],
  [list(integer), 'x[]=4&x[]=6', { x: [4, 6] }],
  [list(integer), 'x[10]=6&x[9]=4', { x: [4, 6] }],
  [list(integer), 'x=[4,6]', { x: [4, 6] }],
  [list(integer), 'x=4&x=&x=6', { x: [4, 6] }],
  [list(page), 'x=4&x=0', refused('/x/1 minimum')],
  [list(string), 'x=[4,6]', { x: ['[4,6]'] }],
  [list(range), 'x[min]=1', { x: [{ min: 1 }] }],
  [list(range), 'x[0][min]=1&x[1][max]=2', { x: [{ min: 1 }, { max: 2 }] }],
  [list(list(list(integer))), 'x=1', { x: [[[1]]] }],
  [pair, 'x=1&x=2', { x: [1, '2'] }],
  [pair, 'x=1&x=Doe,+J', { x: [1, 'Doe, J'] }],
  [pair, 'x=&x=2', refused('/x/0 type')],
  [{ type: 'array', prefixItems: [string], unevaluatedItems: integer }, 'x=1&x=2', { x: ['1', 2] }],

  [list(integer), 'x=4,+6&x=8', { x: [4, 6, 8] }],
  [list(page), 'x=4,0', refused('/x/1 minimum')],
  [list({ enum: ['a', 'b'] }), 'x=a,b', { x: ['a', 'b'] }],
  [list({ pattern: '^[a-z]$' }), 'x=a,b', { x: ['a', 'b'] }],
  [list(string), 'x=Doe,+J', { x: ['Doe, J'] }],
  [list(number), 'x=1,5', refused('/x/0 type')],
  [list(list(integer)), 'x=1,2&x=3', { x: [[1, 2], [3]] }],
  [pair, 'x=1,2', { x: [1, '2'] }],
  [list(number, { collectionFormat: 'csv' }), 'x=1,5', { x: [1, 5] }],
  [list(string, { collectionFormat: 'ssv' }), 'x=a+b,c', { x: ['a', 'b,c'] }],
  [list(string, { collectionFormat: 'tsv' }), 'x=a%09b', { x: ['a', 'b'] }],
  [list(string, { collectionFormat: 'pipes' }), 'x=a|b&x=c', { x: ['a', 'b', 'c'] }],
  [list(integer, { collectionFormat: 'multi' }), 'x=1,2', refused('/x/0 type')],

  [range, 'x[min]=1&x[max]=', { x: { min: 1 } }],
  [range, 'x={"min":1}', { x: { min: 1 } }],
  [range, 'x={"min":0}', refused('/x/min minimum')],
  [range, 'x={"min":', refused('/x type')],
  [list(range), 'x={"min":1,"max":0}', refused('/x/0/max minimum')],
  [list(object({ tags: list(string) })), 'x={"tags":"a"}', { x: [{ tags: ['a'] }] }],

  [string, 'x=a&x=b', refused('/x type')],
  [integer, 'x=1&x=1', refused('/x type')],

  [{ anyOf: [integer, string] }, 'x=1', { x: '1' }],
  [{ anyOf: [boolean, integer] }, 'x=1', { x: true }],
  [{ anyOf: [integer, boolean] }, 'x=1', { x: 1 }],
  [{ oneOf: [integer, list(integer)] }, 'x=1', { x: 1 }],
  [{ oneOf: [integer, list(integer)] }, 'x=1,2', { x: [1, 2] }],
  [{ oneOf: [{ const: 'all' }, page] }, 'x=0', refused('/x minimum')],
  [{ oneOf: [{ const: 'all' }, list(page)] }, 'x=1,0', refused('/x/1 minimum')],
  [{ ...integer, if: { minimum: 10 }, else: { multipleOf: 2 } }, 'x=3', refused('/x multipleOf')],
]

const around = (x) => object({ x })

/** Ways to apply a schema to `x`, none of which may change how it is decoded. */
const compositions = {
  directly: around,
  $ref: (x) => object({ x: { $ref: '#/$defs/x' } }, { $defs: { x } }),
  'allOf on the value': (x) => around({ allOf: [{}, x] }),
  'allOf on the parent': (x) => ({ allOf: [object({ other: string }), around(x)] }),
  'a union on the value': (x) => around({ anyOf: [false, x] }),
  'a union on the parent': (x) => ({ oneOf: [string, around(x)] }),
  'a met condition': (x) =>
    Object.fromEntries([
      ['if', { type: 'object' }],
      ['then', around(x)],
    ]),
  'an unmet condition': (x) => ({ if: { required: ['other'] }, else: around(x) }),
  dependentSchemas: (x) => ({ dependentSchemas: { x: around(x) } }),
  'a nullable parent': (x) => ({ ...around(x), nullable: true }),
  additionalProperties: (x) => ({ additionalProperties: x }),
  patternProperties: (x) => ({ patternProperties: { '^x$': x } }),
  unevaluatedProperties: (x) => ({ allOf: [object({ other: string })], unevaluatedProperties: x }),
}

/** Containers to put `x`'s parent in: the schema, the keys' prefix, the pointer's prefix, and the decoded value. */
const containers = {
  'a list': [list, 'in[0]', '/in/0', (value) => [value]],
  'a tuple': [(item) => ({ type: 'array', prefixItems: [item] }), 'in[0]', '/in/0', (value) => [value]],
  'a map': [(item) => ({ type: 'object', additionalProperties: item }), 'in[k]', '/in/k', (k) => ({ k })],
}

describeEngines('text', (engine) => {
  const query = (schema, search, options) => outcomeOf(engine, 'query', schema, fields(search), options)

  test.each(Object.entries(compositions))('is decoded through %s', (_, compose) => {
    for (const [schema, search, expected] of table) {
      expect.soft(query(compose(schema), search), `${search} as ${JSON.stringify(schema)}`).toEqual(expected)
    }
  })

  test.each(Object.entries(containers))('is decoded inside %s', (_, [contain, prefix, pointer, wrap]) => {
    for (const [schema, search, expected] of table) {
      const nested = search.replace(/(^|&)x/g, `$1${prefix}[x]`)
      expect
        .soft(query(object({ in: contain(around(schema)) }), nested), `${nested} as ${JSON.stringify(schema)}`)
        .toEqual(expected.issues ? refused(pointer + expected.issues[0]) : { in: wrap(expected) })
    }
  })

  test('a blank field gives way to the default, or is missing', () => {
    expect(query(object({ x: { ...integer, default: 1 } }), 'x=')).toEqual({ x: 1 })
    expect(query(object({ x: integer }, { required: ['x'] }), 'x=')).toEqual(refused('/x required'))
    expect(query(object({ x: integer }, { dependentRequired: { x: ['y'] } }), 'x=')).toEqual({})
    const tuple = { type: 'array', prefixItems: [{ ...integer, default: 7 }, integer] }
    expect(query(around(tuple), 'x=&x=2')).toEqual({ x: [7, 2] })
  })

  test('a literal name wins over brackets, whichever parser ran', () => {
    for (const sent of [{ 'page[size]': '10' }, { page: { size: '10' } }]) {
      expect(outcomeOf(engine, 'query', object({ 'page[size]': integer }), sent)).toEqual({ 'page[size]': 10 })
    }
  })

  test('a list of itself takes a value without nesting it again', () => {
    const tree = (anyOf) => object({ x: { $ref: '#/$defs/tree' } }, { $defs: { tree: { anyOf } } })
    const branch = list({ $ref: '#/$defs/tree' })
    expect(query(tree([integer, branch]), 'x=1')).toEqual({ x: 1 })
    expect(query(tree([branch, integer]), 'x=1,2')).toEqual({ x: [1, 2] })
    expect(query(tree([branch, integer]), 'x=[1,[2]]')).toEqual({ x: [1, [2]] })
    expect(query(tree([integer, branch]), 'x=a')).toEqual(refused('/x/0 type'))
  })

  test('a whole part is not made the item of a list', () => {
    expect(query({ anyOf: [list({}), around(integer)] }, 'x=1')).toEqual({ x: 1 })
  })

  test('single values become lists at every level of a tree', () => {
    const tree = object({ n: integer, below: list({ $ref: '#' }) })
    expect(query(tree, 'below[below][below][n]=1')).toEqual({ below: [{ below: [{ below: [{ n: 1 }] }] }] })
  })

  describe.each([
    ['number', 1, 2],
    ['boolean', false, true],
    ['string', 'one', 'two'],
  ])('a union tagged by a %s', (_, one, two) => {
    const branch = (tag, x) => object({ v: { const: tag }, x }, { required: ['v'] })
    const oneOf = [branch(one, string), branch(two, { ...page, default: 9 })]

    test.each([{ oneOf }, { anyOf: oneOf }, { oneOf, discriminator: { propertyName: 'v' } }])('%#', (union) => {
      expect(query(union, `v=${one}&x=5`)).toEqual({ v: one, x: '5' })
      expect(query(union, `v=${two}&x=5`)).toEqual({ v: two, x: 5 })
      expect(query(union, `v=${one}`)).toEqual({ v: one })
      expect(query(union, `v=${two}`)).toEqual({ v: two, x: 9 })
      expect(query(union, `v=${two}&x=0`)).toEqual(refused('/x minimum'))
      expect(query(union, 'v=3&x=5')).toEqual(refused(union.discriminator ? '/v discriminator' : '/v enum'))
      expect(query(union, 'x=5')).toEqual(refused('/v required'))
    })
  })

  test('a condition sees the values that its siblings decode', () => {
    const rule = { if: object({ n: { const: 1 } }), else: object({ x: { ...integer, default: 0 } }) }
    for (const declaration of [object({ n: integer }), { anyOf: [object({ n: integer }), string] }]) {
      expect(query({ allOf: [rule, declaration] }, 'n=1')).toEqual({ n: 1 })
      expect(query({ allOf: [rule, declaration] }, 'n=2&x=3')).toEqual({ n: 2, x: 3 })
    }
  })

  test('unevaluatedProperties decodes what nothing within its own schema declares', () => {
    const schema = object({ a: { minimum: 1 } }, { allOf: [object({ b: string }, { unevaluatedProperties: integer })] })
    expect(query(schema, 'a=1&b=2&c=3')).toEqual({ a: 1, b: '2', c: 3 })
  })

  test.each([
    [list(string), 'a, b,, "c,d"', ['a', 'b', '"c,d"']],
    [list(number), '1,5', [1, 5]],
    [list(string), ['a,', 'b'], ['a', 'b']],
    [list(string), '', []],
    [{ ...integer, nullable: true }, 'null', null],
  ])('a header as %j reads %j', (schema, sent, expected) => {
    const headers = object({ 'X-List': schema }, { additionalProperties: false })
    const outcome = outcomeOf(engine, 'headers', headers, { 'x-LIST': sent, host: 'a' }, { unknownKeys: 'reject' })
    expect(outcome).toEqual({ 'X-List': expected })
  })

  test('a blank header is a value', () => {
    expect(outcomeOf(engine, 'headers', around({ ...integer, default: 1 }), { x: '' })).toEqual(refused('/x type'))
  })

  test.each([
    [undefined, 'application/json', ['body']],
    [undefined, 'application/x-www-form-urlencoded', []],
    [undefined, 'multipart/form-data; boundary=b', []],
    [true, 'application/json', []],
    [false, 'application/x-www-form-urlencoded', ['params', 'query', 'headers', 'body']],
    [{ query: false, body: true }, 'application/json', ['query']],
  ])('with coerce %j and %s, text stays text in %j', (coerce, type, parts) => {
    const [schema, sent] = [around(integer), { x: '1' }]
    const route = compileRequest({ params: schema, query: schema, headers: schema, body: schema }, { coerce, engine })
    const result = route.validate({ params: sent, query: sent, headers: { ...sent, 'content-type': type }, body: sent })
    expect(result.error?.issues.map((issue) => issue.in) ?? []).toEqual(parts)
  })

  test('compile coerces only on request, and never in is()', () => {
    const coercing = compile(list(integer), { coerce: true, engine })
    expect(coercing.validate('1,2')).toEqual({ ok: true, value: [1, 2] })
    expect(coercing.validate('').ok).toBe(false)
    expect(coercing.validate(undefined).issues).toMatchObject([{ pointer: '', keyword: 'type' }])
    expect(coercing.is(['1'])).toBe(false)
    expect(compile(integer, { engine }).validate('1').ok).toBe(false)
  })
})
