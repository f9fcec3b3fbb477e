import { compile, compileRequest } from '@gatepost/validator-core'
import { mergeOptions } from '@gatepost/validator-core/adapter'
import { Ajv } from 'ajv'
import { expect, test } from 'vitest'

const named = { type: 'object', properties: { name: { type: 'string' } } }

test.each([
  [{ querystring: named }, {}, 'Did you mean "query"?'],
  [{ body: named, cookies: named }, {}, 'extra: { cookies'],
  [{ body: named, response: { 200: named } }, {}, 'set the option filterResponses'],
  [{ body: { 'multipart/form-data': named } }, {}, 'Media types go under "content"'],
  [{ body: { required: false, 'application/json': named } }, { strict: false }, 'Media types go under "content"'],
  [{ body: named, unknownKeys: 'strip' }, {}, 'second argument'],
  [{ body: new Ajv().compile(named) }, {}, 'fromAjv'],
  [named, { coerceTypes: true }, 'Did you mean "coerce"?'],
  [named, { removeAdditional: true }, "unknownKeys: 'strip'"],
])("another library's name is answered with ours: %j %j", (spec, options, hint) => {
  expect(() => compileRequest(spec, options)).toThrow(hint)
})

test('a shared setting still holds for the parts that a route does not name', () => {
  const options = mergeOptions({ unknownKeys: 'strip' }, { unknownKeys: { query: 'schema' } })
  const sent = { name: 'a', junk: '1' }
  const { value } = compileRequest({ query: named, extra: { user: named } }, options).validate({
    query: sent,
    user: sent,
  })
  expect([value.query, value.user]).toEqual([sent, { name: 'a' }])
})

test('unknownKeys applies to cookies only where it names them', () => {
  const request = { cookies: { name: 'a', _ga: '1' } }
  const passes = (unknownKeys) => compileRequest({ extra: { cookies: named } }, { unknownKeys }).validate(request).ok
  expect([passes('reject'), passes({ cookies: 'reject' })]).toEqual([true, false])
})

test('a predicate in place of a schema function passes nothing', () => {
  const route = compileRequest({ body: compile(named).is })
  expect(() => route.validate({ body: { name: 1 } }, { context: {} })).toThrow('returned true')
})
