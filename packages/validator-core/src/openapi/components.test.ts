import { createValidate } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import { compile, omit, partial, pick } from '@gatepost/validator-core'
import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv2020 } from 'ajv/dist/2020.js'
import express from 'express'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { integer, list, object, string } from '../test-support/decoding.ts'

const info = { title: 'Shop', version: '1.0.0' }
const validate = createValidate({ readOnly: 'strip', filterResponses: true })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const needing = (properties, more = {}) => object(properties, { required: Object.keys(properties), ...more })

const id = { ...integer, readOnly: true }
const password = { ...string, writeOnly: true }
const role = { enum: ['member', 'admin'], default: 'member' }
const address = { $id: 'Address', ...needing({ city: string }) }
const user = { $id: 'User', ...needing({ id, name: string, password }) }

/** Each check is a route. `accepts` asks Ajv, to which the marks mean nothing. */
async function describing(...checks) {
  const app = checks.reduce((all, check, index) => all.post(`/${index}`, check, () => {}), express())
  const document = openapi(app, { info })
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  const { ValidationProblem: _, ...named } = document.components.schemas
  const operations = Object.values(document.paths).map(({ post }) => post)
  return {
    named,
    names: Object.keys(named).sort(),
    parameters: operations[0].parameters,
    bodies: operations.map(({ requestBody }) => requestBody?.content['application/json'].schema),
    replies: operations.map(({ responses }) => responses[200]?.content['application/json'].schema),
    accepts: (schema, value) =>
      new Ajv2020({ strict: false }).validate({ ...schema, components: document.components }, value),
  }
}

describe('readOnly and writeOnly', () => {
  test.each(['strip', 'reject'])('are not required where they are left out, under %s', async (readOnly) => {
    const { named, bodies, replies } = await describing(
      validate({ body: user, responses: { 200: user } }, { readOnly }),
      validate({ body: list(user), responses: { 200: list({ $ref: 'User' }) } }, { readOnly, schemas: [user] }),
    )
    const { properties } = user
    expect(named).toEqual({
      UserInput: object(properties, { required: ['name', 'password'] }),
      UserOutput: object(properties, { required: ['id', 'name'] }),
    })
    expect(bodies).toEqual([ref('UserInput'), list(ref('UserInput'))])
    expect(replies).toEqual([ref('UserOutput'), list(ref('UserOutput'))])
  })

  test('stay as written without the options', async () => {
    const options = { readOnly: 'allow', filterResponses: false, onWarning() {} }
    const { named } = await describing(validate({ body: user, responses: { 200: user } }, options))
    expect(named).toEqual({ User: needing(user.properties) })
  })

  test('need no second component unless they are required', async () => {
    const lenient = { ...user, properties: { ...user.properties, address }, required: ['name'] }
    expect((await describing(validate({ body: lenient, responses: { 200: lenient } }))).names).toEqual([
      'Address',
      'User',
    ])
  })

  test('split the schemas that lead to them, also in a cycle, and no others', async () => {
    const team = {
      $id: 'Team',
      ...object({ address, owner: { $id: 'Owner', ...needing({ id }) }, parent: { $ref: '#' } }),
    }
    const { named, names } = await describing(validate({ body: team, responses: { 200: team } }))
    expect(names).toEqual(['Address', 'Owner', 'OwnerInput', 'Team', 'TeamInput'])
    expect(named.TeamInput).toEqual(
      object({ address: ref('Address'), owner: ref('OwnerInput'), parent: ref('TeamInput') }),
    )
    expect(named.OwnerInput).toEqual(object({ id }))
  })

  const kind = (name, properties) => needing({ kind: { const: name }, ...properties })
  test.each([
    { name: 'another part of an allOf', body: { allOf: [needing({ id: integer, n: integer }), object({ id })] } },
    { name: 'a dependency', body: object({ id, n: integer }, { required: ['n'], dependentRequired: { n: ['id'] } }) },
    { name: 'a oneOf that they told apart', body: { oneOf: [needing({ id, n: integer }), needing({ n: integer })] } },
    { name: 'an outcome', body: { if: needing({ n: integer }), then: needing({ id }), else: false } },
    {
      name: 'a tagged branch',
      body: { oneOf: [kind('a', { id, n: integer }), kind('b', {})], discriminator: { propertyName: 'kind' } },
    },
  ])('are not required by $name', async ({ body }) => {
    const { bodies, accepts } = await describing(validate({ body }))
    expect([accepts(bodies[0], { kind: 'a', n: 1 }), accepts(bodies[0], { kind: 'a' })]).toEqual([true, false])
  })

  test('one schema that its neighbours mark differently has a component for each', async () => {
    const pair = { $id: 'Pair', type: 'object', required: ['a', 'b'] }
    const marking = (name) => validate({ body: { allOf: [pair, object({ [name]: id })] } })
    expect((await describing(marking('a'), marking('b'))).named).toEqual({
      PairInput: { type: 'object', required: ['b'] },
      PairInput2: { type: 'object', required: ['a'] },
    })
  })

  test('a mark on the items is repeated on the list, where tools look', async () => {
    const { bodies } = await describing(validate({ body: needing({ ids: list(id) }) }))
    expect(bodies).toEqual([object({ ids: list(id, { readOnly: true }) })])
  })

  test('a parameter that is left out is not listed, except in the path', async () => {
    const check = validate({ params: needing({ id }), query: needing({ id, n: integer }), headers: needing({ id }) })
    const { parameters } = openapi(
      express().get('/:id', check, () => {}),
      { info },
    ).paths['/{id}'].get
    expect(parameters).toMatchObject([
      { name: 'id', in: 'path', schema: id },
      { name: 'n', in: 'query' },
    ])
  })

  test("a compiled validator's own option counts, and another library's schema is left alone", async () => {
    const foreign = z.object({ id: z.number().readonly(), n: z.number().default(1) })
    const { bodies } = await describing(
      validate({ body: compile(user, { readOnly: 'allow' }) }),
      validate({ body: foreign }, { defaults: false, onWarning() {} }),
    )
    expect(bodies).toMatchObject([ref('User'), { required: ['id'], properties: { n: { default: 1 } } }])
  })
})

