import { gzipSync } from 'node:zlib'
import { bodyParser } from '@koa/bodyparser'
import { describe, expect, test, vi } from 'vitest'
import { expressVersions, fastifyVersions, frameworks, issuesOf, koaVersions, post } from './frameworks.ts'
import { boolean, integer, list, object, string } from './schemas.ts'

const JSON_TYPE = 'application/json'
const FORM_TYPE = 'application/x-www-form-urlencoded'
const named = object({ name: string }, ['name'])
const optional = { required: false, content: { [JSON_TYPE]: named } }

describe.each(frameworks)('$name', ({ family, major, library, adapter, serve }) => {
  const serveBody = (body, options = {}) => serve({ checks: [adapter.validate({ body })], ...options })

  /** Has the framework's JSON parser read another media type as well. */
  const parsingJson = (type) => (app) => {
    if (family === 'express') app.use(library.json({ type }))
    else if (family === 'koa') app.use(bodyParser({ extendTypes: { json: [type] } }))
    else app.addContentTypeParser(type, { parseAs: 'string' }, app.getDefaultJsonParser('error', 'error'))
  }

  const parsingText = (app) =>
    family !== 'fastify' && app.use(family === 'koa' ? bodyParser({ enableTypes: ['text'] }) : library.text())

  test('JSON that is labelled as a form does not pass for one without known fields', async () => {
    const { url } = await serveBody(object({ name: string }))
    const { body } = await post(url, { 'content-type': FORM_TYPE }, '{ "name": 1 }')
    expect(body).toMatchObject({ status: 415, detail: 'body must be sent as application/json' })
  })

  describe('a missing body', () => {
    test('is told from an empty object', async () => {
      const { client } = await serveBody(object({ size: { ...integer, default: 5 } }))
      expect(issuesOf(await client.post('/x'))).toEqual(['body  required'])
      expect(issuesOf(await client.get('/x'))).toEqual(['body  required'])
      expect((await client.post('/x').send({})).body.body).toEqual({ size: 5 })
    })

    test.each([{ 'content-length': '0' }, { 'transfer-encoding': 'chunked' }])(
      'is refused with %o',
      async (framing) => {
        const { url, handled } = await serveBody(object({}))
        const response = await post(url, { 'content-type': JSON_TYPE, ...framing })
        expect([response.status, handled]).toEqual([400, []])
        expect(response.body.detail).toMatch(family === 'fastify' ? /is empty/ : /body is required/)
      },
    )

    test('is undefined where it is optional, and one that is sent is checked', async () => {
      const { client, handled } = await serveBody(optional)
      expect((await client.post('/x')).body).not.toHaveProperty('body')
      expect((handled[0].request ?? handled[0]).body).toBeUndefined()
      expect(issuesOf(await client.post('/x').send({}))).toEqual(['body /name required'])
    })

    test('may be supplied by earlier middleware', async () => {
      const before = (request) => Object.assign(request.request ?? request, { body: { name: 'given' } })
      const { url } = await serveBody(named, { before })
      expect((await post(url, { 'content-type': FORM_TYPE })).body.body).toEqual({ name: 'given' })
    })
  })

  describe('media types', () => {
    test('each has its own schema', async () => {
      const { client } = await serveBody({
        content: { [JSON_TYPE]: named, [FORM_TYPE]: object({ n: integer }, ['n']) },
      })
      expect((await client.post('/x').type('form').send('n=1')).body.body).toEqual({ n: 1 })
      expect(issuesOf(await client.post('/x').type('form').send('name=a'))).toEqual(['body /n required'])
      expect(issuesOf(await client.post('/x').send({ n: 1 }))).toEqual(['body /name required'])
    })

    test('those that differ by a parameter each have their own schema', async () => {
      const { url } = await serveBody({
        content: { 'application/json; v=1': named, 'application/json; v=2': object({ n: integer }, ['n']) },
      })
      const send = (parameters) => post(url, { 'content-type': JSON_TYPE + parameters }, '{}')
      expect(issuesOf(await send('; charset=utf-8; v=1'))).toEqual(['body /name required'])
      expect(issuesOf(await send(';V="2"'))).toEqual(['body /n required'])
      for (const parameters of ['; v=3', '']) {
        expect((await send(parameters)).body.detail).toMatch(/must be sent as .*v=1.* or .*v=2/)
      }
    })

    test('one that nothing parses is answered with one that is', async () => {
      const { url } = await serveBody(named)
      const { body } = await post(url, { 'content-type': 'application/xml' }, '<a/>')
      expect(body).toMatchObject({ status: 415, detail: expect.stringContaining(JSON_TYPE) })
    })

    test("text/plain that is listed with an object's schema holds JSON", async () => {
      const { client } = await serveBody({ content: { 'text/plain': named } }, { setup: parsingText })
      const send = (text) => client.post('/x').type('text/plain;charset=UTF-8').send(text)
      expect((await send('{"name":"a"}')).body.body).toEqual({ name: 'a' })
      expect(issuesOf(await send('{"name":1}'))).toEqual(['body /name type'])
      expect(issuesOf(await send('name'))).toEqual(['body  contentMediaType'])
    })

    test('one that is not listed gets 415, with the list', async () => {
      const { client } = await serveBody(optional)
      const { status, body } = await client.post('/x').type('form').send('name=a')
      expect(status).toBe(415)
      expect(body.issues).toMatchObject([{ keyword: 'mediaType', params: { allowedMediaTypes: [JSON_TYPE] } }])
    })

    test.each(['application/json; charset=UTF-8', 'Application/JSON;v=2', 'application/json; charset="utf-8"'])(
      '%s is JSON',
      async (type) => {
        const { url } = await serveBody(optional)
        expect((await post(url, { 'content-type': type }, '{"name":"é"}')).body.body).toEqual({ name: 'é' })
      },
    )

    test('a +json type is JSON, unless it is listed itself', async () => {
      const type = 'application/merge-patch+json'
      const send = ({ url }) => post(url, { 'content-type': type }, '{"n":"1"}')
      const options = { setup: parsingJson(type) }
      const both = { content: { [JSON_TYPE]: named, [type]: object({ n: integer }) } }
      expect(issuesOf(await send(await serveBody(optional, options)))).toEqual(['body /name required'])
      expect(issuesOf(await send(await serveBody(both, options)))).toEqual(['body /n type'])
    })

    test.each([{ 'content-type': 'application/merge-patch+json' }, { 'content-type': 'text/plain' }, {}])(
      'JSON that nothing parsed gets 415, sent with %o',
      async (headers) => {
        const { url } = await serveBody({ properties: { name: string }, required: ['name'] })
        expect((await post(url, headers, '{"name":1}')).status).toBe(415)
      },
    )

    test('plain text is checked as a string', async () => {
      const { client } = await serveBody({ anyOf: [{ ...string, maxLength: 3 }, named] }, { setup: parsingText })
      expect((await client.post('/x').type('text').send('abc')).body.body).toBe('abc')
      expect(issuesOf(await client.post('/x').type('text').send('abcd'))).toEqual(['body  maxLength'])
    })
  })

  describe('a form', () => {
    test('is decoded like a query', async () => {
      const lines = list(object({ sku: string, count: { ...integer, default: 1 } }))
      const { client } = await serveBody(object({ lines, sizes: list(integer), gift: boolean, age: integer }))
      const form = 'lines[0][sku]=a&lines[1][sku]=b&lines[1][count]=3&sizes=4&gift=on&age='
      expect((await client.post('/x').type('form').send(form)).body.body).toEqual({
        lines: [
          { sku: 'a', count: 1 },
          { sku: 'b', count: 3 },
        ],
        sizes: [4],
        gift: true,
      })
    })

    test('with nothing ticked is empty', async () => {
      const { url } = await serveBody(object({ news: { ...boolean, default: false } }))
      expect((await post(url, { 'content-type': FORM_TYPE }, '')).body.body).toEqual({ news: false })
    })

    test.each([
      { form: 'a=hi&a.dir=ltr', fields: { a: 'hi', 'a.dir': 'ltr' } },
      { form: 'b.c=hi&b.c.dir=ltr', fields: { 'b.c': 'hi', 'b.c.dir': 'ltr' } },
    ])("may have the direction that a browser's dirname adds: $form", async ({ form, fields }) => {
      const { client } = await serveBody(object({ a: string, 'b.c': string }))
      expect((await client.post('/x').type('form').send(form)).body.body).toEqual(fields)
    })

    test('says how to send a plus sign, where that would have helped', async () => {
      const { client } = await serveBody(object({ at: { ...string, format: 'date-time' }, n: integer }))
      const { body } = await client.post('/x').type('form').send('at=2026-01-02T03:04:05+02:00&n=1+1')
      expect(body.issues.map(({ pointer, message }) => [pointer, message.includes('%2B')])).toEqual([
        ['/at', true],
        ['/n', false],
      ])
      expect(JSON.stringify(body)).not.toContain('03:04')
    })

    test('keeps the names that the schema declares with dots or brackets', async () => {
      const { client } = await serveBody(object({ 'user.age': integer, 'page[size]': integer }))
      const response = await client.post('/x').type('form').send('user.age=7&page[size]=2')
      expect(response.body.body).toEqual({ 'user.age': 7, 'page[size]': 2 })
    })
  })

  describe('charsets', () => {
    const payloads = { [JSON_TYPE]: '{"name":"Zoë"}', [FORM_TYPE]: 'name=Zoë' }

    describe.each(Object.entries(payloads))('%s', (type, text) => {
      test('a byte-order mark is skipped', async () => {
        const { url } = await serveBody(named)
        expect((await post(url, { 'content-type': type }, `\uFEFF${text}`)).body.body).toEqual({ name: 'Zoë' })
      })

      test.each([
        ['labelled Latin-1', '; charset=iso-8859-1', Buffer.from(text, 'latin1')],
        ['labelled UTF-16', '; charset=utf-16le', Buffer.from(text, 'utf16le')],
        ['UTF-16 with a mark', '', Buffer.from(`\uFEFF${text}`, 'utf16le')],
        ['bare UTF-16', '', Buffer.from(text.replace('ë', 'e'), 'utf16le')],
      ])('%s is read rightly, or refused by name', async (_name, label, bytes) => {
        const { url } = await serveBody(object({ name: string }))
        const { status, body } = await post(url, { 'content-type': type + label }, bytes)
        if (status === 200) expect(body.body).toEqual({ name: 'Zoë' })
        else expect(`${status} ${body.detail}`).toMatch(/^4(00|15) .*UTF-8/)
      })
    })

    test('escapes in a labelled Latin-1 form are read rightly, or refused by name', async () => {
      const { url } = await serveBody(named)
      const { body } = await post(url, { 'content-type': `${FORM_TYPE}; charset=iso-8859-1` }, 'name=Zo%EB')
      expect(body.body?.name ?? body.detail).toMatch(/^Zoë$|UTF-8/)
    })

    test('a replacement character that was really sent is kept', async () => {
      const { client } = await serveBody(named)
      expect((await client.post('/x').send({ name: '\uFFFD' })).body.body).toEqual({ name: '\uFFFD' })
    })

    test('Latin-1 without a label is refused by name', async () => {
      const { url } = await serveBody(named)
      const { body } = await post(url, { 'content-type': JSON_TYPE }, Buffer.from(payloads[JSON_TYPE], 'latin1'))
      expect(`${body.status} ${body.detail}`).toMatch(/^4(00|15) .*UTF-8/)
    })

    test('a replacement character is kept beside what middleware and defaults have added', async () => {
      const before = (request) => void Object.assign((request.request ?? request).body, { tenant: 'a' })
      const send = ({ client }) => client.post('/x').send({ name: '\uFFFD'.repeat(4) })
      await send(await serveBody(named, { before })).expect(200)
      const checks = [adapter.validate(object({ n: { default: 1 } })), adapter.validate(named)]
      await send(await serve({ checks })).expect(200)
    })

    test('an ASCII form that is labelled Latin-1 may hold a URL with escapes', async () => {
      const { url } = await serveBody(named)
      const name = 'https://example.com/caf%C3%A9?off=50%'
      const text = new URLSearchParams({ name }).toString()
      const { body } = await post(url, { 'content-type': `${FORM_TYPE}; charset=ISO-8859-1` }, text)
      // Express 4's parser refuses the label itself.
      expect(body.body?.name ?? body.status).toBe(family === 'express' && major === 4 ? 415 : name)
    })
  })
})

