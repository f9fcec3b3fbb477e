// Prints the table of browser bundle sizes in docs/precompiling.md. The packages must be built.

import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { gatepost, type PluginOptions } from '@gatepost/build'
import { build, version } from 'esbuild'

const user = (more: object = {}): object => ({
  type: 'object',
  properties: {
    name: { type: 'string', minLength: 1 },
    email: { type: 'string', format: 'email' },
    age: { type: 'integer', minimum: 0 },
    ...more,
  },
  required: ['name', 'email'],
  additionalProperties: false,
})

const cases: [label: string, schema: object, options?: PluginOptions][] = [
  ['The small schema', user()],
  ['With a reference to another file', user({ zip: { $ref: 'zip.json' } })],
  ['With a safe pattern', user({ zip: { pattern: '^\\d{5}$' } })],
  ['With a risky pattern', user({ words: { pattern: '^(\\w+ ?)+$' } })],
  ['With the format `hostname`', user({ host: { format: 'hostname' } })],
  ['The small schema, with `trim: false`', user(), { client: { trim: false } }],
]

async function bundle(root: string, schema: object, options?: PluginOptions): Promise<Buffer> {
  await writeFile(join(root, 'schemas/user.json'), JSON.stringify(schema))
  const { outputFiles } = await build({
    absWorkingDir: root,
    stdin: { contents: "export { default } from '$schemas/user'", resolveDir: root },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    plugins: [gatepost.esbuild(options)],
  })
  return Buffer.concat(outputFiles.map(({ contents }) => contents))
}

const root = await mkdtemp(join(tmpdir(), 'gatepost-size-'))
try {
  await symlink(
    fileURLToPath(new URL('../../../node_modules', import.meta.url)),
    join(root, 'node_modules'),
    'junction',
  )
  await mkdir(join(root, 'schemas'))
  await writeFile(join(root, 'schemas/zip.json'), JSON.stringify({ type: 'string' }))
  console.log(`esbuild ${version}\n\n| Bundle | Minified | gzip | Brotli |\n|---|--:|--:|--:|`)
  for (const [label, schema, options] of cases) {
    const code = await bundle(root, schema, options)
    const sizes = [code, gzipSync(code, { level: 9 }), brotliCompressSync(code)]
    console.log(`| ${label} | ${sizes.map(({ length }) => `${(length / 1000).toFixed(1)} kB`).join(' | ')} |`)
  }
} finally {
  await rm(root, { recursive: true })
}
