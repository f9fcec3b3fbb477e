import multipart from '@fastify/multipart'
import koaMulter from '@koa/multer'
import fileUpload from 'express-fileupload'
import { koaBody } from 'koa-body'
import multer from 'multer'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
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
    expect(response.body.issues).toEqual([
      { in: 'body', pointer: '/photo', keyword: 'upload', params: { reason: 'tooLarge' }, message: 'is too large' },
    ])
  })
})

test.each([
  { ...expressVersions[0], create: multer },
  { ...koaVersions[0], create: koaMulter },
])('$name: a file that multer does not expect is an issue at its field', async ({ create, ...version }) => {
  const { client } = await serveForm({ ...version, setup: (app) => app.use(create().single('photo')) }, profile)
  const sending = (...names) => names.reduce((request, name) => request.attach(name, bytes, 'a.png'), client.post('/x'))
  expect(issuesOf(await sending('user[scans][]').expect(400))).toEqual(['body /user/scans upload'])
  expect(issuesOf(await sending('photo', 'photo').expect(400))).toEqual(['body /photo upload'])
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

  test.each([
    { name: 'roles', text: 'admin' },
    { name: 'roles[]', text: 'admin' },
    { name: 'address[floor]', text: 'top' },
    { name: 'tags[]', text: 'a' },
  ])('text does not ride along with a file called $name', async ({ name, text }) => {
    const { client, handled } = await serveForm(parser, profile)
    await client.post('/x').field(name, text).attach(name, bytes, 'a.png').expect(400)
    expect(handled).toEqual([])
  })

  test.each([
    { unknownKeys: 'strip', texts: [] },
    { unknownKeys: 'schema', texts: ['admin'] },
  ])('text beside a file follows unknownKeys: $unknownKeys', async ({ unknownKeys, texts }) => {
    const { client, handled } = await serveForm(parser, object({ name: string }), { unknownKeys })
    await client.post('/x').field('photo', 'admin').attach('photo', bytes, 'a.png').expect(200)
    expect(handled[0].body.photo).toEqual([...texts, expect.any(Object)])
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

  test("under 'keyValues', a cut is refused at the default limit, and warned of at another", async () => {
    const onWarning = vi.fn()
    const { client } = await serveForm(plugins[1], profile, { onWarning })
    await client.post('/x').field('name', 'é'.repeat(50)).field('age', '7').expect(200)
    await client.post('/x').field('name', 'a').attach('photo', bytes, 'a.png').expect(200)
    expect(onWarning).not.toHaveBeenCalled()
    await client.post('/x').field('name', 'a'.repeat(101))
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'GATEPOST_CUT_FIELD' }]])

    const setup = (app) => app.register(multipart, { attachFieldsToBody: 'keyValues' })
    const unlimited = await serveForm({ ...fastify5, setup }, profile)
    await unlimited.client
      .post('/x')
      .field('name', 'a'.repeat(2 ** 20))
      .expect(200)
    await unlimited.client
      .post('/x')
      .field('name', 'a'.repeat(2 ** 20 + 1))
      .expect(413)
  })

  test('without attachFieldsToBody, a route that lists multipart names the fix', async () => {
    const onWarning = vi.fn()
    const { client } = await serveForm(streaming, { content: { [MULTIPART]: profile } }, { onWarning })
    await client.post('/x').field('name', 'a').expect(415)
    expect(onWarning.mock.calls[0][0].message).toContain('attachFieldsToBody')
  })

  test('without attachFieldsToBody, any other route answers 415', async () => {
    const { client } = await serveForm(streaming, profile)
    expect(issuesOf(await client.post('/x').field('name', 'a'))).toEqual(['body  mediaType'])
  })
})

describe.each(expressVersions)('$name', (version) => {
  const { adapter, serve } = version

  test('JSON sent to an upload route is told to be a form', async () => {
    const checks = [multer().none(), adapter.validate(profile, { onWarning() {} })]
    const { client } = await serve({ checks, parsers: false })
    expect((await client.post('/x').send({})).body).toMatchObject({
      status: 415,
      detail: expect.stringContaining(MULTIPART),
    })
  })

  test('with express-fileupload, a form of files alone has no fields', async () => {
    const { client } = await serveForm(
      { ...version, setup: (app) => app.use(fileUpload()) },
      object({ n: { default: 1 } }),
    )
    expect((await client.post('/x').attach('photo', bytes, 'a.png')).body).toEqual({ n: 1 })
  })

  const png = { mimetype: { const: 'image/png' } }
  test.each([
    { schema: object(png), options: { unknownKeys: 'strip' } },
    { schema: object(png), options: { unknownKeys: 'reject' } },
    { schema: z.object({ mimetype: z.literal('image/png') }), options: {} },
  ])('an upload under extra is checked, and keeps its bytes (%#)', async ({ schema, options }) => {
    const checks = [multer().single('photo'), adapter.validate({ extra: { file: schema } }, options)]
    const { client } = await serve({ checks, handler: (req) => [...req.file.buffer] })
    expect((await client.post('/x').attach('photo', bytes, 'a.png')).body).toEqual([...bytes])
    await client.post('/x').attach('photo', bytes, 'a.txt').expect(400)
  })
})

describe.each(koaVersions)('$name, koa-body', (version) => {
  const serveWith = (options) =>
    serveForm(
      {
        ...version,
        setup: (app) => app.use(koaBody(options)),
        serve: (given) => version.serve({ ...given, parsers: false }),
      },
      profile,
      { onWarning() {} },
    )

  test('a multipart form is a 415 until the parser is told to read it', async () => {
    await (await serveWith({})).client.post('/x').field('age', '7').expect(415)
    expect((await (await serveWith({ multipart: true })).client.post('/x').field('age', '7')).body).toEqual({ age: 7 })
  })

  test("the parser's refusals are problems", async () => {
    const { client, url } = await serveWith({ multipart: true, formidable: { maxFieldsSize: 5 } })
    expect((await client.post('/x').field('name', 'a'.repeat(9))).body).toMatchObject({ status: 413 })
    expect((await post(url, { 'content-type': MULTIPART }, 'a')).body).toMatchObject({ status: 400 })
  })
})
