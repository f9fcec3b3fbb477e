import { createValidate, problemDetails, validate } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import { compile } from '@gatepost/validator-core'
import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { type } from 'arktype'
import express from 'express'
import openapiTypeScript, { astToString } from 'openapi-typescript'
import request from 'supertest'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const info = { title: 'Shop', version: '1.0.0' }
const handler = (req, res) => res.json({ query: req.query, body: req.body })
const string = { type: 'string' }
const integer = { type: 'integer' }
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const json = (schema) => ({ 'application/json': { schema } })

/** Every document in this file must satisfy both tools, and every schema in it the 2020-12 meta-schema. */
async function documentOf(app, options = {}) {
  const document = openapi(app, { info, ...options })
  const validator = new Validator()
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true })
  validator.resolveRefs()
  const schemas = Object.values(document.components.schemas)
  JSON.stringify(document.paths, (key, value) => (key === 'schema' ? void schemas.push(value) : value))
  for (const schema of schemas) expect(ajv.validateSchema(schema), JSON.stringify(ajv.errors)).toBe(true)
  expect(await typesOf(document)).toContain('export interface components')
  return document
}
const ajv = new Ajv2020()
const typesOf = async (document) => astToString(await openapiTypeScript(structuredClone(document), { silent: true }))
const operationOf = async (...checks) => (await documentOf(express().post('/x', ...checks, handler))).paths['/x'].post
const parametersOf = async (spec, options) => (await operationOf(validate(spec, options))).parameters
const bodiesOf = (...checks) =>
  documentOf(checks.reduce((app, check, index) => app.post(`/${index}`, check, handler), express()))

describe('parameters', () => {
  test('stand in their places', async () => {
    const id = { type: 'integer', description: 'The user.' }
    const check = validate({
      params: { properties: { id, stray: string } },
      query: { properties: { old: { ...string, deprecated: true } }, required: ['bare'] },
      headers: { properties: { 'X-Key': string }, required: ['X-Key'] },
      extra: { cookies: { properties: { session: string } }, user: { properties: { role: string } } },
    })
    const { paths } = await documentOf(express().get('/:org/:id', check, handler))
    expect(paths['/{org}/{id}'].get.parameters).toEqual([
      { name: 'org', in: 'path', required: true, schema: string },
      { name: 'id', in: 'path', required: true, description: 'The user.', schema: id },
      { name: 'old', in: 'query', required: false, deprecated: true, schema: { ...string, deprecated: true } },
      { name: 'bare', in: 'query', required: true, schema: string },
      { name: 'X-Key', in: 'header', required: true, schema: string },
      { name: 'session', in: 'cookie', required: false, schema: string },
    ])
  })

  const list = { type: 'array', items: integer }
  const object = { type: 'object', properties: { a: integer } }
  test.each([
    [list, { style: 'form', explode: true }, 'p=1&p=2', [1, 2]],
    [{ items: integer, type: ['array', 'null'] }, { style: 'form', explode: true }, 'p=1', [1]],
    [{ ...list, collectionFormat: 'csv' }, { style: 'form', explode: false }, 'p=1,2', [1, 2]],
    [{ ...list, collectionFormat: 'ssv' }, { style: 'spaceDelimited', explode: false }, 'p=1%202', [1, 2]],
    [{ ...list, collectionFormat: 'pipes' }, { style: 'pipeDelimited', explode: false }, 'p=1|2', [1, 2]],
    [{ ...list, collectionFormat: 'tsv' }, { style: 'form', explode: true }, 'p=1&p=2', [1, 2]],
    [{ ...list, collectionFormat: 'multi' }, { style: 'form', explode: true }, 'p=1&p=2', [1, 2]],
    [object, { style: 'deepObject', explode: true }, 'p[a]=1', { a: 1 }],
    [{ properties: { a: integer } }, { style: 'deepObject', explode: true }, 'p[a]=1', { a: 1 }],
    [{ type: 'array', items: object }, { content: json({ type: 'array' }) }, 'p=[{"a":1}]', [{ a: 1 }]],
  ])('%j has a style that the route reads', async (schema, style, sent, value) => {
    const app = express().get('/x', validate({ query: { properties: { p: schema } } }), handler)
    const [parameter] = (await documentOf(app)).paths['/x'].get.parameters
    expect(parameter).toMatchObject(style)
    expect(JSON.stringify(parameter)).not.toContain('collectionFormat')
    expect((await request(app).get(`/x?${sent}`)).body.query).toEqual({ p: value })
  })

  test('headers take lists with commas and objects as JSON', async () => {
    const properties = { a: list, b: object, c: { ...list, collectionFormat: 'pipes' } }
    expect(await parametersOf({ headers: { properties } })).toMatchObject([
      { style: 'simple', explode: false, schema: list },
      { content: json(object) },
      { schema: string },
    ])
  })

  test('are found through $ref, allOf, unions and conditions', async () => {
    const paging = { $id: 'Paging', properties: { page: integer }, required: ['page'] }
    const query = {
      allOf: [{ $ref: 'Paging' }, { properties: { page: { minimum: 1 }, never: false } }],
      oneOf: [
        { properties: { by: { const: 'name' }, name: string }, required: ['by', 'name'] },
        { properties: { by: { const: 'id' } }, required: ['by'] },
      ],
      if: { properties: { name: { const: 'x' } } },
      then: { properties: { why: string }, required: ['why'] },
    }
    const parameters = await parametersOf({ query }, { schemas: [paging] })
    expect(Object.fromEntries(parameters.map(({ name, required, schema }) => [name, [required, schema]]))).toEqual({
      page: [true, { allOf: expect.arrayContaining([integer, { minimum: 1 }]) }],
      by: [true, { anyOf: [{ const: 'name' }, { const: 'id' }] }],
      name: [false, string],
      why: [false, string],
    })
  })

  test('one that a default fills in need not be sent', async () => {
    const query = { properties: { page: { ...integer, default: 1 } }, required: ['page'] }
    expect(await parametersOf({ query })).toMatchObject([{ required: false }])
    expect(await parametersOf({ query }, { defaults: false })).toMatchObject([{ required: true }])
  })

  test('keys that are not listed make one exploded object', async () => {
    expect(await parametersOf({ query: { additionalProperties: integer } })).toMatchObject([
      { in: 'query', style: 'form', explode: true, schema: { type: 'object', additionalProperties: integer } },
    ])
    expect(await parametersOf({ query: { properties: { a: string }, additionalProperties: false } })).toHaveLength(1)
  })
})

