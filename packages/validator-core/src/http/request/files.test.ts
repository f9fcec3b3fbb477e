import { compile, compileRequest } from '@gatepost/validator-core'
import { precompile } from '@gatepost/validator-core/build'
import { fromPrecompiled } from '@gatepost/validator-core/precompiled'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'

const file = { type: 'string', format: 'binary' }
const formOf = (photo, more = {}) => ({ type: 'object', properties: { photo, ...more } })
const png = (content = 'abc') => new File([content], 'a.png', { type: 'image/png' })
const headers = { 'content-type': 'multipart/form-data; boundary=b' }
const issuesOf = ({ error }) => error?.issues.map(({ pointer, keyword }) => `${pointer} ${keyword}`)

describe.each(['interpreter', 'generated'])('%s', (engine) => {
  const check = (schema, body, options = {}) =>
    compileRequest({ body: schema }, { engine, ...options }).validate({ body, headers })

  test('a FormData keeps its files', () => {
    const route = compileRequest({ body: formOf({ ...file, maxLength: 3 }) }, { engine })
    const body = new FormData()
    body.set('photo', png())
    expect(route.validate({ body }).value.body.photo).toBe(body.get('photo'))
    body.set('photo', png('abcd'))
    expect(route.validate({ body }).error.issues).toMatchObject([
      { keyword: 'maxLength', params: { limit: 3, unit: 'byte' }, schemaPath: '#/properties/photo/maxLength' },
    ])
  })

  test('the input is not changed', () => {
    const pages = Object.freeze([Object.freeze({ n: '1' })])
    const scan = png()
    const body = Object.freeze({ pages, 'pages[0][photo]': scan })
    const schema = {
      type: 'object',
      properties: { pages: { type: 'array', items: formOf(file, { n: { type: 'integer' } }) } },
    }
    expect(check(schema, body).value.body).toEqual({ pages: [{ n: 1, photo: scan }] })
  })

  test.each([
    { name: 'base64', schema: { type: 'string', contentMediaType: 'image/png', contentEncoding: 'base64' } },
    { name: 'a pattern', schema: { ...file, pattern: '^[01]+$' } },
    { name: "a format of the user's", schema: file, options: { formats: { binary: /^[01]+$/ } } },
  ])('$name makes it text', ({ schema, options }) => {
    expect(check(formOf(schema), { photo: '0101' }, options).ok).toBe(true)
    expect(issuesOf(check(formOf(schema), { photo: png() }, options))).toEqual(['/photo type'])
  })

  test('a file is one even where formats are not asserted', () => {
    expect(issuesOf(check(formOf(file), { photo: 'a' }, { assertFormats: false }))).toEqual(['/photo type'])
  })

  test('unevaluatedProperties and contains see files', () => {
    const photos = { type: 'array', items: file, contains: { contentMediaType: 'image/png' } }
    const schema = { type: 'object', allOf: [formOf(photos)], unevaluatedProperties: false }
    expect(check(schema, { photo: png() }).ok).toBe(true)
    expect(issuesOf(check(schema, { photo: png(), other: png() }))).toEqual(['/other unevaluatedProperties'])
    expect(issuesOf(check(schema, { photo: new File(['a'], 'a.txt') }))).toEqual(['/photo contains'])
  })

  test('a default, a conversion and a check of the whole form work beside a file', () => {
    const seen = []
    const keywords = [{ keyword: 'look', validate: (_, form) => seen.push(form.photo) > 0 }]
    const schema = {
      ...formOf(file, { n: { default: 1 }, at: { type: 'string', format: 'date-time', decode: 'date' } }),
      look: true,
    }
    const photo = png()
    expect(check(schema, { photo, at: '2030-01-02T00:00:00Z' }, { keywords }).value.body).toEqual({
      photo,
      n: 1,
      at: new Date('2030-01-02'),
    })
    expect(seen[0]).toBe(photo)
  })

  test("the author's message counts, and a catalogue does not call bytes characters", () => {
    const messageOf = (photo, de) =>
      compileRequest({ body: formOf(photo) }, { engine, languages: { de } }).validate(
        { body: { photo: png() }, headers },
        { language: 'de' },
      ).error.issues[0].message
    const small = { ...file, maxLength: 2 }
    expect(messageOf({ ...small, errorMessage: { maxLength: 'too big' } }, {})).toBe('too big')
    expect(messageOf({ ...small, errorMessage: `got $\{0}` }, {})).toBe('got a file')
    expect(messageOf(small, { maxLength: 'höchstens {limit} Zeichen' })).toBe('must be a file of at most 2 bytes')
    expect(messageOf(small, { maxLength: ({ params }) => `${params.limit} ${params.unit}` })).toBe('2 byte')
  })

  test('a whole body may be a file or data', () => {
    const route = compileRequest(
      {
        body: {
          anyOf: [
            { ...file, maxLength: 3 },
            { type: 'object', required: ['url'] },
          ],
        },
      },
      { engine },
    )
    const bytes = new Uint8Array(3)
    expect(route.validate({ body: bytes }).value.body).toBe(bytes)
    expect(issuesOf(route.validate({ body: png('abcd') }))).toEqual([' maxLength'])
    expect(issuesOf(route.validate({ body: {} }))).toEqual(['/url required'])
  })

  test('a lone value is no upload', () => {
    expect(compile({ ...file, maxLength: 1 }, { engine }).validate('é').ok).toBe(true)
  })
})

test("to Zod's own schema, a blank for a file is absent", () => {
  const route = compileRequest({ body: z.object({ photo: z.file().optional(), note: z.string() }) })
  expect(route.validate({ body: { photo: '', note: '' }, headers }).value.body).toEqual({ note: '' })
})

test("Zod's own schema takes a whole body", () => {
  const route = compileRequest({ body: z.file().max(3).mime('image/png') })
  const send = (size) => route.validate({ body: new Uint8Array(size), headers: { 'content-type': 'image/png' } })
  expect([send(3).value.body.size, send(4).ok]).toEqual([3, false])
})

test.each([
  {
    name: 'a form',
    schema: formOf({ type: 'array', items: { ...file, maxLength: 3 } }),
    body: (photo) => ({ photo }),
    headers,
  },
  { name: 'a whole body', schema: { ...file, maxLength: 3 }, body: (photo) => photo, headers: {} },
])('a precompiled module has the programs for files in $name', ({ schema, body, headers }) => {
  const { format, programs } = precompile(schema, {}, [{}])
  const factories = Object.fromEntries([...programs].map(([key, source]) => [key, new Function('constants', source)]))
  const missed = vi.fn()
  const watched = new Proxy(factories, { get: (all, key) => all[key] ?? missed() })
  const validator = fromPrecompiled({ format, schema, options: {}, programs: watched })
  const route = compileRequest({ body: validator }, { engine: 'generated' })
  expect(route.validate({ body: body(png()), headers }).ok).toBe(true)
  expect(missed).not.toHaveBeenCalled()
  expect(route.validate({ body: body(png('abcd')), headers }).error.issues).toMatchObject([{ keyword: 'maxLength' }])
})
