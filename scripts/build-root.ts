// Writes the `gatepost` package, each of whose entries hands on one entry of a bundled package.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readPackage, root } from './packages/manifests.ts'

const ADAPTERS = /^\.\/(?:express|koa|fastify)(?:\/|$)/

rmSync(join(root, 'dist'), { recursive: true, force: true })

for (const { subpath, file } of readPackage(root).entries) {
  const source = ADAPTERS.test(subpath) ? `@gatepost${subpath.slice(1)}` : `@gatepost/validator-core${subpath.slice(1)}`
  const stem = join(root, file.replace(/\.mjs$/, ''))
  mkdirSync(dirname(stem), { recursive: true })
  for (const extension of ['.mjs', '.d.mts', '.d.cts']) writeFileSync(stem + extension, `export * from '${source}'\n`)
  writeFileSync(`${stem}.cjs`, `module.exports = require('${source}')\n`)
}
