import { expect, test } from 'vitest'
import { command } from '../test-support/command.ts'
import { Folder } from '../test-support/folder.ts'

const schema = { properties: { city: { const: 'Zürich' }, age: { type: 'integer' } }, required: ['city'] }

test('reports the issues of each file', async () => {
  const folder = new Folder({
    'schema.json': schema,
    'data/[good].json': { city: 'Zürich' },
    'data/bad.yaml': 'age: old',
    'data/skipped.json': {},
  })
  expect(await command(folder, 'validate --schema schema.json data/[good].json')).toMatchObject({ code: 0, errors: [] })
  expect(await command(folder, 'validate --schema schema.json data !**/skipped.json')).toEqual({
    code: 1,
    output: 'Validated 2 files: 1 valid, 1 invalid.\n',
    errors: [expect.stringMatching(/^data\/bad.yaml#\/city: /), expect.stringMatching(/^data\/bad.yaml#\/age: /)],
  })
})

test("uses a module's export, with checks that could not be precompiled", async () => {
  const folder = new Folder({
    'schemas.ts': "export const any = {}\nexport const name = { format: 'free' }",
    'config.ts': "export default { options: { formats: { free: async (name: string) => name !== 'root' } } }",
    'root.json': '"root"',
  })
  const line = 'validate -s schemas.ts -c config.ts root.json'
  expect(await command(folder, line)).toMatchObject({ code: 2, errors: [expect.stringContaining('It has any, name.')] })
  expect((await command(folder, `${line} --export name`)).code).toBe(1)
  expect((await command(folder, `${line} --export any`)).code).toBe(0)
})

test.each([
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['unmarked UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['unmarked UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('reads files with %s like clean ones', async (_, save) => {
  const folder = new Folder({
    'clean.json': schema,
    'saved.json': save(JSON.stringify(schema, null, 2)),
    'clean.yaml': 'city: Zürich',
    'saved.yaml': save('age: 3\ncity: Zürich\n'),
  })
  expect((await command(folder, 'validate -s clean.json saved.yaml')).code).toBe(0)
  expect((await command(folder, 'validate -s saved.json clean.yaml')).code).toBe(0)
})

test.each([
  ['a.json', '{\n  "a": 1\n  "b": 2\n}', /^a.json:3: Invalid JSON .* comma expected/],
  ['a.json', '{\n  // why\n}', /^a.json:2: .* JSON has no comments/],
  ['a.json', '{\n  "a": 1,\n  "a": 2\n}', /^a.json:3: The key "a" appears twice/],
  ['a.json', Buffer.from('{\n  "city": "Zürich"\n}', 'latin1'), /^a.json:2: The text is not UTF-8/],
  ['a.json', ' \n', /^a.json: The file is empty/],
  ['a.yaml', 'a: 1\nb: [\nc: 2', /^a.yaml:3: Invalid YAML/],
  ['a.yaml', 'a:\u00a01\nb: 2', /^a.yaml:1: .* no-break space/],
  ['a.yaml', 'a: 1\n---\nb: 2', /^a.yaml:2: .* only one document/],
  ['a.yaml', 'a: 1\nb: *nowhere', /^a.yaml:2: Invalid YAML/],
])('says what is wrong with %s: %j', async (name, content, message) => {
  const { code, errors } = await command(
    new Folder({ 'any.json': {}, [name]: content }),
    `validate -s any.json ${name}`,
  )
  expect({ code, errors }).toEqual({ code: 1, errors: [expect.stringMatching(message)] })
})

test('answers very deep data with an issue', async () => {
  const folder = new Folder({ 'list.json': { items: { $ref: '#' } }, 'deep.json': '['.repeat(1e5) + ']'.repeat(1e5) })
  expect(await command(folder, 'validate -s list.json deep.json')).toMatchObject({
    code: 1,
    errors: [expect.stringMatching(/nest|deep/)],
  })
})
