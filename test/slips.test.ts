// Middleware in the wrong place, which plain JavaScript does not refuse.
import { describe, expect, test } from 'vitest'
import { fastifyVersions, frameworks } from './frameworks.ts'

const query = { properties: { page: { type: 'integer' } } }
const adapters = new Map(frameworks.map(({ family, adapter }) => [family, adapter]))

describe.each(frameworks)('$name', ({ name, family, adapter, serve }) => {
  async function errorOf(middleware) {
    const { client, errors, handled } = await serve({ checks: [middleware], handler: () => ({}) })
    await client.get('/x?page=1').expect(500)
    expect(handled).toEqual([])
    return errors[0].message
  }

  test.each(['validate', 'createValidate', 'problemDetails'])('%s, not called, says so', async (name) => {
    expect(await errorOf(adapter[name])).toMatch(new RegExp(`^${name} is no .* Call it`))
  })

  async function paramWarnings(mount, path) {
    const warnings = []
    const params = { properties: { id: { type: 'integer' } } }
    const check = adapter.validate({ params }, { onWarning: ({ code }) => warnings.push(code) })
    const { client } = await serve({ handler: () => ({}), ...mount(check) })
    await client.get(path).expect(200)
    return warnings
  }

  test('params that the route names otherwise are warned of', async () => {
    const inRoute = (route) => (check) => ({ route, checks: [check] })
    expect(await paramWarnings(inRoute('/users/:userId'), '/users/x')).toEqual(['GATEPOST_UNKNOWN_PARAM'])
    expect(await paramWarnings(inRoute('/users/:id'), '/users/7')).toEqual([])
    const optional = family === 'fastify' || name.startsWith('Express 4') ? '/users/:id?' : '/users{/:id}'
    expect(await paramWarnings(inRoute(optional), '/users')).toEqual([])
  })

  test.skipIf(family === 'fastify')('params that are described before any router has run are warned of', async () => {
    const onApp = (check) => ({ route: '/users/:id', setup: (app) => app.use(check) })
    expect(await paramWarnings(onApp, '/users/x')).toEqual(['GATEPOST_UNKNOWN_PARAM'])
  })

  test.skipIf(family !== 'koa')('an extra on the context is checked, though the state has its name', async () => {
    const checks = [adapter.validate({ extra: { user: { properties: { id: { type: 'integer' } } } } })]
    const before = (ctx) => Object.assign(ctx, { state: { user: undefined }, user: { id: 'x' } })
    await (await serve({ before, checks })).client.get('/x').expect(400)
  })

  test.skipIf(family !== 'koa')('a parser that skips DELETE is warned of', async () => {
    const warnings = []
    const checks = [adapter.validate({ type: 'object' }, { onWarning: ({ message }) => warnings.push(message) })]
    await (await serve({ checks })).client.delete('/x').send({ a: 1 }).expect(415)
    expect(warnings).toEqual([expect.stringContaining('parsedMethods')])
  })

  test('a validator in the place of a schema fails at start-up', () => {
    expect(() => adapter.validate({ query: adapter.validate({ query }) })).toThrow('Put the schema here')
    expect(() => adapter.validate(adapter.validate({ query }))).toThrow('Put the schema here')
  })

  test.each([...adapters.keys()].filter((other) => other !== family))(
    'a validator for %s names the right package',
    async (other) => {
      expect(await errorOf(adapters.get(other).validate({ query }))).toContain(`@gatepost/${family}`)
    },
  )
})

describe.each(fastifyVersions)('$name', ({ library: fastify, adapter: { validate } }) => {
  const check = validate({ query })

  test.each([
    { place: 'schema', schema: check },
    { place: 'schema, not called', schema: validate },
    { place: 'schema.body', schema: { body: check } },
    { place: 'schema.querystring', schema: { querystring: check } },
    { place: 'schema.response', schema: { response: { 200: check } } },
  ])('validate as $place fails at start-up', async ({ schema }) => {
    const start = async () =>
      await fastify()
        .post('/', { schema }, () => ({}))
        .ready()
    await expect(start()).rejects.toThrow('preHandler')
  })

  test('a body that is validated before it is parsed gets a warning', async () => {
    const warnings = []
    const onRequest = validate({ type: 'object' }, { onWarning: ({ message }) => warnings.push(message) })
    await fastify()
      .post('/', { onRequest }, () => ({}))
      .inject({ method: 'POST', url: '/', payload: { a: 1 } })
    expect(warnings).toEqual([expect.stringContaining('preHandler')])
  })

  test('a validator as a plugin fails at start-up', async () => {
    await expect(fastify().register(check).ready()).rejects.toThrow('preHandler')
  })

  test('a validator as the handler says where it goes', async () => {
    expect((await fastify().get('/', check).inject('/')).json().message).toContain('preHandler')
  })
})