describe('bodies', () => {
  test('a lone schema is required JSON', async () => {
    expect((await operationOf(validate(string))).requestBody).toEqual({ required: true, content: json(string) })
  })

  test('media types that differ in a parameter stay apart, also beside another validator', async () => {
    const content = { 'application/json; v=1': string, 'application/json; v=2': integer }
    const other = { not: { const: 0 } }
    const { requestBody } = await operationOf(
      validate({ body: { content: json(other) } }),
      validate({ body: { content } }),
    )
    expect(requestBody.content).toEqual({
      'application/json; v=1': { schema: { allOf: [other, string] } },
      'application/json; v=2': { schema: { allOf: [other, integer] } },
    })
  })

  test('the long form keeps its media types, and says how form fields are written', async () => {
    const form = {
      properties: {
        a: { type: 'array' },
        b: { type: 'array', collectionFormat: 'csv' },
        c: { type: 'object', properties: { n: integer } },
        d: { type: 'object' },
      },
    }
    const content = { 'text/*': string, 'application/x-www-form-urlencoded': { schema: form } }
    const { requestBody } = await operationOf(validate({ body: { required: false, description: 'Note', content } }))
    expect(requestBody).toMatchObject({
      required: false,
      description: 'Note',
      content: { 'text/*': { schema: string } },
    })
    expect(requestBody.content['application/x-www-form-urlencoded'].encoding).toEqual({
      a: { style: 'form', explode: true },
      b: { style: 'form', explode: false },
      c: { style: 'deepObject', explode: true },
      d: { contentType: 'application/json' },
    })
  })
})

