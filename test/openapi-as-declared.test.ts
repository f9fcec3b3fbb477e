import { describe, expect, test, vi } from 'vitest'
import { documented } from './openapi-apps.ts'
import { object } from './schemas.ts'

const bodyAt = (document, path) => document.paths[path].post.requestBody.content['application/json'].schema

describe.each(documented)('$name', ({ adapter, serve }) => {
  test('a schema that is changed later is described as each route checks it', async () => {
    const name = { type: 'string', maxLength: 2 }
    const spec = {
      summary: 'Short',
      body: object({ name }),
      query: object({ name }),
      responses: { 200: { title: 'A' } },
    }
    const short = adapter.validate(spec)
    name.maxLength = 5
    spec.summary = 'Long'
    const long = adapter.validate(spec)
    name.maxLength = 'no number'
    spec.responses[200].title = 'B'

    const { client, document } = await serve({ '/short': short, '/long': long })
    for (const [path, summary, maxLength, status] of [
      ['/short', 'Short', 2, 400],
      ['/long', 'Long', 5, 200],
    ]) {
      expect(bodyAt(document, path).properties.name).toEqual({ type: 'string', maxLength })
      expect(document.paths[path].post).toMatchObject({
        summary,
        parameters: [{ schema: { maxLength } }],
        responses: { 200: { content: { 'application/json': { schema: { title: 'A' } } } } },
      })
      expect((await client.post(path).send({ name: 'abc' })).status).toBe(status)
    }
  })

  test.each(['list', 'record'])('so are the options, and a %s of registered schemas', async (form) => {
    const user = { $id: 'User', type: 'object', required: ['name'] }
    const options = { schemas: form === 'list' ? [user] : { User: user }, status: 422 }
    const before = adapter.validate({ body: { $ref: 'User' } }, options)
    user.required.push('age')
    options.status = 409
    const after = adapter.validate({ body: { $ref: 'User' } }, options)
    user.required.length = 0

    const { document } = await serve({ '/before': before, '/after': after })
    expect(document.components.schemas).toMatchObject({
      User: { required: ['name'] },
      User2: { required: ['name', 'age'] },
    })
    expect(Object.keys(document.paths['/before'].post.responses)).toEqual(['415', '422', 'default'])
  })

  test('describing a route gives no further warning', async () => {
    const onWarning = vi.fn()
    const response = { type: 'object', properties: { a: { type: 'string', default: 1 } }, misspelt: true }
    const check = adapter.validate({ responses: { 200: response } }, { strict: 'warn', onWarning })
    expect(onWarning).toHaveBeenCalledOnce()
    await serve({ '/x': check })
    expect(onWarning).toHaveBeenCalledOnce()
  })
})
