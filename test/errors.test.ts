import { gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { frameworks, post } from './frameworks.ts'
import { integer, list, object, string } from './schemas.ts'

const order = object({ email: string, lines: list(object({ count: { ...integer, minimum: 1 } })) }, ['email'])
const badOrder = { lines: [{ count: 1 }, { count: 0 }] }

function thrownBy(action) {
  try {
    action()
  } catch (error) {
    return error
  }
}

const ownErrors = {
  'a plain error': () => new Error('own'),
  'a 400': () => Object.assign(new Error('own'), { status: 400, statusCode: 400, expose: true }),
  'a 401 with headers': () =>
    Object.assign(new Error('own'), { status: 401, headers: { 'www-authenticate': 'Basic' } }),
  'a SyntaxError': () => thrownBy(() => JSON.parse('{')),
  'a SyntaxError with a status': () => Object.assign(new SyntaxError('own'), { status: 400, expose: true }),
  'a SyntaxError with a statusCode': () => Object.assign(new SyntaxError('own'), { statusCode: 400 }),
  'an error from zlib': () => thrownBy(() => gunzipSync('own')),
  "another library's ValidationError": () => Object.assign(new Error('own'), { name: 'ValidationError', issues: [] }),
  "an error with a parser's wording": () => new Error('Unexpected end of form'),
  'a plain object': () => ({ statusCode: 409, message: 'own' }),
  'a string': () => 'own',
}

describe.each(frameworks)('$name', ({ family, adapter, serve }) => {
  const { validate, ValidationError, SchemaError } = adapter

  test('a refusal is one ValidationError, and its JSON is the problem response', async () => {
    const { client, errors } = await serve({ checks: [validate(order)] })
    const response = await client.post('/x').send(badOrder)
    const [error] = errors
    const detail = 'body/email is required; body/lines/1/count must be at least 1'

    expect(errors).toEqual([expect.any(ValidationError)])
    expect(error).toMatchObject({ name: 'ValidationError', code: 'GATEPOST_VALIDATION', message: detail })
    expect(error).toMatchObject({ status: 400, statusCode: 400, expose: true, truncated: false })
    const minimum = { in: 'body', pointer: '/lines/1/count', keyword: 'minimum', message: 'must be at least 1' }
    const params = { comparison: '>=', limit: 1 }
    expect(error.issues[1]).toEqual({
      ...minimum,
      params,
      path: ['lines', 1, 'count'],
      schemaPath: '#/properties/lines/items/properties/count/minimum',
    })
    expect(response.type).toBe('application/problem+json')
    expect(response.body).toEqual({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail,
      issues: [expect.objectContaining({ pointer: '/email' }), { ...minimum, params }],
    })
    expect(JSON.stringify(error)).toBe(response.text)
  })

  test('a long list of issues is cut, and says so', async () => {
    const { client } = await serve({ checks: [validate(list(string), { limits: { issues: 2 } })] })
    const { body } = await client.post('/x').send([1, 2, 3])
    expect([body.issues.length, body.truncated]).toEqual([2, true])
  })

  test('forms get the issues by field, or as a tree', async () => {
    const { client, errors } = await serve({ checks: [validate(order)] })
    await client.post('/x').send(badOrder)
    const [{ issues }] = errors
    expect(adapter.issuesByField(issues)).toEqual({ email: ['is required'], 'lines.1.count': ['must be at least 1'] })
    const { email, lines } = adapter.issueTree(issues).children
    expect(email).toEqual({ messages: ['is required'], children: {} })
    expect(lines.children[1].children.count.messages).toEqual(['must be at least 1'])
  })

  test.each([400, 422])("the framework's own handler answers with the status %i", async (status) => {
    const checks = [validate({ body: { content: { 'application/json': order } } }, { status })]
    const { client } = await serve({ checks, problemDetails: false })
    const response = await client.post('/x').send(badOrder)
    expect(response.status).toBe(status)
    expect(response.text).toContain('body/email is required')
    expect((await client.post('/x').type('form').send('email=a')).status).toBe(415)
  })

  test.each([
    ['malformed JSON', '{"pin": canary}', 400, /malformed JSON/],
    ['a body over the limit', JSON.stringify({ pin: 'canary'.repeat(180_000) }), 413, /too large/],
  ])('%s is a problem that quotes nothing', async (_name, text, status, detail) => {
    const { url } = await serve({ checks: [validate(order)] })
    const response = await post(url, { 'content-type': 'application/json' }, text)
    expect(response.body).toMatchObject({ status, detail: expect.stringMatching(detail), issues: [] })
    expect(response.status).toBe(status)
    expect(response.text).not.toContain('canary')
  })

  test.each(Object.entries(ownErrors))('problemDetails() changes nothing for %s', async (_name, create) => {
    const error = create()
    const raise = () => Promise.reject(error)
    async function answers(problemDetails) {
      const { client } = await serve({ handler: raise, problemDetails })
      const responses = [await client.get('/x'), await client.post('/x').send({})]
      return responses.map(({ status, text, headers }) => ({ status, text, headers: { ...headers, date: '' } }))
    }
    const without = await answers(false)
    expect(await answers(true)).toEqual(without)
  })

  test('a ValidationError that the handler throws is a problem too', async () => {
    const issue = { in: 'body', path: ['a'], pointer: '/a', keyword: 'not', params: {}, message: 'is taken' }
    const { client } = await serve({ handler: () => Promise.reject(new ValidationError([issue], { status: 409 })) })
    expect((await client.get('/x')).body).toMatchObject({ status: 409, title: 'Conflict', detail: 'body/a is taken' })
  })

  describe('languages', () => {
    const checks = [validate(order, { languages: { de: { required: 'de:{missingProperty}' } } })]
    const varying = (value) => (_request, response) =>
      family === 'fastify' ? response.header('vary', value) && undefined : response.set('vary', value)

    test.each([
      ['de-CH, en;q=0.5', 'de', 'de:email'],
      ['fr, en;q=0.8, de;q=0.5', 'en', 'is required'],
      ['ja', 'en', 'is required'],
      [';;;q=,*-', 'en', 'is required'],
    ])('Accept-Language: %s is answered in %s', async (accepted, language, message) => {
      const { client } = await serve({ checks })
      const { headers, body } = await client.post('/x').set('accept-language', accepted).send({})
      expect(headers).toMatchObject({ 'content-language': language, vary: 'Accept-Language' })
      expect(body.issues[0].message).toBe(message)
    })

    test.each([
      ['Origin', 'Origin, Accept-Language'],
      ['Origin, accept-language', 'Origin, accept-language'],
      ['*', '*'],
    ])('Vary: %s becomes %s', async (present, expected) => {
      const { client } = await serve({ checks, before: varying(present) })
      expect((await client.post('/x').send({})).headers.vary).toBe(expected)
    })

    test('without them, neither header is sent', async () => {
      const { client } = await serve({ checks: [validate(order)] })
      const { headers } = await client.post('/x').set('accept-language', 'de').send({})
      expect([headers.vary, headers['content-language']]).toEqual([undefined, undefined])
    })
  })

  test.each([
    [{}, /Nothing would be checked/],
    [{ bdy: order }, /Did you mean "body"/],
    [{ title: 'Order' }, /Nothing would be checked/],
    [{ summary: undefined }, /Nothing would be checked/],
    [{ summary: 'Order', hidden: true }, /"hidden"/],
    [{ summary: 'Order', bdy: order }, /Did you mean "body"/],
    [{ security: { bearer: [] } }, /"security" must be a list/],
    [{ security: ['bearer'] }, /"security" must be a list/],
    [{ security: [{ bearer: () => true }] }, /enforces nothing/],
    [{ externalDocs: 'https://example.com' }, /with a "url"/],
    [{ hide: 'yes' }, /true or false/],
    [{ extra: {} }, /Nothing would be checked/],
    [{ body: order, qeury: order }, /Did you mean "query"/],
    [{ body: order, cookies: order }, /"extra"/],
    [{ extra: { body: order } }, /beside "extra"/],
    [{ body: undefined }, /Check its import/],
    [undefined, /must be an object/],
    [{ body: { content: { json: order } } }, /no media type/],
    [{ body: { content: { 'application/json': undefined } } }, /body schema/],
    [{ body: { content: { 'application/json': order }, requried: false } }, /Did you mean "required"/],
  ])('the description %j is a SchemaError, even when not strict', (spec, message) => {
    const error = thrownBy(() => validate(spec, { strict: false }))
    expect(error).toBeInstanceOf(SchemaError)
    expect(error.message).toMatch(message)
  })

  test('a SchemaError has the part, the place and the likely fix', () => {
    expect(thrownBy(() => validate({ query: object({ name: { minLenght: 1 } }) }))).toMatchObject({
      part: 'query',
      pointer: '/properties/name/minLenght',
      reason: expect.stringContaining('Did you mean "minLength"?'),
    })
  })
})