describe('responses', () => {
  test('by status, range and default', async () => {
    const responses = { 200: { ...string, description: 'The name' }, 204: true, '4XX': integer, default: false }
    expect((await operationOf(validate({ responses }))).responses).toEqual({
      200: { description: 'The name', content: json(responses[200]) },
      204: { description: 'Success' },
      '4XX': { description: 'Client error', content: json(integer) },
      default: { description: 'Any other response', content: json({ not: {} }) },
    })
  })

  test("the problem stands at the route's status, beside what the handler may send there", async () => {
    const { responses } = await operationOf(validate({ body: string, responses: { '4XX': integer } }, { status: 422 }))
    expect(Object.keys(responses)).toEqual(['415', '422', '4XX', 'default'])
    expect(responses[422].content).toEqual({
      ...json(integer),
      'application/problem+json': { schema: ref('ValidationProblem') },
    })
  })

  test('real problems match their schema', async () => {
    const check = validate({ body: { required: ['a', 'b'] } }, { limits: { issues: 1 } })
    const app = express().use(express.json()).post('/x', check, handler).use(problemDetails())
    const problem = compile((await documentOf(app)).components.schemas.ValidationProblem, { unknownKeys: 'reject' })
    for (const [mediaType, body] of [
      ['json', '{ }'],
      ['json', '{'],
      ['xml', '<a/>'],
    ]) {
      const response = await request(app).post('/x').type(mediaType).send(body)
      expect(problem.validate(response.body)).toMatchObject({ ok: true })
    }
  })
})

describe('named schemas', () => {
  const namesOf = ({ components }) => Object.keys(components.schemas).filter((name) => name !== 'ValidationProblem')

  test('appear once, by id or by key, whichever route they come from', async () => {
    const user = { $id: 'https://example.com/User.json', properties: { boss: { $ref: '#' } } }
    const withTag = (key) => ({ properties: { [key]: { $ref: '#/$defs/Tag' } }, $defs: { Tag: { ...string } } })
    const document = await bodiesOf(
      validate(user),
      createValidate({ schemas: [structuredClone(user)] })({ body: { items: { $ref: user.$id } } }),
      validate(withTag('a')),
      validate(withTag('b')),
    )
    expect(namesOf(document)).toEqual(['User', 'Tag'])
    expect(document.components.schemas.User).toEqual({ properties: { boss: ref('User') } })
    expect(document.paths['/3'].post.requestBody.content).toEqual(json({ properties: { b: ref('Tag') } }))
  })

  test('different ones of one name are kept apart, even if they differ only in what they refer to', async () => {
    const box = { $id: 'Box', items: { $ref: 'Item' } }
    const { components } = await bodiesOf(
      validate(box, { schemas: { Item: string } }),
      validate(box, { schemas: { Item: integer } }),
    )
    expect(components.schemas).toMatchObject({
      Box: { items: ref('Item') },
      Box2: { items: ref('Item2') },
      Item: string,
      Item2: integer,
    })
  })

  test('a discriminator maps to components', async () => {
    const pet = ($id) => ({ $id, type: 'object', properties: { kind: { const: $id } }, required: ['kind'] })
    const body = { oneOf: [{ $ref: 'Cat' }, { $ref: 'Dog' }], discriminator: { propertyName: 'kind' } }
    const { requestBody } = await operationOf(validate({ body }, { schemas: [pet('Cat'), pet('Dog')] }))
    expect(requestBody.content['application/json'].schema.discriminator.mapping).toEqual({
      Cat: ref('Cat').$ref,
      Dog: ref('Dog').$ref,
    })
  })

  test("Zod's ids are names", async () => {
    const tag = z.object({ label: z.string() }).meta({ id: 'Tag' })
    expect(namesOf(await bodiesOf(validate(z.object({ tag })), validate(z.array(tag)), validate(tag)))).toEqual(['Tag'])
  })
})

describe('kinds of schema', () => {
  test('what only concerns the server is left out', async () => {
    const properties = {
      url: { ...string, decode: (text) => new URL(text), transform: ['trim'], errorMessage: 'No' },
      decode: { ...integer, minimum: { $data: '1/other' }, examples: [new Date(0)] },
      note: { ...string, nullable: true },
    }
    expect((await operationOf(validate({ properties }, { $data: true }))).requestBody.content).toEqual(
      json({ properties: { url: string, decode: integer, note: { type: ['string', 'null'] } } }),
    )
  })

  test('leaving a $data check out never refuses more', async () => {
    const same = { const: { $data: '1/old' } }
    const properties = {
      a: { ...string, not: same },
      b: { ...string, if: same, then: { minLength: 9 } },
      c: { oneOf: [same, integer] },
    }
    expect((await operationOf(validate({ properties }, { $data: true }))).requestBody.content).toEqual(
      json({ properties: { a: string, b: string, c: { anyOf: [{}, integer] } } }),
    )
  })

  test('a schema that is chosen per request is open, and is not called', async () => {
    const choose = () => expect.unreachable()
    const operation = await operationOf(validate({ params: choose, query: choose, headers: choose, body: choose }))
    expect(operation.requestBody.content).toEqual(json({}))
    expect(operation.parameters).toMatchObject([{ in: 'query', schema: { type: 'object', additionalProperties: {} } }])
  })

  test.each([
    ['a compiled validator', compile({ properties: { n: { type: 'number' } }, required: ['n'] })],
    ['Zod', z.object({ n: z.number().transform(String) })],
    ['ArkType', type({ n: 'number' })],
  ])('%s', async (_, query) => {
    expect(await parametersOf({ query })).toEqual([
      { name: 'n', in: 'query', required: true, schema: { type: 'number' } },
    ])
  })

  test('a library that offers no JSON Schema is open', async () => {
    expect((await operationOf(validate(v.object({ n: v.number() })))).requestBody.content).toEqual(json({}))
  })
})