describe('a default that is not applied', () => {
  test('is left out of that part alone', async () => {
    const member = { $id: 'Member', ...object({ role, address, default: string }) }
    const spec = { query: needing({ role }), headers: needing({ role }), body: member, responses: { 200: member } }
    const { named, bodies, replies, parameters } = await describing(
      validate(spec, { defaults: { body: false, query: false } }),
      validate(spec),
    )
    expect(parameters.map(({ required, schema }) => [required, schema])).toEqual([
      [true, { enum: role.enum }],
      [false, role],
    ])
    expect([...bodies, ...replies]).toEqual(['MemberWithoutDefaults', 'Member', 'Member', 'Member'].map(ref))
    expect(named.MemberWithoutDefaults).toEqual(
      object({ role: { enum: role.enum }, address: ref('Address'), default: string }),
    )
  })
})

describe('derived schemas', () => {
  const member = { $id: 'Member', ...needing({ id, name: string, role, address }) }

  test('stand in their operations, and share what they leave as it is', async () => {
    const { names, named, bodies, replies } = await describing(
      validate({ body: partial(member), responses: { 200: member } }),
      validate({ body: pick(member, ['name']), responses: { 200: omit(member, ['role']) } }),
    )
    expect(names).toEqual(['Address', 'Member'])
    expect(named.Member.required).toEqual(member.required)
    expect(bodies[0]).toEqual(object({ id, name: string, role: { enum: role.enum }, address: ref('Address') }))
    expect(bodies[1]).toMatchObject({ required: ['name'], propertyNames: { not: { enum: ['id', 'role', 'address'] } } })
    expect(Object.keys(replies[1].properties)).toEqual(['id', 'name', 'address'])
  })

  test("never take their source's name, even when they come first", async () => {
    const tree = { $id: 'Tree', ...needing({ name: string, address, parent: { $ref: '#' } }) }
    const { named, bodies, accepts } = await describing(
      validate({ body: partial(tree, { deep: true }) }),
      validate({ body: partial({ $ref: 'Tree' }, { schemas: [tree] }) }),
      validate({ body: tree }),
    )
    expect(bodies[2]).toEqual(ref('Tree'))
    expect(named.Tree).toEqual(needing({ name: string, address: ref('Address'), parent: ref('Tree') }))
    expect(named.Address).toEqual(needing({ city: string }))
    expect(bodies.map((body) => accepts(body, { address: {} }))).toEqual([true, false, false])
    expect(bodies.map((body) => accepts(body, {}))).toEqual([true, true, false])
  })

  test('of a closed object need no list of the names that they took out', async () => {
    const { bodies } = await describing(validate({ body: pick({ ...member, additionalProperties: false }, ['name']) }))
    expect(bodies).toEqual([needing({ name: string }, { additionalProperties: false })])
  })

  test('may be given a name of their own', async () => {
    const { bodies } = await describing(validate({ body: { ...partial(member), $id: 'MemberChanges' } }))
    expect(bodies).toEqual([ref('MemberChanges')])
  })
})
