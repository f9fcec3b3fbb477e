import { createValidate, omit, partial } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import express from 'express'
import { describe, expect, test } from 'vitest'
import { frameworks } from './frameworks.ts'
import { integer, object, string } from './schemas.ts'

const Address = { $id: 'https://example.test/Address', ...object({ city: string }, ['city']) }
const properties = {
  id: integer,
  role: { ...string, default: 'guest' },
  home: { $ref: 'Address' },
  boss: { $ref: '#' },
}
const User = { $id: 'https://example.test/User', ...object(properties, ['id']) }
const schemas = [Address, User]

describe.each(frameworks)('$name', ({ adapter, serve }) => {
  const validate = adapter.createValidate({ schemas, filterResponses: true })
  const spec = {
    query: adapter.pick(User, ['id'], { schemas }),
    body: adapter.partial(adapter.omit(User, ['role'], { schemas })),
    responses: { 200: adapter.omit(User, ['role'], { schemas }), 201: User },
  }

  test('a route takes a source and what is derived from it', async () => {
    const check = validate(spec)
    const handler = (request) => ({ ...check.read(request).query, ...check.read(request).body, role: 'admin' })
    const { client } = await serve({ checks: [check], handler })
    const home = { city: 'Oslo' }
    await client.patch('/x?id=1').send({ home }).expect(200, { id: 1, home })
    const refused = await client.patch('/x?id=1&role=a').send({ role: 'admin', boss: {} }).expect(400)
    expect(refused.body.issues.map(({ pointer }) => pointer)).toEqual(['/role', '/boss/id', '/role'])
  })

  test('strip removes a name that was taken out', async () => {
    const { client } = await serve({ checks: [validate({ body: spec.body }, { unknownKeys: 'strip' })] })
    expect((await client.patch('/x').type('form').send('id=1&role=admin')).body.body).toEqual({ id: 1 })
  })
})

test('an OpenAPI document holds each definition once, and no name that was taken out', () => {
  const validate = createValidate({ schemas })
  const Public = omit(User, ['role', 'boss', 'home'], { schemas })
  const app = express()
    .patch('/a', validate({ query: Public, body: partial(User, { schemas }), responses: { 200: User } }), () => {})
    .post('/b', validate({ body: omit(User, ['id'], { schemas }) }), () => {})
  const { paths, components } = openapi(app, { info: { title: 'Users', version: '1' } })
  expect(
    Object.keys(components.schemas)
      .filter((name) => /User|Address/.test(name))
      .sort(),
  ).toEqual(['Address', 'User'])
  expect(paths['/a'].patch.parameters.map(({ name }) => name)).toEqual(['id'])
  expect(paths['/b'].post.requestBody.content['application/json'].schema.properties).toEqual({
    role: properties.role,
    home: { $ref: '#/components/schemas/Address' },
    boss: { $ref: '#/components/schemas/User' },
  })
})

test('what is derived from a union gets no warning, and makes a document', () => {
  const warnings = []
  const validate = createValidate({ filterResponses: true, onWarning: (warning) => warnings.push(warning) })
  const contact = { oneOf: [object({ id: integer, tel: string }, ['id', 'tel']), object({ fax: string }, ['fax'])] }
  const app = express()
  for (const [index, schema] of [partial(contact), omit(contact, ['fax'])].entries()) {
    app.post(`/${index}`, validate({ query: schema, body: schema, responses: { 200: schema } }), () => {})
  }
  const { paths } = openapi(app, { info: { title: 'Contacts', version: '1' } })
  expect(paths['/0'].post.parameters.map(({ name, required }) => [name, Boolean(required)])).toEqual([
    ['id', false],
    ['tel', false],
    ['fax', false],
  ])
  expect(warnings).toEqual([])
})
