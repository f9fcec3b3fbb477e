import { buffer } from 'node:stream/consumers'
import multipart from '@fastify/multipart'
import koaMulter from '@koa/multer'
import fileUpload from 'express-fileupload'
import multer from 'multer'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { cases, FILE, file } from './file-cases.ts'
import {
  attaching,
  emptyInput,
  express,
  fastify,
  inMemory,
  jsonBlob,
  keyValues,
  koa,
  parsers,
  postForm,
  sentFile,
  withPlugin,
} from './file-parsers.ts'
import { frameworks, issuesOf, post } from './frameworks.ts'
import { closed, integer, list, object, string } from './schemas.ts'

const engines = ['interpreter', 'generated']
const png = sentFile()
const photo = object({ photo: { ...file, maxLength: 5 } }, ['photo'])

async function serveBody({ adapter, serve, setup }, body, options = {}, more = {}) {
  const onWarning = vi.fn()
  const check = adapter.validate({ body }, { onWarning, ...options })
  const app = await serve({
    setup,
    checks: [check],
    handler: (request) => ({ body: marked(check.read(request).body) }),
    ...more,
  })
  return { ...app, check, warnings: () => onWarning.mock.calls.map(([{ code }]) => code) }
}

function marked(value) {
  if (typeof value !== 'object' || value === null) return value
  if (Buffer.isBuffer(value) || value.toBuffer) return FILE
  if (value instanceof File) return `${value.name} ${value.type} ${value.size}`
  return Array.isArray(value)
    ? value.map(marked)
    : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, marked(each)]))
}

const withoutFiles = (body) =>
  JSON.parse(JSON.stringify(body, (_, value) => ([value].flat()[0] === FILE ? undefined : value)))

const worded = ({ body }) => body.issues?.map(({ pointer, keyword, message }) => `${pointer} ${keyword}: ${message}`)

describe.each(parsers)('$name', (parser) => {
  const fitting = cases.filter(
    ({ needsType, needsBytes }) => !(needsType && parser.hidesType) && !(needsBytes && !parser.keepsBytes),
  )

  test.each(fitting)('$name', async ({ schema, options, requests }) => {
    for (const engine of engines) {
      const { url } = await serveBody(parser, schema, { ...options, engine })
      for (const { parts, body, issues } of requests) {
        const response = await postForm(url, parts)
        expect(
          { status: response.status, issues: worded(response), body: response.body.body },
          `${engine} ${JSON.stringify(parts)}`,
        ).toEqual({
          status: issues ? 400 : 200,
          issues,
          body: issues || parser.isInBody ? body : withoutFiles(body),
        })
      }
    }
  })

  test.skipIf(parser.keepsBytes)('a JSON part whose bytes were not kept is an issue', async () => {
    const { url } = await serveBody(parser, object({ meta: object({ n: integer }) }))
    expect(worded(await postForm(url, [['meta', jsonBlob({ n: 1 })]]))).toEqual([
      '/meta contentMediaType: must be sent as JSON in a text field, not as a file',
    ])
  })

  test.skipIf(parser.hidesType)("Zod's own schema is given a File", async () => {
    const { url } = await serveBody(
      parser,
      z.object({ n: z.number(), photo: z.array(z.file().max(5).mime('image/png')).nullable() }),
    )
    const send = (part) => postForm(url, Object.entries({ n: '1', photo: part }))
    expect((await send(png)).body.body).toEqual({ n: 1, photo: ['a.png image/png 3'] })
    expect(issuesOf(await send(sentFile('abcdef')))).toEqual(['body /photo/0 standardSchema'])
    expect(issuesOf(await send(sentFile('abc', 'image/gif')))).toEqual(['body /photo/0 standardSchema'])
  })

  test.each([
    { name: 'an open object', make: object },
    { name: 'a closed one', make: closed },
  ])('a file that was taken out of $name is refused', async ({ make }) => {
    const { omit, pick } = parser.adapter
    const source = make({ title: string, photo: file, scans: list(file), user: object({ avatar: file }) })
    for (const derived of [pick(source, ['title']), omit(source, ['photo', 'scans', 'user'])]) {
      const { url } = await serveBody(parser, derived)
      for (const name of ['photo', 'scans[]', 'user[avatar]']) {
        const { body } = await postForm(url, [
          ['title', 'a'],
          [name, png],
        ])
        expect(body.issues?.map(({ pointer }) => pointer)).toContain(`/${name.split('[')[0]}`)
      }
      expect(
        (
          await postForm(url, [
            ['title', 'a'],
            ['photo', emptyInput],
          ])
        ).status,
      ).toBe(200)
    }
  })

  test('two validators both see the files', async () => {
    const { adapter, serve, setup, isInBody } = parser
    const checks = [
      object({ n: integer, photo: list(file) }),
      object({ photo: list({ ...file, maxLength: 5 }) }, ['photo']),
    ].map((body) => adapter.validate({ body }))
    const { url } = await serve({ setup, checks, handler: (request) => marked((request.request ?? request).body) })
    expect((await postForm(url, Object.entries({ n: '1', photo: png }))).body).toEqual({
      n: 1,
      photo: isInBody ? [FILE] : undefined,
    })
    expect(issuesOf(await postForm(url, [['photo', sentFile('abcdef')]]))).toEqual(['body /photo/0 maxLength'])
  })

  test('a schema without files leaves them to the handler', async () => {
    const { url, warnings } = await serveBody(parser, closed({ n: integer }), { unknownKeys: 'reject' })
    expect((await postForm(url, Object.entries({ n: '1', photo: png, data: jsonBlob({}) }))).status).toBe(200)
    expect(warnings()).toEqual([])
  })
})

