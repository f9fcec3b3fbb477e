import { validate } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import { Validator } from '@seriousme/openapi-schema-validator'
import express5 from 'express'
import express4 from 'express4'
import OlderRouter from 'router2.2'
import request from 'supertest'
import { describe, expect, test } from 'vitest'
import { expressVersions } from '../../../test/frameworks.ts'

const info = { title: 'Shop', version: '1.0.0' }
const handler = (_req, res) => res.end()
const query = (name) => validate({ query: { properties: { [name]: { type: 'string' } } } })
const route = [query('q'), handler]

/** Each operation with its parameters' names. The app must answer every one, so no path is wrong. */
async function operationsOf(app, options = {}, server = app) {
  const document = openapi(app, { info, ...options })
  expect(await new Validator().validate(document)).toEqual({ valid: true })
  const operations = []
  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, { parameters = [] }] of Object.entries(methods)) {
      await request(server)
        [method](path.replace(/\{.+?\}/g, '7'))
        .expect(200)
      operations.push([method, path, ...parameters.map(({ name }) => name)].join(' '))
    }
  }
  return operations
}

describe.each(expressVersions)('$name', ({ library: express }) => {
  const leaf = () => express.Router().get('/', route)

  test('gives full paths through mounted routers', async () => {
    const users = leaf().post('/:id/posts', route)
    const app = express()
      .use('/api/v1.0/', express.Router().use('/orgs/:org/users', users))
      .use(['/a', '/b/:from-:to'], leaf())
      .use('/file.:type', leaf())
      .use(leaf())
    expect(await operationsOf(app)).toEqual([
      'get /api/v1.0/orgs/{org}/users org q',
      'post /api/v1.0/orgs/{org}/users/{id}/posts org id q',
      'get /a q',
      'get /b/{from}-{to} from to q',
      'get /file.{type} type q',
      'get / q',
    ])
  })

  test.each([
    {
      name: 'OpenTelemetry',
      wrap: (original) => Object.assign((...given) => original(...given), { __original: original }),
    },
    {
      name: 'express-async-errors',
      wrap: (original) => Object.assign((...given) => original(...given), Object.fromEntries(Object.entries(original))),
    },
  ])('sees through the wrappers of $name', ({ wrap }) => {
    const inner = express.Router().use(query('inner')).get('/x', route)
    const router = express.Router().use('/api', query('outer'), inner)
    const plain = openapi(router, { info })
    for (const layer of [...router.stack, ...inner.stack, ...inner.stack[1].route.stack])
      layer.handle = wrap(layer.handle)
    expect(plain.paths['/api/x'].get.parameters).toHaveLength(3)
    expect(openapi(router, { info })).toEqual(plain)
  })

  test('describes an empty app, and a router alone', async () => {
    expect(await operationsOf(express())).toEqual([])
    expect(await operationsOf(leaf(), {}, express().use(leaf()))).toEqual(['get / q'])
    expect(() => openapi({}, { info })).toThrow('takes an Express app or router')
  })

  test('tells apart a name that a mount and its route share', () => {
    const check = validate({ params: { properties: { id: { type: 'integer' } } } })
    const app = express().use('/users/:id', express.Router().get('/posts/:id', check, handler))
    expect(openapi(app, { info }).paths['/users/{id2}/posts/{id}'].get.parameters).toMatchObject([
      { name: 'id2', schema: { type: 'string' } },
      { name: 'id', schema: { type: 'integer' } },
    ])
  })

  test('gives each method its own chain', async () => {
    const app = express().get('/any', query('first'), handler).all('/any', route)
    app.route('/x').all(query('all')).get(handler).put(route)
    app.use(express.Router().all('/guarded', query('guard')).get('/guarded', handler)).head('/head', route)
    expect(await operationsOf(app)).toEqual([
      'get /any first',
      ...['post', 'put', 'patch', 'delete'].map((method) => `${method} /any q`),
      'get /x all',
      'put /x all q',
      'get /guarded guard',
      'head /head q',
    ])
  })

  test('applies a validator from use() to the later routes below its path', async () => {
    const app = express()
      .get('/users/early', route)
      .use('/users', query('below'))
      .use('/users/:user', validate({ params: { properties: { user: { type: 'integer' } } } }))
      .get('/users/:id/posts', handler)
      .get('/users-list', route)
      .get(/fallback/, handler)
    expect(await operationsOf(app)).toEqual([
      'get /users/early q',
      'get /users/{id}/posts id below',
      'get /users-list q',
    ])
    expect(openapi(app, { info }).paths['/users/{id}/posts'].get.parameters[0].schema).toEqual({ type: 'integer' })
  })

  test('asks for a sub-app, and checks the answer', async () => {
    const [admin, audit, inner] = ['/users', '/log', '/deep'].map((path) => express().get(path, route))
    const app = express().use('/admin/:area', admin.use('/inner', inner), audit).use('/vendor', express())
    const mounts = { '/admin/:area': [admin, audit], '/inner': inner, '/vendor': [] }
    expect(() => openapi(app, { info })).toThrow('mounts: { "/admin/:area": subApp }')
    expect(() => openapi(app, { info, mounts: { '/wrong': admin } })).toThrow('hides a sub-app')
    expect(() => openapi(app, { info, mounts: { ...mounts, '/admin/:area': admin } })).toThrow('hides a sub-app')
    expect(await operationsOf(app, { mounts })).toEqual([
      'get /admin/{area}/users area q',
      'get /admin/{area}/inner/deep area q',
      'get /admin/{area}/log area q',
    ])
    expect(await operationsOf(inner, {}, app)).toEqual(['get /admin/{area}/inner/deep area q'])
  })

  test('sees a sub-app that a router mounts', async () => {
    const app = express().use(express.Router().use('/admin', express().get('/users', route)))
    expect(await operationsOf(app)).toEqual(['get /admin/users q'])
  })

  test('asks for the template of a regular expression', async () => {
    const app = express()
      .get(/^\/n\/(\d+)$/, route)
      .use(/^\/v[12]/, leaf())
    expect(() => openapi(app, { info })).toThrow(String.raw`paths: { "/^\\/n\\/(\\d+)$/": '/files/{name}' }`)
    const paths = { [String(/^\/n\/(\d+)$/)]: '/n/{n}', [String(/^\/v[12]/)]: ['/v1', '/v2'] }
    expect(await operationsOf(app, { paths })).toEqual(['get /n/{n} n q', 'get /v1 q', 'get /v2 q'])
    expect(await operationsOf(express().get(/x/, route), { paths: { '/x/': [] } })).toEqual([])
  })

  test('refuses a path that no URL matches', () => {
    expect(() => openapi(express().get('users', route), { info })).toThrow('cannot express the path users')
  })
})

