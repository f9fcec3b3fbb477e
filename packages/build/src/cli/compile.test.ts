import { existsSync, readdirSync, rmSync } from 'node:fs'
import { compile, compileRequest } from '@gatepost/validator-core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { command } from '../test-support/command.ts'
import { Folder } from '../test-support/folder.ts'

const address = { type: 'object', properties: { zip: { type: 'string', pattern: '^\\d{5}$' } }, required: ['zip'] }
const user = {
  type: 'object',
  properties: {
    name: { type: 'string', minLength: 2 },
    age: { type: 'integer', default: 18 },
    tags: { type: 'array', items: { enum: ['a', 'b'] } },
    home: { $ref: 'address.json' },
  },
  required: ['name'],
}

async function compiled(files, name, flags = '') {
  const folder = new Folder(files)
  expect(await command(folder, `compile schemas --out-dir out ${flags}`)).toMatchObject({ code: 0, errors: [] })
  return import(folder.at(`out/${name}.mjs`))
}

describe('the output', () => {
  test('gives the values and issues of run time, alone and as each part', async () => {
    const { default: built } = await compiled({ 'schemas/user.json': user, 'schemas/address.json': address }, 'user')
    const schemas = { 'address.json': address }
    const live = compile(user, { schemas })
    const parts = (schema) => ({ params: schema, query: schema, headers: schema, body: schema })
    const [builtRoute, liveRoute] = [compileRequest(parts(built)), compileRequest(parts(user), { schemas })]
    const plain = (result) => (result.ok ? result.value : result.error.issues)
    const member = fc.oneof(fc.constantFrom('Ada', '7', 7, 'a,b', ['a'], { zip: '12345' }, { zip: 1 }), fc.jsonValue())
    const values = fc.dictionary(fc.constantFrom('name', 'age', 'tags', 'home'), member)
    const agrees = fc.property(values, (value) => {
      expect(built.validate(value)).toEqual(live.validate(value))
      expect(plain(builtRoute.validate(parts(value)))).toEqual(plain(liveRoute.validate(parts(value))))
    })
    fc.assert(agrees, { seed: 1, numRuns: 300 })
  })

  test('runs its own functions where code generation is forbidden', async () => {
    const folder = new Folder({
      'schemas/tree.json': { type: 'object', properties: { name: { type: 'string' }, left: { $ref: '#' } } },
      'gatepost.config.json': { routes: [{}, { limits: { depth: 8 }, unknownKeys: 'strip' }] },
      'main.mjs': `
        import { compileRequest } from '@gatepost/validator-core'
        import tree from './out/tree.mjs'
        let readers = ''
        const value = { get name() { readers += new Error().stack; return 'Ada' } }
        const isGenerated = (use) => {
          for (let call = 0; call < 100; call++) { readers = ''; use() }
          return readers.includes('out/tree.mjs')
        }
        const refusal = (use) => { try { use() } catch (error) { return error.name } }
        const asBody = (options) => {
          const route = compileRequest({ body: tree }, options)
          return isGenerated(() => route.validate({ body: value }))
        }
        const pinned = compileRequest({ params: tree, query: tree, headers: tree, body: tree }, { engine: 'generated' })
        const form = { headers: { 'content-type': 'application/x-www-form-urlencoded' }, body: { name: 'Ada' } }
        console.log(JSON.stringify({
          forbidden: refusal(() => new Function('')),
          alone: isGenerated(() => tree.is(value)),
          asPart: asBody({}),
          listedRoute: asBody({ limits: { depth: 8 }, unknownKeys: 'strip' }),
          unlistedRoute: compileRequest({ body: tree }, { limits: { depth: 1 } }).validate({ body: { left: { left: {} } } }).ok,
          everyPart: pinned.validate(form).ok,
        }))`,
    })
    await command(folder, 'compile schemas -o out -c gatepost.config.json')
    expect(folder.runLockedDown('main.mjs')).toEqual({
      forbidden: 'EvalError',
      alone: true,
      asPart: true,
      listedRoute: true,
      unlistedRoute: false,
      everyPart: true,
    })
  })

  test('has all the code for readOnly, for responses and for failures, and so never tries to generate any', async () => {
    const properties = { id: { type: 'integer', readOnly: true }, pin: { type: 'string', writeOnly: true } }
    const options = { readOnly: 'strip', filterResponses: true }
    const folder = new Folder({
      'schemas/account.json': { type: 'object', properties, required: ['id', 'pin'] },
      'gatepost.config.json': { routes: [{}, options] },
      'main.mjs': `
        import { compileRequest } from '@gatepost/validator-core'
        import account from './out/account.mjs'
        let attempts = 0
        globalThis.Function = new Proxy(Function, { construct() { attempts++; throw new EvalError() } })
        const route = compileRequest({ body: account, responses: { 200: account } }, ${JSON.stringify(options)})
        const checking = compileRequest({ responses: { 200: account } })
        const body = { id: 1, pin: 'a', hash: 'b' }
        const answers = Array.from({ length: 100 }, () => [
          route.validate({ body }).value.body,
          route.validate({ body: {} }).error.message,
          route.validateResponse({ status: 200, body }).text,
          checking.validateResponse({ status: 200, body }).ok,
          account.stringify(body).text,
          account.parse('{').issues[0].keyword,
        ])
        console.log(JSON.stringify({ attempts, last: answers.at(-1) }))`,
    })
    await command(folder, 'compile schemas -o out -c gatepost.config.json')
    expect(folder.runLockedDown('main.mjs')).toEqual({
      attempts: 0,
      last: [{ pin: 'a', hash: 'b' }, 'body/pin is required', '{"id":1}', true, '{"id":1}', 'syntax'],
    })
  })

  test('keeps the text of schemas and of names as text', async () => {
    const texts = ['__proto__', '*/', '\u2028\u2029', '</script>', '<!--', "');throw 1;('", '\\', '`$&', '\ud800', '\n']
    const properties = Object.fromEntries(texts.map((text) => [text, { const: text, description: text }]))
    const schema = { properties, required: texts }
    const folder = new Folder({
      'schemas/a\u2028*b.mjs': `const schema = JSON.parse(${JSON.stringify(JSON.stringify(schema))})
        export { schema as "*/ </script>", schema as Object, schema as class }`,
    })
    expect((await command(folder, 'compile schemas/a\u2028*b.mjs -o out')).code).toBe(0)
    for (const name of readdirSync(folder.at('out'))) {
      expect(folder.read(`out/${name}`)).not.toMatch(/<\/|<!|[\u2028\u2029]/)
    }
    folder.write('module.mjs', folder.read('out/a\u2028*b.mjs'))
    const module = await import(folder.at('module.mjs'))
    expect(Object.keys(module)).toEqual(expect.arrayContaining(['*/ </script>', 'Object', 'class']))
    const route = compileRequest({ body: module.Object }, { engine: 'generated', onWarning() {} })
    expect(route.validate({ body: Object.fromEntries(texts.map((text) => [text, text])) }).ok).toBe(true)
    expect(module.class.validate({})).toEqual(compile(schema).validate({}))
  })

  test('has the options of the flags and the configuration', async () => {
    const files = {
      'schemas/page.ts': `import { z } from 'zod'
        export const page = z.object({ size: z.number().default(20), from: z.number() })`,
      'config.ts': `import { z } from 'zod'
        export default {
          options: { coerce: true },
          mapExports: ({ page }) => ({ query: z.toJSONSchema(page, { io: 'input' }) }),
        }`,
    }
    const { query } = await compiled(files, 'page', '--config config.ts --defaults --unknown-keys strip')
    expect(query.validate({ from: '3', other: 1 })).toEqual({ ok: true, value: { size: 20, from: 3 } })
  })
})