describe.each([
  { ...express, create: multer, holder: (req) => req },
  { ...koa, create: koaMulter, holder: (ctx) => ctx.request },
])('$name, each method of multer', ({ create, holder, ...version }) => {
  const serveWith = (upload) => serveBody({ ...version, setup: (app) => app.use(upload) }, photo)

  test.each([
    { method: 'single', given: 'photo', find: (request) => request.file },
    { method: 'array', given: 'photo', find: (request) => request.files[0] },
    { method: 'fields', given: [{ name: 'photo' }], find: (request) => request.files.photo[0] },
  ])('$method', async ({ method, given, find }) => {
    const { url, handled } = await serveWith(create()[method](given))
    expect((await postForm(url, [['photo', png]])).body).toEqual({ body: {} })
    expect(find(holder(handled[0])).buffer.toString()).toBe('abc')
    expect(issuesOf(await postForm(url, [['photo', sentFile('abcdef')]]))).toEqual(['body /photo maxLength'])
    expect(issuesOf(await postForm(url, []))).toEqual(['body /photo required'])
  })

  test('none', async () => {
    const { url } = await serveWith(create().none())
    expect(issuesOf(await postForm(url, [['a', 'b']]))).toEqual(['body /photo required'])
  })

  test('a storage engine that gives no size fails closed', async () => {
    const storage = { _handleFile: (_req, { stream }, done) => stream.resume().on('end', () => done(null, {})) }
    const { url, warnings } = await serveWith(create({ storage }).any())
    expect([(await postForm(url, [['photo', png]])).status, warnings()]).toEqual([500, ['GATEPOST_UNCHECKED_FILE']])
  })
})

describe.each([
  { ...express, setup: (app) => app.use(fileUpload({ limits: { fileSize: 8 } })) },
  withPlugin('no error at the limit', { attachFieldsToBody: true, throwFileSizeLimit: false, limits: { fileSize: 8 } }),
])('$name, a file that was cut short', (parser) => {
  test.each([
    { schema: file, issue: '/photo maxLength: must be a file of less than 8 bytes' },
    { schema: list({ ...file, maxLength: 20 }), issue: '/photo/0 maxLength: must be a file of less than 8 bytes' },
    { schema: { ...file, maxLength: 5 }, issue: '/photo maxLength: must be a file of at most 5 bytes' },
  ])('$issue', async ({ schema, issue }) => {
    const { url } = await serveBody(parser, object({ photo: schema }))
    expect(worded(await postForm(url, [['photo', sentFile('a'.repeat(30))]]))).toEqual([issue])
  })
})