describe.each([...expressVersions, ...koaVersions])('$name', ({ family, adapter, serve }) => {
  test('a forgotten parser is a 415, and one warning that names the fix', async () => {
    const onWarning = vi.fn()
    const { client, handled } = await serve({ checks: [adapter.validate(named, { onWarning })], parsers: false })
    await client.post('/x').send({ name: 'a' }).expect(415)
    await client.post('/x').send({ name: 'a' }).expect(415)
    const fix = expect.stringContaining(family === 'express' ? 'express.json()' : '@koa/bodyparser')
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'GATEPOST_MISSING_PARSER', part: 'body', message: fix }]])
    expect(issuesOf(await client.post('/x'))).toEqual(['body  required'])
    expect(handled).toEqual([])
  })

  test('a compressed body is checked, and a broken one is a problem', async () => {
    const { url } = await serve({ checks: [adapter.validate(named)] })
    const send = (coding, bytes) => post(url, { 'content-type': JSON_TYPE, 'content-encoding': coding }, bytes)
    expect(issuesOf(await send('gzip', gzipSync('{}')))).toEqual(['body /name required'])
    expect((await send('gzip', '{"name":"a"}')).body).toMatchObject({ status: 400 })
    expect((await send('br', '{"name":"a"}')).body.status).toBeOneOf([400, 415])
    expect((await send('rot13', '{}')).body).toMatchObject({ status: 415 })
  })
})