describe('operations', () => {
  test('several validators add up', async () => {
    const operation = await operationOf(
      validate({ headers: { properties: { 'X-A': string } }, body: { required: ['a'] }, tags: ['a'], summary: 'Far' }),
      validate({
        headers: { properties: { 'x-a': { maxLength: 3 } }, required: ['x-a'] },
        body: { required: false, content: { 'application/vnd.x+json': { required: ['b'] } } },
        tags: ['a', 'b'],
        summary: 'Near',
        description: 'Long',
        operationId: 'make',
        deprecated: true,
      }),
    )
    expect(operation).toMatchObject({
      operationId: 'make',
      summary: 'Near',
      description: 'Long',
      deprecated: true,
      tags: ['a', 'b'],
      parameters: [{ name: 'X-A', required: true, schema: { allOf: [string, { maxLength: 3 }] } }],
    })
    expect(operation.requestBody).toEqual({
      required: true,
      content: { 'application/vnd.x+json': { schema: { allOf: [{ required: ['a'] }, { required: ['b'] }] } } },
    })
  })

  test('ids stay unique', async () => {
    const named = (operationId) => validate({ query: { properties: {} }, operationId })
    const app = express().get(['/a', '/b'], named('list'), handler).get('/c', named('list2'), handler)
    const ids = Object.values((await documentOf(app)).paths).map(({ get }) => get.operationId)
    expect(ids).toEqual(['list', 'list3', 'list2'])
    app.get('/d', named('list'), handler)
    expect(() => openapi(app, { info })).toThrow('GET /a and GET /d both have the operationId "list"')
  })

  test('paths that differ only in their names are one path', async () => {
    const check = validate({ params: { properties: { userId: integer } } })
    const { paths } = await documentOf(express().get('/:id', check, handler).delete('/:userId', check, handler))
    expect(Object.keys(paths)).toEqual(['/{id}'])
    expect(paths['/{id}'].delete.parameters).toMatchObject([{ name: 'id', schema: integer }])
  })

  test('include chooses them', async () => {
    const app = express().get('/health', handler).post('/x', validate(string), handler)
    expect(Object.keys((await documentOf(app)).paths)).toEqual(['/x'])
    expect(Object.keys((await documentOf(app, { include: ({ method }) => method === 'GET' })).paths)).toEqual([
      '/health',
    ])
  })
})

test('the rest of the document is copied from the options', async () => {
  const preamble = { servers: [{ url: '/v1' }], security: [{ token: [] }], tags: [{ name: 'a' }], 'x-team': 'shop' }
  const securitySchemes = { token: { type: 'http', scheme: 'bearer' } }
  const document = await documentOf(express(), { ...preamble, securitySchemes })
  expect(document).toEqual({
    openapi: '3.1.0',
    info,
    ...preamble,
    paths: {},
    components: { schemas: {}, securitySchemes },
  })
  expect(() => openapi(express())).toThrow('OpenAPI needs a title and a version')
})

test('openapi-typescript gives a client the right types', async () => {
  const user = { $id: 'User', type: 'object', properties: { name: string }, required: ['name'] }
  const query = { properties: { tags: { type: 'array', items: string } } }
  const check = validate({ params: { properties: { id: integer } }, query, body: user, responses: { 200: user } })
  const types = (await typesOf(await documentOf(express().put('/users/:id', check, handler)))).replace(/\s+/g, ' ')
  expect(types).toContain('query?: { tags?: string[]; }; header?: never; path: { id: number; };')
  expect(types).toContain('requestBody: { content: { "application/json": components["schemas"]["User"]; }; };')
  expect(types).toContain('User: { name: string; };')
})