describe('set-ups that hide files', () => {
  test.each([express, koa, withPlugin('streams', {})])('$name without a parser', async (version) => {
    const { url, warnings } = await serveBody(version, object({ photo: file }))
    expect([(await postForm(url, [['photo', png]])).status, warnings()]).toEqual([415, ['GATEPOST_MISSING_PARSER']])
  })

  test("'keyValues' has no type to check", async () => {
    const { url, warnings } = await serveBody(keyValues, object({ photo: { contentMediaType: 'image/png' } }))
    expect([(await postForm(url, [['photo', png]])).status, warnings()]).toEqual([500, ['GATEPOST_UNCHECKED_FILE']])
  })

  test("under 'keyValues', onFile keeps a file out of the body", async () => {
    const parser = withPlugin('', { attachFieldsToBody: 'keyValues', onFile: (part) => part.file.toArray() })
    const { url, warnings } = await serveBody(parser, object({ photo: file }))
    await postForm(url, [['note', 'a']])
    expect(warnings()).toEqual([])
    await postForm(url, [['photo', png]])
    expect(warnings()).toEqual(['GATEPOST_UNCHECKED_FILE'])
  })

  test('files that an earlier hook saved are checked', async () => {
    const parser = { ...fastify, setup: (app) => app.register(multipart) }
    const { url } = await serveBody(parser, photo, {}, { before: (request) => request.saveRequestFiles() })
    expect((await postForm(url, [['photo', png]])).status).toBe(200)
    expect(issuesOf(await postForm(url, [['photo', sentFile('abcdef')]]))).toEqual(['body /photo maxLength'])
  })

  test('a stripped file stays with multer, and is warned of', async () => {
    const { url, warnings, handled } = await serveBody(inMemory, photo, { unknownKeys: 'strip' })
    await postForm(url, [['photo', png]])
    expect(warnings()).toEqual([])
    await postForm(url, Object.entries({ photo: png, other: png }))
    expect([handled[1].files.length, warnings()]).toEqual([2, ['GATEPOST_UNCHECKED_FILE']])
  })

  test('a form without its enctype sends no file, and JSON text for one is warned of', async () => {
    const { client, warnings } = await serveBody(inMemory, photo)
    expect(issuesOf(await client.post('/x').type('form').send('photo=a.png'))).toEqual(['body /photo type'])
    await client.post('/x').send({ photo: 'a' }).expect(200)
    expect(warnings()).toEqual(['GATEPOST_UNCHECKED_FILE'])
  })

  test('a JSON field cannot pose as a file', async () => {
    const { client } = await serveBody(attaching, photo)
    const forged = JSON.stringify({ type: 'file', fieldname: 'photo', mimetype: 'image/png', size: 1 })
    const response = await client.post('/x').field('photo', forged, { contentType: 'application/json' })
    expect(issuesOf(response)).toEqual(['body /photo type'])
  })

  test("middleware may copy multer's file into the body", async () => {
    const before = (req) => Object.assign(req.body, { photo: req.files[0] })
    const { url, handled } = await serveBody(inMemory, photo, {}, { before })
    await postForm(url, [['photo', png]])
    expect(handled[0].body.photo).toBe(handled[0].files[0])
  })
})