describe('schema files', () => {
  test.each([
    ['a.yaml', 'base: &base { type: string }\n<<: *base\nconst: no', '--no-strict'],
    [
      'a.ts',
      "import { word } from '../word.js'\nenum Kind { Text = 'string' }\nexport default { type: Kind.Text, const: word }",
    ],
    ['a.mjs', "export default { const: await Promise.resolve('no') }\nexport const helper = () => 1"],
    ['a.cjs', "module.exports = { const: require('node:fs').readFileSync(__dirname + '/../word.txt', 'utf8') }"],
    ['a.js', "import { Type } from 'typebox'\nexport default Type.Literal('no')"],
    ['a.mts', Buffer.from("\uFEFFexport default {\r\n  const: 'no' }\r\n", 'utf16le')],
  ])('reads %s', async (name, text, flags = '') => {
    const files = { [`schemas/${name}`]: text, 'word.ts': "export const word: string = 'no'", 'word.txt': 'no' }
    const { default: validator } = await compiled(files, 'a', flags)
    expect([validator.is('no'), validator.is('yes'), validator.is(false)]).toEqual([true, false, false])
  })

  test('refer to each other by path and by id', async () => {
    const references = {
      sibling: './value.json',
      parent: '../value.json',
      nested: '../deep/list.yaml',
      exported: '../module.ts#/named',
      whole: '../module.ts',
      id: 'https://example.com/by-id',
      innerId: 'urn:example:inner',
      outside: 'https://example.com/outside',
      option: 'shared',
      spaced: 'two%20words.json',
    }
    const files = {
      'schemas/a/main.json': {
        properties: Object.fromEntries(Object.entries(references).map(([key, $ref]) => [key, { $ref }])),
      },
      'schemas/a/value.json': { const: 'sibling' },
      'schemas/a/two words.json': { const: 'spaced' },
      'schemas/value.json': { const: 'parent' },
      'schemas/deep/list.yaml': 'anyOf: [{ $ref: value.json }, { type: object, $ref: ../a/main.json }]',
      'schemas/deep/value.json': { const: 'nested' },
      'schemas/module.ts': `export const named = { $ref: '#/$defs/own', $defs: { own: { const: 'exported' } } }
        export default { const: 'whole' }
        export const other = { $id: 'https://example.com/by-id', const: 'id' }
        export const holder = { $defs: { inner: { $id: 'urn:example:inner', const: 'innerId' } } }`,
      'vendor/outside.json': { $id: 'https://example.com/outside', const: 'outside' },
      'config.json': { options: { schemas: { shared: { const: 'option' } } } },
    }
    const { default: main } = await compiled(files, 'a/main', '--ref vendor -c config.json')
    const good = Object.fromEntries(Object.keys(references).map((key) => [key, key]))
    expect(main.validate({ ...good, nested: good })).toMatchObject({ ok: true })
    for (const key of Object.keys(references)) expect(main.is({ ...good, [key]: 'other' }), key).toBe(false)
  })

  test('may name a neighbour by path from under an id', async () => {
    const files = {
      'schemas/user.json': { $id: 'https://example.com/v1/user', ...user },
      'schemas/address.json': address,
    }
    const { default: validator } = await compiled(files, 'user')
    expect(validator.validate({ name: 'Ada', home: {} }).issues).toMatchObject([{ pointer: '/home/zip' }])
  })
})

