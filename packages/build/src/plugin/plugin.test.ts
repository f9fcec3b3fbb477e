import { existsSync } from 'node:fs'
import { gatepost } from '@gatepost/build'
import { createServer } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { bundlers } from '../test-support/bundlers.ts'
import { Folder } from '../test-support/folder.ts'

const files = {
  'schemas/users.ts': `import { shortest } from '../limits.ts'
    export const user = {
      properties: { name: { type: 'string', minLength: shortest }, age: { type: 'integer' }, home: { $ref: 'parts/address.yaml' } },
    }
    export const unused = { const: 'never imported' }`,
  'schemas/parts/address.yaml': 'required: [zip]',
  'limits.ts': 'export const shortest: number = 2',
  'main.js': `import { user } from '$schemas/users'
    import address from '$schemas/parts/address.yaml'
    import { user as schema } from '$schemas/users?raw'
    let reader
    for (let call = 0; call < 100; call++) user.is({ get name() { reader = new Error().stack.split('\\n')[2] } })
    console.log(JSON.stringify({
      issues: user.validate({ name: 'A', age: '3', home: {} }).issues.map(({ pointer }) => pointer),
      address: address.is({ zip: 1 }),
      raw: schema.properties.name,
      isGenerated: /at f\\d/.test(reader),
    }))`,
}

/** Watchers start in their own time, so the change is made again until it shows. */
function afterWriting(folder, name, content, check) {
  const attempt = async () => {
    try {
      await check()
    } catch (error) {
      folder.write(name, content)
      throw error
    }
  }
  return vi.waitFor(attempt, { timeout: 40_000, interval: 500 })
}

describe.each(Object.entries(bundlers))('%s', (_, { build, watch }) => {
  test.each([
    ['server', ['/name', '/home/zip']],
    ['client', ['/name', '/age', '/home/zip']],
  ])('bundles validators and raw schemas for a %s', async (target, issues) => {
    const folder = new Folder(files)
    await build(folder, target, { server: { options: { coerce: true } } })
    const raw = { type: 'string', minLength: 2 }
    expect(folder.runLockedDown('out/main.mjs')).toEqual({ issues, address: true, raw, isGenerated: true })
    expect(folder.read('out/main.mjs')).not.toContain('never imported')
  })

  test('brings a client the libraries that its schemas need', async () => {
    const folder = new Folder({
      'schemas/host.json': { format: 'idn-hostname' },
      'schemas/risky.json': { pattern: '^(a+)+$' },
      'schemas/unused.json': { $ref: 'https://json-schema.org/draft/2020-12/schema' },
      'main.js': `import host from '$schemas/host'
        import risky from '$schemas/risky'
        console.log(JSON.stringify([host.is('bücher.example'), risky.is('a'.repeat(99)), risky.is('a'.repeat(99) + '!')]))`,
    })
    await build(folder, 'client')
    expect(folder.runLockedDown('out/main.mjs')).toEqual([true, true, false])
    expect(folder.read('out/main.mjs')).not.toContain('Applicator vocabulary')
  })

  test('fails on a mistake, by file and pointer', async () => {
    const folder = new Folder({ ...files, 'schemas/parts/address.yaml': 'requird: [zip]' })
    await expect(build(folder, 'server')).rejects.toThrow('address.yaml#/requird: Unknown keyword')
  })

  test('rebuilds when an import or a reference changes, also after a mistake', async () => {
    const folder = new Folder(files)
    onTestFinished(await watch(folder))
    const bundleHas = (pattern) => () => expect(folder.read('out/main.mjs')).toMatch(pattern)
    const typesHave = (text) => expect(folder.read('gatepost-schemas.d.ts').includes(text))
    await vi.waitFor(bundleHas(/zip/), { timeout: 40_000 })
    await afterWriting(folder, 'limits.ts', 'export const shortest = 77', bundleHas(/minLength\\?":77/))
    await afterWriting(folder, 'schemas/parts/address.yaml', 'required: [', () => typesHave('zip').toBe(false))
    await afterWriting(folder, 'schemas/parts/address.yaml', 'required: [postcode]', bundleHas(/postcode/))
    typesHave('postcode').toBe(true)
  })
})

test("Vite's development server serves both sides, and follows changes", async () => {
  const folder = new Folder({ ...files, 'entry.js': "export { user } from '$schemas/users'" })
  const server = await createServer({
    root: folder.path,
    cacheDir: folder.at('cache'),
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false },
    ssr: { external: true },
    plugins: [gatepost.vite({ server: { options: { coerce: true } } })],
  })
  onTestFinished(() => server.close())
  const accepts = async (value) => (await server.ssrLoadModule('/entry.js')).user.validate(value).ok
  expect(await accepts({ name: 'Ada', age: '3' })).toBe(true)
  const forClient = async () => (await server.transformRequest('$schemas/users')).code
  expect(await forClient()).toContain('cache/deps/@gatepost_validator-core_precompiled.js')
  expect(await forClient()).not.toContain('coerce')
  await afterWriting(folder, 'limits.ts', 'export const shortest = 77', async () => {
    expect(await accepts({ name: 'Ada' })).toBe(false)
    expect(await forClient()).toContain('"minLength":77')
  })
})

describe('options', () => {
  const { build } = bundlers.esbuild

  test('include, exclude, mapExports and types', async () => {
    const folder = new Folder({
      'src/api/routes.ts': "export const create = { body: { type: 'string' }, handler() {} }",
      'src/api/draft.ts': 'export const a = {}',
      'src/api/broken.ts': '{{',
      'main.js': "import { create } from '$schemas/routes'\nconsole.log(JSON.stringify([create.is(''), create.is(1)]))",
    })
    const mapExports = ({ create }) => ({ create: create.body })
    const options = { include: 'src/api/**/*.ts', exclude: '**/draft.*', types: false, mapExports }
    await build(folder, 'server', options)
    expect(folder.runLockedDown('out/main.mjs')).toEqual([true, false])
    expect(existsSync(folder.at('gatepost-schemas.d.ts'))).toBe(false)
    folder.write('main.js', "import '$schemas/draft'")
    await expect(build(folder, 'server', options)).rejects.toThrow('$schemas/draft is none of the schema files')
  })

  test('a name that two files share needs its extension', async () => {
    const folder = new Folder({ 'schemas/a.json': {}, 'schemas/a.yaml': '{}', 'main.js': "import '$schemas/a'" })
    await expect(build(folder, 'server')).rejects.toThrow('could be a.json or a.yaml')
  })

  test('a misspelt one is refused', () => {
    expect(() => gatepost.rollup({ includes: 'a' })).toThrow('Unknown setting "includes"')
    expect(() => gatepost.rollup({ client: { coerce: true } })).toThrow('Unknown setting "coerce"')
  })
})
