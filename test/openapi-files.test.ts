import { Validator } from '@seriousme/openapi-schema-validator'
import SwaggerClient from 'swagger-client'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { documented } from './openapi-apps.ts'
import { integer, list, object, string } from './schemas.ts'

const JSON_TYPE = 'application/json'
const MULTIPART = 'multipart/form-data'
const BYTES = 'application/octet-stream'

const file = { type: 'string', format: 'binary' }
const image = { ...file, contentMediaType: 'image/png,image/jpeg', maxLength: 10 }
const png = (text) => new File([text], 'a.png', { type: 'image/png' })

describe('the document', () => {
  const [{ adapter, serve }] = documented

  async function operationOf(spec, options = {}) {
    const { document } = await serve({ '/x': adapter.validate(spec, options) })
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
    return document.paths['/x'].post
  }

  test.each([
    { name: 'a required file', body: object({ file }, ['file']), listed: [MULTIPART] },
    { name: 'an optional file', body: object({ file }), listed: [JSON_TYPE, MULTIPART] },
    { name: "Zod's file", body: z.object({ file: z.file() }), listed: [MULTIPART] },
    {
      name: 'a file that only the server sets',
      body: object({ file: { ...file, readOnly: true } }),
      listed: [JSON_TYPE],
    },
    { name: 'Base64', body: object({ file: { ...image, contentEncoding: 'base64' } }), listed: [JSON_TYPE] },
    { name: 'any bytes', body: file, listed: [BYTES] },
    { name: 'an image', body: { allOf: [file, image] }, listed: ['image/png', 'image/jpeg'] },
    {
      name: 'one of two kinds of file',
      body: { anyOf: [{ contentMediaType: 'image/*' }, { contentMediaType: 'application/pdf' }] },
      listed: ['image/*', 'application/pdf'],
    },
    { name: 'text or a file', body: { ...string, contentMediaType: 'text/csv' }, listed: [JSON_TYPE, 'text/csv'] },
  ])('lists a lone schema with $name by its media types', async ({ body, listed }) => {
    const { requestBody } = await operationOf({ body }, { readOnly: 'strip' })
    expect(Object.keys(requestBody.content)).toEqual(listed)
  })

  test("gives each file's types, and the form the type that Swagger UI needs for inputs", async () => {
    const properties = {
      any: file,
      images: list({ $ref: '#/$defs/Image' }),
      scan: { anyOf: [{ contentMediaType: 'application/pdf' }, { type: 'null' }] },
      caption: string,
    }
    const { requestBody } = await operationOf({
      body: { content: { [MULTIPART]: { properties, $defs: { Image: image } } } },
    })
    expect(requestBody.content[MULTIPART].schema).toMatchObject({ type: 'object', properties: { any: file } })
    expect(requestBody.content[MULTIPART].encoding).toEqual({
      any: { contentType: BYTES },
      images: { contentType: 'image/png, image/jpeg' },
      scan: { contentType: 'application/pdf' },
    })
  })

  test('lists a download by its type', async () => {
    const pdf = { ...file, contentMediaType: 'application/pdf' }
    const { responses } = await operationOf({ responses: { 200: pdf } })
    expect(responses[200].content).toEqual({ 'application/pdf': { schema: pdf } })
  })
})

describe.each(documented)('swagger-client and $name', ({ adapter, serve }) => {
  async function sender(body, answer) {
    const { url, document } = await serve({ '/x': adapter.validate({ body, operationId: 'send' }) }, {}, answer)
    const spec = { ...document, servers: [{ url }] }
    return (requestBody) =>
      SwaggerClient.execute({ spec, operationId: 'send', requestBody }).catch((error) => error.response)
  }

  test('files arrive beside the other fields', async () => {
    const fields = { tags: ['a,b', 'c'], areas: [{ x: 1 }, { x: 2 }] }
    const body = object({ cover: image, pages: list(image), tags: list(string), areas: list(object({ x: integer })) }, [
      'cover',
    ])
    const send = await sender(body, ({ body: { tags, areas, cover, pages } }, request) => ({
      tags,
      areas,
      files: (Array.isArray(request.files) ? request.files : [cover, ...pages]).map(({ fieldname }) => fieldname),
    }))
    const response = await send({ cover: png('one'), pages: [png('two'), png('three')], ...fields })
    expect(response.body).toEqual({ ...fields, files: ['cover', 'pages', 'pages'] })
    expect((await send({ cover: png('far too many bytes') })).body.issues).toMatchObject([{ keyword: 'maxLength' }])
  })

  test('a file arrives as the whole body', async () => {
    const send = await sender(image, (_parts, { headers }) => [headers['content-type'], headers['content-length']])
    expect((await send(png('one'))).body).toEqual(['image/png', '3'])
    expect((await send(png('far too many bytes'))).status).toBe(400)
  })
})
