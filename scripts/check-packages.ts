// Checks that each built package is well formed, and has the same names as an ES module and as CommonJS.

import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readPackage, root, workspacePackages } from './packages/manifests.ts'
import { pack, run } from './packages/run.ts'

const scratch = mkdtempSync(join(tmpdir(), 'gatepost-packages-'))

/** In plain Node, since this script's own loader would map the names to the source. */
function namesIn(specifier: string, system: 'module' | 'commonjs'): string {
  const load = system === 'module' ? `await import('${specifier}')` : `require('${specifier}')`
  return run(
    root,
    process.execPath,
    `--input-type=${system}`,
    '--eval',
    `console.log(Object.keys(${load}).sort().join())`,
  )
}

try {
  for (const { name, folder, entries } of [...workspacePackages(), readPackage(root)]) {
    const tarball = join(scratch, pack(folder, scratch))
    run(root, 'npx', 'publint', '--strict', tarball)
    run(root, 'npx', 'attw', '--profile', 'node16', '--no-definitely-typed', tarball)
    for (const { specifier } of entries) {
      assert.equal(namesIn(specifier, 'commonjs'), namesIn(specifier, 'module'), specifier)
    }
    console.log(`ok   ${name}`)
  }
} finally {
  rmSync(scratch, { recursive: true })
}