test('refuses what cannot be precompiled by name and pointer, and writes nothing', async () => {
  const folder = new Folder({
    'schemas/good.json': {},
    'schemas/huge.yaml': 'maximum: .inf',
    'schemas/bad.ts': `import { Type } from 'typebox'
      import { z } from 'zod'
      export const a = { properties: { id: { decode: function toId() {}, regexp: /x/i, default: new Date(0) } } }
      export const b = z.string()
      export const c = { items: { decode: async function lookUp() {} }, const: 1n }
      export const d = Type.Refine(Type.String(), function isEven() { return true })
      export const e: Record<string, unknown> = {}
      e.items = e`,
  })
  const { code, errors } = await command(folder, 'compile schemas -o out')
  expect(errors.map((line) => line.replace(/ cannot be precompiled\. .+/, ''))).toEqual(
    expect.arrayContaining([
      'schemas/bad.ts#/a/properties/id/decode: The function "toId"',
      'schemas/bad.ts#/a/properties/id/regexp: The RegExp /x/i',
      'schemas/bad.ts#/a/properties/id/default: An instance of Date',
      'schemas/bad.ts#/b: A zod validator',
      'schemas/bad.ts#/c/items/decode: The async function "lookUp"',
      'schemas/bad.ts#/c/const: The bigint 1',
      'schemas/bad.ts#/d/~0refine/0/check: The function "isEven"',
      'schemas/bad.ts#/e/items: An object that holds itself',
      'schemas/huge.yaml#/maximum: The value Infinity',
    ]),
  )
  expect([code, existsSync(folder.at('out'))]).toEqual([1, false])
})

test('refuses options that cannot be precompiled', async () => {
  const config = "export default { options: { formats: { taken: async () => true }, engine: 'generated' } }"
  const { errors } = await command(
    new Folder({ 'a.json': {}, 'config.mjs': config }),
    'compile a.json -o out -c config.mjs',
  )
  expect(errors).toEqual([
    expect.stringContaining('(options)#/formats/taken: The async function "taken" cannot be precompiled.'),
    expect.stringContaining('(options)#/engine: '),
  ])
})

test('--check fails on missing, stale and orphaned output, and writes nothing', async () => {
  const folder = new Folder({ 'schemas/user.json': user, 'schemas/address.json': address, 'schemas/old.json': {} })
  const check = () => command(folder, 'compile schemas/*.json -o out --check')
  expect((await check()).errors[0]).toMatch(/^out\/address.mjs: The file is missing/)
  await command(folder, 'compile schemas -o out')
  folder.write('out/user.mjs', folder.read('out/user.mjs').replaceAll('\n', '\r\n'))
  expect(await check()).toMatchObject({ code: 0, errors: [] })

  const before = folder.read('out/user.mjs')
  folder.write('schemas/address.json', { type: 'string' })
  rmSync(folder.at('schemas/old.json'))
  const { code, errors } = await check()
  expect(code).toBe(1)
  expect(errors).toContainEqual(expect.stringMatching(/^out\/user.mjs: The file is stale/))
  expect(errors).toContainEqual(expect.stringMatching(/^out\/old.mjs: .* is gone/))
  expect(folder.read('out/user.mjs')).toBe(before)
})

test('compiles in place again and again, but replaces no file of the user', async () => {
  const folder = new Folder({ 'schemas/a.json': {}, 'own/b.mjs': 'export default {}' })
  for (const flags of ['', '', '--check']) {
    expect((await command(folder, `compile schemas -o schemas ${flags}`)).code).toBe(0)
  }
  expect((await command(folder, 'compile own -o own')).errors).toEqual([expect.stringContaining('will not replace it')])
  expect(folder.read('own/b.mjs')).toBe('export default {}')
})