test.each([
  [5, '/users{/:id}', ['/users', '/users/{id}']],
  [5, '/:file{.:type}', ['/{file}', '/{file}.{type}']],
  [5, '/files/*path', ['/files/{path}']],
  [5, '/{*rest}', ['/', '/{rest}']],
  [5, '/a\\:b/:"the-id"', ['/a:b/{the-id}']],
  [4, '/users/:id?', ['/users', '/users/{id}']],
  [4, '/:file.:type?', ['/{file}', '/{file}.{type}']],
  [4, '/files/*', ['/files/{wildcard}']],
  [4, '/files/:path(*)', ['/files/{path}']],
  [4, '*', ['/{wildcard}']],
  [4, '/n/:id(\\d+)', ['/n/{id}']],
])('Express %i reads %s', async (version, path, expected) => {
  const pathsOf = async (app) => (await operationsOf(app)).map((operation) => operation.split(' ')[1])
  for (const { library: express } of expressVersions.filter(({ major }) => major === version)) {
    expect(await pathsOf(express().get(path, route))).toEqual(expected)
    expect(await pathsOf(express().use(path, express.Router().get('/', route)))).toEqual(expected)
  }
})

test("Express 4's constraints are patterns, and its other expressions are refused", () => {
  const { paths } = openapi(express4().get('/:id(\\d+)', route), { info })
  expect(paths['/{id}'].get.parameters[0].schema).toEqual({ type: 'string', pattern: '^(?:\\d+)$' })
  for (const path of ['/ab?c', '/a(bc)+', '/a[0-9]']) {
    expect(() => openapi(express4().get(path, route), { info })).toThrow('cannot express')
    expect(() => openapi(express4().use(path, express4.Router().get('/', route)), { info })).toThrow('cannot express')
  }
})

test("Express 5's wildcard is text on the wire, although its schema sees a list", () => {
  const check = validate({ params: { properties: { path: { type: 'array', maxItems: 3 } } } })
  const { paths } = openapi(express5().get('/*path', check, handler), { info })
  expect(paths['/{path}'].get.parameters).toEqual([
    { name: 'path', in: 'path', required: true, description: 'It may hold slashes.', schema: { type: 'string' } },
  ])
})

describe('router 2.2, which keeps no mount paths', () => {
  const users = OlderRouter().get('/:id', route)
  const check = query('key')
  const root = OlderRouter()
    .use('/static', handler)
    .use('/plain', OlderRouter().get('/', handler))
    .use('/orgs', check)
    .use(['/orgs/:org', '/mine'], users)
    .use(OlderRouter().get('/top', route))
  const mounts = { '/orgs': check, '/orgs/:org': users, '/mine': users }

  test('asks only for those that it needs', async () => {
    expect(() => openapi(root, { info })).toThrow('hides the path at which a validator is mounted')
    expect(() => openapi(root, { info, mounts: { '/orgs': check } })).toThrow("mounts: { '/users': router }")
    expect(await operationsOf(root, { mounts }, express5().use(root))).toEqual([
      'get /orgs/{org}/{id} org id key q',
      'get /mine/{id} id q',
      'get /top q',
    ])
  })

  test.each(['/org/:org', '/orgs/7', '/orgs/:other', '/orgs/:org/more', '/orgs{/:org}'])('refuses %s', (wrong) => {
    const given = { '/orgs': check, '/mine': users, [wrong]: users }
    expect(() => openapi(root, { info, mounts: given })).toThrow('It is not, or not only, at')
  })
})
