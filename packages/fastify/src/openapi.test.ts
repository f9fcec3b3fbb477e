import { validate } from '@gatepost/fastify'
import { openapi } from '@gatepost/fastify/openapi'
import { Validator } from '@seriousme/openapi-schema-validator'
import { describe, expect, test } from 'vitest'
import { fastifyVersions } from '../../../test/frameworks.ts'

const info = { title: 'Shop', version: '1.0.0' }
const handler = async () => 'ok'
const query = (name) => validate({ query: { properties: { [name]: { type: 'string' } } } })
const checked = { preHandler: query('q') }

describe.each(fastifyVersions)('$name', ({ library: Fastify }) => {
  async function served(addRoutes) {
    const app = Fastify()
    await app.register(openapi, { info })
    app.get('/openapi.json', () => app.openapi())
    addRoutes(app)
    return { app, document: (await app.inject('/openapi.json')).json() }
  }

  /** Each operation with its parameters' names. The app must answer every one, so no path is wrong. */
  async function operationsOf(addRoutes) {
    const { app, document } = await served(addRoutes)
    expect(await new Validator().validate(document)).toEqual({ valid: true })
    const operations = []
    for (const [path, methods] of Object.entries(document.paths)) {
      for (const [method, { parameters }] of Object.entries(methods)) {
        expect((await app.inject({ method, url: path.replace(/\{.+?\}/g, '7') })).statusCode).toBe(200)
        operations.push(`${method} ${path} ${parameters.map(({ name }) => name)}`)
      }
    }
    return operations
  }

  test('gives full paths through prefixes, without the automatic HEAD routes', async () => {
    const users = async (scope) => {
      scope.get('/', checked, handler)
      scope.route({ method: ['GET', 'PUT'], url: '/:id', ...checked, handler })
      scope.head('/count', checked, handler)
    }
    const orgs = async (scope) => scope.register(users, { prefix: '/users' })
    expect(await operationsOf((app) => app.register(orgs, { prefix: '/orgs/:org' }))).toEqual([
      'get /orgs/{org}/users org,q',
      'get /orgs/{org}/users/{id} org,id,q',
      'put /orgs/{org}/users/{id} org,id,q',
      'head /orgs/{org}/users/count org,q',
    ])
  })

  test.each([
    ['/users/:id?', ['get /users q', 'get /users/{id} id,q']],
    ['/files/*', ['get /files/{wildcard} wildcard,q']],
    ['*', ['get /{wildcard} wildcard,q']],
    ['/near/:lat-:lng/:file.png', ['get /near/{lat}-{lng}/{file}.png lat,lng,file,q']],
    ['/at/:hour(^(\\d|1\\d)$)h', ['get /at/{hour}h hour,q']],
    ['/name::verb', ['get /name:verb q']],
  ])('reads %s', async (url, expected) => {
    expect(await operationsOf((app) => app.get(url, checked, handler))).toEqual(expected)
  })

  test('a constraint is a pattern', async () => {
    const { document } = await served((app) => app.get('/:id(^\\d+$)', checked, handler))
    expect(document.paths['/{id}'].get.parameters[0].schema).toEqual({ type: 'string', pattern: '^(?:\\d+)$' })
  })

  test('all() is the everyday methods', async () => {
    const operations = await operationsOf((app) => app.all('/a', checked, handler))
    expect(operations).toEqual(['get /a q', 'post /a q', 'put /a q', 'patch /a q', 'delete /a q'])
  })

  test("finds validators among a route's hooks and its scope's", async () => {
    const operations = await operationsOf((app) => {
      app.get('/outside', { onRequest: query('early'), preHandler: [async () => {}, query('a'), query('b')] }, handler)
      app.register(async (scope) => {
        scope.register(async (inner) => void inner.get('/inner', checked, handler))
        scope.addHook('preHandler', query('scope'))
      })
    })
    expect(operations).toEqual(['get /outside early,a,b', 'get /inner scope,q'])
  })

  test('refuses to miss the routes that came before it', async () => {
    const app = Fastify()
    app.register(openapi, { info })
    app.get('/missed', checked, handler)
    await expect(app.ready()).rejects.toThrow('await app.register(openapi, options)')
  })
})
