import multipart from '@fastify/multipart'
import koaMulter from '@koa/multer'
import multer from 'multer'
import { describe, expect, test } from 'vitest'
import { expressVersions, fastifyVersions, issuesOf, koaVersions, post } from './frameworks.ts'
import { boolean, closed, integer, list, object, string } from './schemas.ts'

const MULTIPART = 'multipart/form-data'
const bytes = Buffer.from([0, 255, 13, 10])
const limits = { fileSize: 100, fieldSize: 100 }
const profile = closed({ name: string, age: integer, tags: list(string), address: object({ floor: integer }) })

const withMulter = (create, holder) => (version) => ({
  ...version,
  setup: (app) => app.use(create({ limits }).any()),
  photo: (request) => holder(request).files[0].buffer,
})

// The installed major version of the plugin asks for Fastify 5.
const [fastify5] = fastifyVersions
const withPlugin = (attachFieldsToBody, photo) => ({
  ...fastify5,
  name: `${fastify5.name}, attachFieldsToBody: ${attachFieldsToBody}`,
  setup: (app) => app.register(multipart, { attachFieldsToBody, limits }),
  photo,
})
const plugins = [
  withPlugin(true, ({ body }) => body.photo.toBuffer()),
  withPlugin('keyValues', ({ body }) => body.photo),
]

const parsers = [
  ...expressVersions.map(withMulter(multer, (req) => req)),
  ...koaVersions.map(withMulter(koaMulter, (ctx) => ctx.request)),
  ...plugins,
]

async function serveForm({ adapter, serve, setup }, body, options = {}) {
  const check = adapter.validate({ body }, options)
  return serve({ setup, checks: [check], handler: (request) => ({ ...check.read(request).body, photo: undefined }) })
}

describe.each(parsers)('$name', (parser) => {
  test('text fields are decoded and checked', async () => {
    const { client } = await serveForm(parser, profile)
    const good = await client.post('/x').field({ name: 'Zoë', age: '7', tags: ['a', 'b'], 'address[floor]': '2' })
    expect(good.body).toEqual({ name: 'Zoë', age: 7, tags: ['a', 'b'], address: { floor: 2 } })
    const bad = await client.post('/x').field({ age: 'old', nmae: 'a' })
    expect(issuesOf(bad).sort()).toEqual(['body /age type', 'body /nmae additionalProperties'])
  })

  test.each(['schema', 'strip', 'reject'])('a file is left alone with unknownKeys: %s', async (unknownKeys) => {
    const { client, handled } = await serveForm(parser, profile, { unknownKeys })
    expect((await client.post('/x').field('age', '7').attach('photo', bytes, 'a.png')).body).toEqual({ age: 7 })
    expect(await parser.photo(handled[0])).toEqual(bytes)
  })

  test('a form with only a file, or with nothing, has no fields', async () => {
    const { client, url } = await serveForm(parser, object({ gift: { ...boolean, default: false } }))
    expect((await client.post('/x').attach('photo', bytes, 'a.png')).body).toEqual({ gift: false })
    const empty = await post(url, { 'content-type': `${MULTIPART}; boundary=b` }, '--b--\r\n')
    expect(empty.body).toEqual({ gift: false })
  })

  test.each(['name', 'tags', 'address'])('a file does not pass for the field %s', async (field) => {
    const { client, handled } = await serveForm(parser, { ...profile, required: [field] })
    const response = await client.post('/x').attach(field, bytes, 'a.png')
    expect([response.status, handled]).toEqual([400, []])
  })

  test('an enormous index is one item', async () => {
    const { client } = await serveForm(parser, profile)
    expect((await client.post('/x').field('tags[4294967294]', 'a')).body).toEqual({ tags: ['a'] })
  })

  test.each([
    ['no boundary', MULTIPART, 'canary'],
    ['no end', `${MULTIPART}; boundary=b`, '--b\r\nContent-Disposition: form-data; name="name"\r\n\r\ncanary'],
    [
      'half a file',
      `${MULTIPART}; boundary=b`,
      '--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\nca',
    ],
    ['an endless boundary', `${MULTIPART}; boundary=${'b'.repeat(300)}`, 'canary'],
  ])('a form with %s is a problem', async (_name, type, text) => {
    const { url, handled } = await serveForm(parser, profile)
    const { body } = await post(url, { 'content-type': type }, text)
    expect(body).toMatchObject({ status: 400, detail: 'The request body is malformed.' })
    expect(handled).toEqual([])
  })

  test('a file over the limit is a problem', async () => {
    const { client } = await serveForm(parser, profile)
    const response = await client.post('/x').attach('photo', Buffer.alloc(200), 'a.png')
    expect([response.status, response.type]).toEqual([413, 'application/problem+json'])
  })
})

describe.each(plugins)('$name', (parser) => {
  test.each([
    ['beside text', object({ photo: list(string) })],
    ['without a type', object({ photo: { format: 'email' } })],
    ['a map of text', { type: 'object', additionalProperties: string }],
    ['a pattern of names', { type: 'object', patternProperties: { '^ph': string } }],
    ['the fields left over', { type: 'object', unevaluatedProperties: string }],
  ])('a file does not pass for text: %s', async (_name, schema) => {
    const { client, handled } = await serveForm(parser, schema)
    const response = await client.post('/x').field('photo', 'a').attach('photo', bytes, 'a.png')
    expect([response.status, handled]).toEqual([400, []])
  })

  test("a keyword of the app's own may check a file", async () => {
    const keywords = [
      {
        keyword: 'text',
        validate: async (_schema, file) => !(await parser.photo({ body: { photo: file } })).includes(0),
        async: true,
      },
    ]
    const { client } = await serveForm(parser, object({ photo: { text: true } }), { keywords })
    expect(issuesOf(await client.post('/x').attach('photo', bytes, 'a.png'))).toEqual(['body /photo text'])
    await client.post('/x').attach('photo', Buffer.from('a'), 'a.txt').expect(200)
  })

  test('a schema may ask for a file', async () => {
    const { client, handled } = await serveForm(parser, closed({ photo: {} }, ['photo']))
    expect(issuesOf(await client.post('/x').attach('other', bytes, 'a.png'))).toEqual(['body /photo required'])
    await client.post('/x').attach('photo', bytes, 'a.png').expect(200)
    expect(await parser.photo(handled[0])).toEqual(bytes)
  })
})

describe(fastify5.name, () => {
  const streaming = { ...fastify5, setup: (app) => app.register(multipart) }

  test('a field that the plugin cut short is refused', async () => {
    const { client } = await serveForm(plugins[0], profile)
    expect((await client.post('/x').field('name', 'a'.repeat(200))).body).toMatchObject({ status: 413 })
  })

  test('without attachFieldsToBody, a route that lists multipart names the fix', async () => {
    const { client, errors } = await serveForm(streaming, { content: { [MULTIPART]: profile } })
    await client.post('/x').field('name', 'a').expect(500)
    expect(errors[0].message).toContain('attachFieldsToBody')
  })

  test('without attachFieldsToBody, any other route answers 415', async () => {
    const { client } = await serveForm(streaming, profile)
    expect(issuesOf(await client.post('/x').field('name', 'a'))).toEqual(['body  mediaType'])
  })
})
