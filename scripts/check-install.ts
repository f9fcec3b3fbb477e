// Installs Gatepost into empty folders as a user would, from tarballs and from git, and serves requests with it.
// The git install takes the last commit, and not the working tree.

import assert from 'node:assert/strict'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { root } from './packages/manifests.ts'
import { pack, run } from './packages/run.ts'

const APP = join(import.meta.dirname, 'check-install/app')
const NOT_FOR_EXPRESS = ['koa', 'fastify', 'esbuild', 'unplugin', 'typescript', '@gatepost/build']

const scratch = mkdtempSync(join(tmpdir(), 'gatepost-install-'))
const tarball = (name: string): string => join(scratch, pack(join(root, 'packages', name), scratch))

/** An empty project with the app's files, which import the adapters under a prefix. */
function createProject(name: string, prefix: string): string {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  for (const file of readdirSync(APP)) {
    const text = readFileSync(join(APP, file), 'utf8').replaceAll('@gatepost/', prefix)
    const names = file === 'typed.ts' ? ['typed.mts', 'typed.cts'] : [file]
    for (const copy of names) writeFileSync(join(folder, copy), text)
  }
  console.log(`From ${name}:`)
  return folder
}

function install(folder: string, ...packages: string[]): void {
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages)
}

function serve(folder: string, file: string): void {
  const printed = run(folder, process.execPath, file)
  assert.match(printed, /^ok /)
  console.log(`${printed.trim()} (${file})`)
}

function checkProject(folder: string, forExpress: string[], forTheRest: string[]): void {
  install(folder, 'express', '@types/express', ...forExpress)
  for (const name of NOT_FOR_EXPRESS) {
    const copies = ['node_modules', 'node_modules/gatepost/node_modules'].filter((place) =>
      existsSync(join(folder, place, name)),
    )
    assert.deepEqual(copies, [], `An Express user got ${name}.`)
  }
  serve(folder, 'express.mjs')
  const compiler = join(root, 'node_modules/typescript/bin/tsc')
  run(folder, process.execPath, compiler, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts', 'typed.cts')

  // The bundle runs where no node_modules can be found.
  const bundle = mkdtempSync(join(scratch, 'bundle-'))
  buildSync({
    entryPoints: [join(folder, 'express.mjs')],
    bundle: true,
    platform: 'node',
    outfile: join(bundle, 'bundle.cjs'),
  })
  serve(bundle, 'bundle.cjs')

  install(folder, 'koa', '@koa/bodyparser', 'fastify', ...forTheRest)
  serve(folder, 'koa.mjs')
  serve(folder, 'fastify.mjs')
}

try {
  const packed = createProject('tarballs', '@gatepost/')
  checkProject(packed, ['validator-core', 'express'].map(tarball), ['koa', 'fastify', 'build'].map(tarball))
  assert.match(run(packed, 'npx', '--no', '--', 'gatepost', '--help'), /compile/)

  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim()
  checkProject(createProject('git', 'gatepost/'), [`git+${pathToFileURL(root)}#${commit}`], [])
} finally {
  rmSync(scratch, { recursive: true })
}