describe.each(expressVersions)('$name', ({ library, adapter, serve }) => {
  test('raw bytes do not pass for an object', async () => {
    const setup = (app) => app.use(library.raw())
    const { url } = await serve({ checks: [adapter.validate(object({ name: string }))], setup })
    expect((await post(url, { 'content-type': 'application/octet-stream' }, 'abc')).status).toBe(415)
  })
})

describe.each(koaVersions)('$name', ({ adapter, serve }) => {
  test.each([
    [JSON_TYPE, '{ "name": "Zoë" }'],
    [FORM_TYPE, 'name=Zoë'],
  ])('bytes that are not UTF-8 are refused by name in %s', async (type, text) => {
    const { url } = await serve({ checks: [adapter.validate(named)] })
    const { body } = await post(url, { 'content-type': type }, Buffer.from(text, 'latin1'))
    expect(body).toMatchObject({ status: 415, detail: expect.stringContaining('UTF-8') })
  })

  test('the body of a DELETE is refused until the parser is told to read it', async () => {
    const checks = [adapter.validate(optional)]
    const setup = (app) => app.use(bodyParser({ parsedMethods: ['DELETE'] }))
    const send = ({ client }) => client.delete('/x').send({ name: 'a' })
    expect((await send(await serve({ checks }))).status).toBe(415)
    expect((await send(await serve({ checks, setup }))).body.body).toEqual({ name: 'a' })
  })
})

describe.each(fastifyVersions)('$name', ({ adapter, serve }) => {
  test.each(['null', '0', 'false', '""'])('the JSON %s is a body', async (text) => {
    const { url } = await serve({ checks: [adapter.validate({ body: { const: JSON.parse(text) } })] })
    expect((await post(url, { 'content-type': JSON_TYPE }, text)).body.body).toBe(JSON.parse(text))
  })
})
