import { compile } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { bundlers } from '../test-support/bundlers.ts'
import { Folder } from '../test-support/folder.ts'

const { build } = bundlers.esbuild
const MARKS = ['fast-uri', 'idn-hostname', 'regexpp', 're2js', 'negotiator', 'fast-json-patch', 'meta-schemas']

const librariesIn = (folder) =>
  MARKS.filter((mark) =>
    new RegExp(`^// .*(?:node_modules/(?:@[^/]+/)?|dist/)${mark}[/.]`, 'm').test(folder.read('out/main.mjs')),
  )

const patch = { source: { type: 'string' }, with: [{ op: 'add', path: '/format', value: 'idn-hostname' }] }
const meta = { $id: 'http://json-schema.org/draft-07/mine', allOf: [{ $ref: 'schema' }] }

test.each([
  [[], { format: 'email', $ref: '#/$defs/a', $defs: { a: { type: 'string' } } }, ['a@b.example', 'a']],
  [['regexpp'], { pattern: '^(?:ab|c)*$' }, ['abc', 'a']],
  [['regexpp'], { format: 'regex' }, ['a+', '(']],
  [['regexpp', 're2js'], { patternProperties: { '^(a+)+$': false } }, [{ [`${'a'.repeat(50)}!`]: 1 }, { aa: 1 }]],
  [['idn-hostname'], { format: 'hostname' }, ['xn--bcher-kva.example', 'xn--a.example']],
  [['idn-hostname'], { format: 'idn-email' }, ['a@bücher.example', 'a@☃.example']],
  [['fast-uri'], { $id: 'http://a.example/b/c', $ref: '../d', $defs: { d: { $id: '/d', const: 1 } } }, [1, 2]],
  [['fast-uri', 'meta-schemas'], meta, [{ type: 'string' }, { type: 1 }]],
  [['negotiator'], { type: 'string' }, ['a', 1], { languages: { de: { type: 'hat den falschen Typ' } } }],
  [MARKS, { $patch: patch }, ['bücher.example', '☃']],
  [MARKS, { items: { format: { $data: '1/0' } } }, [['idn-hostname', 'bücher.example'], ['unknown']], { $data: true }],
])('a client gets %j for %j, and the answers of run time', async (libraries, schema, values, options = {}) => {
  const folder = new Folder({
    'schemas/a.json': schema,
    'main.js': `import a from '$schemas/a'
      const answer = () => ${JSON.stringify(values)}.map((value) => a.validate(value, { language: 'de-CH' }))
      for (let call = 0; call < 50; call++) answer()
      console.log(JSON.stringify(answer()))`,
  })
  await build(folder, 'client', { options })
  const expected = values.map((value) => compile(schema, options).validate(value, { language: 'de-CH' }))
  expect(expected.map(({ ok }) => ok)).toEqual([true, false])
  expect(folder.runLockedDown('out/main.mjs')).toEqual(expected)
  expect(librariesIn(folder)).toEqual(libraries)
})

test('a safe pattern still matches a text that overflows the native engine', async () => {
  const folder = new Folder({
    'schemas/a.json': { pattern: '^(?:(a)|(b)|\\p{Lu})*$' },
    'main.js': "import a from '$schemas/a'\nconsole.log(a.is('ab'.repeat(2_500_000)))",
  })
  await build(folder, 'client')
  expect([folder.runLockedDown('out/main.mjs'), librariesIn(folder)]).toEqual([true, ['regexpp']])
})

test.each([true, false])('other users of the core keep every library, with trim: %s', async (trim) => {
  const folder = new Folder({
    'schemas/a.json': { type: 'string' },
    'main.js': `import a from '$schemas/a'
      import { compileRequest } from '@gatepost/validator-core'
      const route = compileRequest({ body: a, query: { properties: { host: { format: 'idn-hostname' } } } })
      console.log(route.validate({ body: 'text', query: { host: 'bücher.example' } }).ok)`,
  })
  await build(folder, 'client', { client: { trim } })
  expect(folder.runLockedDown('out/main.mjs')).toBe(true)
  expect(folder.read('out/main.mjs').includes('gatepost-trimmed')).toBe(trim)
})
