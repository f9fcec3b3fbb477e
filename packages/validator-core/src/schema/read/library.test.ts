import { compile, compileRequest } from '@gatepost/validator-core'
import { describe, expect, test, vi } from 'vitest'

const headers = { 'content-type': 'application/json' }
const accepts = (route, body) => route.validate({ headers, body }).ok

/** A keyword that counts how often its schema is read. */
function counting() {
  const read = vi.fn(() => () => true)
  return { read, keywords: () => [{ keyword: 'counted', compile: read }] }
}

describe('a registered document', () => {
  test('is read once for all routes whose options are equal', () => {
    const { read, keywords } = counting()
    const api = { $defs: { user: { counted: true }, team: { items: { $ref: '#/$defs/user' } } } }
    const options = () => ({ schemas: { api }, keywords: keywords(), formats: { sku: /^a$/ } })
    compile({ $ref: 'api#/$defs/user' }, options())
    compileRequest(
      { body: { $id: 'Own', $ref: 'api#/$defs/team' } },
      { ...options(), status: 422, unknownKeys: 'strip' },
    )
    compileRequest({ query: { properties: { a: { $ref: 'api#/$defs/user' } } } }, options())
    expect(read).toHaveBeenCalledOnce()
  })

  test.each([
    { options: { assertFormats: false } },
    { options: { formats: { email: /x/ } } },
    { options: { dialect: 'draft-07', onWarning() {} } },
  ])('is read anew under $options', ({ options }) => {
    const schemas = { api: { $ref: '#/$defs/any', format: 'email', $defs: { any: true } } }
    const verdicts = [{}, options, {}].map((each) => compile({ $ref: 'api' }, { ...each, schemas }).is('x'))
    expect(verdicts).toEqual([false, true, false])
  })

  test.each([
    { title: 'a changed value', change: ({ $defs }) => Object.assign($defs.name, { maxLength: 1 }) },
    { title: 'a new keyword', change: ({ $defs }) => Object.assign($defs.name, { minLength: 4 }) },
    { title: 'a shorter list', change: ({ $defs }) => $defs.name.enum.pop() },
    { title: 'a replaced definition', change: ({ $defs }) => Object.assign($defs, { name: { not: {} } }) },
    {
      title: 'replaced definitions',
      change: (api) => Object.assign(api, { $defs: { ...api.$defs, name: { const: 1 } } }),
    },
  ])('with $title is read anew, and earlier validators stay as they were', ({ change }) => {
    for (const schema of [
      { $ref: 'api#/$defs/alias' },
      { $merge: { source: { $ref: 'api#/$defs/name' }, with: { title: '' } } },
    ]) {
      const api = { $defs: { alias: { $ref: '#/$defs/name' }, name: { maxLength: 5, enum: ['b', 'ada'] } } }
      const next = () => compile(schema, { schemas: { api } })
      const before = [next(), next()]
      change(api)
      expect([...before, next(), next()].map(({ is }) => is('ada'))).toEqual([true, true, false, false])
    }
  })

  test('may gain a definition', () => {
    const schemas = { api: { $defs: { a: true } } }
    compile({ $ref: 'api#/$defs/a' }, { schemas })
    schemas.api.$defs.b = false
    expect(compile({ $ref: 'api#/$defs/b' }, { schemas }).is(1)).toBe(false)
  })

  test('is refused each time that it has a mistake', () => {
    const schemas = { api: { $defs: { good: true, bad: { type: 'string', minLength: 'a' } } } }
    for (let round = 0; round < 2; round++) {
      compile({ $ref: 'api#/$defs/good' }, { schemas })
      expect(() => compile({ $ref: 'api#/$defs/bad' }, { schemas })).toThrow('api#/$defs/bad/minLength')
    }
  })

  test("sees each root's own ids, and no other's", () => {
    const schemas = { list: { items: { $ref: 'Item' } } }
    const listOf = (type) => compile({ $ref: 'list', $defs: { item: { $id: 'Item', type } } }, { schemas })
    expect([listOf('string').is(['a']), listOf('number').is(['a'])]).toEqual([true, false])
    expect(() => compile({ $ref: 'list' }, { schemas })).toThrow('Cannot resolve')
  })

  test("follows each root's own dynamic anchors", () => {
    const schemas = [{ $id: 'list', items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } }]
    const listOf = (type) => compile({ $ref: 'list', $defs: { item: { $dynamicAnchor: 'item', type } } }, { schemas })
    const plain = () => compile({ $ref: 'list' }, { schemas })
    const verdicts = [plain(), listOf('number'), listOf('string'), listOf('null'), plain()].map(({ is }) => is(['a']))
    expect(verdicts).toEqual([true, false, true, false, true])
  })

  test('may be compiled against while it is being read', () => {
    const schemas = { api: { $defs: { outer: { nested: true, $ref: '#/$defs/inner' }, inner: { type: 'string' } } } }
    const nested = { keyword: 'nested', compile: () => compile({ $ref: 'api#/$defs/inner' }, options).is }
    const options = { schemas, keywords: [nested] }
    expect(['a', 1].filter(compile({ $ref: 'api#/$defs/outer' }, options).is)).toEqual(['a'])
  })
})

describe('a compiled validator', () => {
  test('is not read again by a route', () => {
    const { read, keywords } = counting()
    compileRequest({ body: compile({ counted: true }, { keywords: keywords() }) }, { status: 422 })
    expect(read).toHaveBeenCalledOnce()
  })

  test.each([{ route: {} }, { route: { assertFormats: false } }])(
    'keeps its schema, documents and options in a route with $route',
    ({ route }) => {
      const name = { $id: 'Name', title: 'Name', maxLength: 5 }
      const schema = { required: ['a'], properties: { a: { $ref: 'Name' } } }
      const options = { schemas: [name], unknownKeys: 'schema' }
      const note = compile(schema, options)
      const exported = note.toJSONSchema()

      schema.required.push('b')
      Object.assign(name, { title: 'Other', maxLength: 1 })
      options.unknownKeys = 'reject'
      options.schemas.pop()
      expect(accepts(compileRequest({ body: note }, route), { a: 'ada', c: 1 })).toBe(true)
      expect(note.toJSONSchema()).toEqual(exported)
    },
  )

  test('keeps its catalogues and formats', () => {
    const options = { $data: true, formats: { sku: /^a/ }, languages: { de: { format: 'falsch' } } }
    const pair = compile({ prefixItems: [true, { format: { $data: '/0' } }] }, options)
    options.formats.sku = /^b/
    options.languages.de.format = 'anders'
    expect(pair.validate(['sku', 'b'], { language: 'de' }).issues).toMatchObject([{ message: 'falsch' }])
  })
})