describe.each(engines)("a keyword of the app's own, %s", (engine) => {
  const starts = (start, { buffer }) => buffer.toString().startsWith(start)
  test.each([
    { name: 'without a type', definition: { validate: starts } },
    { name: 'for objects', definition: { type: 'object', validate: starts } },
    { name: 'async', definition: { validate: async (start, sent) => starts(start, sent) } },
  ])("is given the parser's file: $name", async ({ definition }) => {
    const keywords = [{ keyword: 'starts', ...definition }]
    const { url } = await serveBody(inMemory, object({ photo: { ...file, starts: 'a' } }), { keywords, engine })
    expect((await postForm(url, [['photo', png]])).body).toEqual({ body: {} })
    expect(issuesOf(await postForm(url, [['photo', sentFile('xyz')]]))).toEqual(['body /photo starts'])
  })
})

const image = { ...file, contentMediaType: 'image/*', maxLength: 5 }
const parsing =
  (...parser) =>
  (app) =>
    app.addContentTypeParser('*', ...parser)
const rawSetUps = {
  express: ({ library }) => [
    { mode: 'express.raw', setup: (app) => app.use(library.raw({ type: () => true })), read: (req) => req.body },
    { mode: 'unread', read: (req) => buffer(req), isStream: true },
  ],
  koa: () => [{ mode: 'unread', read: (ctx) => buffer(ctx.req), isStream: true }],
  fastify: () => [
    { mode: 'buffer', setup: parsing({ parseAs: 'buffer' }, async (_, bytes) => bytes), read: ({ body }) => body },
    {
      mode: 'stream',
      setup: parsing((_, stream, done) => done(null, stream)),
      read: ({ body }) => buffer(body),
      isStream: true,
    },
    { mode: 'unread', setup: parsing((_, __, done) => done(null)), read: ({ raw }) => buffer(raw), isStream: true },
  ],
}
const rawParsers = frameworks
  .filter(({ isOldest }) => !isOldest)
  .flatMap((version) => rawSetUps[version.family](version).map((each) => ({ ...version, ...each })))

describe.each(rawParsers)('$name, a whole body, $mode', (parser) => {
  const handler = async (request) => ({ text: String(await parser.read(request)) })
  const send = (url, type, text) => post(url, { 'content-type': type, 'content-length': Buffer.byteLength(text) }, text)

  test.each(engines)('%s', async (engine) => {
    const { url, warnings } = await serveBody(parser, image, { engine }, { handler })
    expect((await send(url, 'image/png', 'abc')).body).toEqual({ text: 'abc' })
    expect(worded(await send(url, 'image/png', 'ééé'))).toEqual([' maxLength: must be a file of at most 5 bytes'])
    expect(worded(await send(url, 'application/pdf', 'abc'))).toEqual([
      ' contentMediaType: must be a file of type image/*',
    ])
    expect(issuesOf(await send(url, 'text/plain', 'abc'))).toEqual(['body  contentMediaType'])
    expect(issuesOf(await send(url, 'image/png', ''))).toEqual(['body  required'])
    expect((await send(url, 'application/json', '{}')).status).toBe(400)
    expect(warnings()).toEqual([])
  })

  test('of unknown length', async () => {
    const chunked = { 'content-type': 'image/png', 'transfer-encoding': 'chunked' }
    const limited = await serveBody(parser, image, {}, { handler })
    expect((await post(limited.url, chunked, 'abc')).status).toBe(parser.isStream ? 400 : 200)
    const open = await serveBody(parser, { content: { 'image/png': file } }, {}, { handler })
    expect((await post(open.url, chunked, 'abc')).body).toEqual({ text: 'abc' })
  })
})

test('a body that something else has consumed is no file', async () => {
  const { url } = await serveBody(koa, file, {}, { before: (ctx) => buffer(ctx.req) })
  expect(issuesOf(await post(url, { 'content-type': 'image/png' }, 'abc'))).toEqual(['body  type'])
})

test('a binary string in JSON is text', async () => {
  const body = { content: { 'application/json': object({ photo: { ...string, format: 'binary', maxLength: 3 } }) } }
  const { client, warnings } = await serveBody(express, body)
  expect([(await client.post('/x').send({ photo: 'ééé' })).body, warnings()]).toEqual([{ body: { photo: 'ééé' } }, []])
})
