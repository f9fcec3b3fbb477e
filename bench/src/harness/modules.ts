import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'

export type ModuleSystem = 'esm' | 'commonjs'

const require = createRequire(import.meta.url)
const dist = join(dirname(require.resolve('@gatepost/bench/package.json')), 'dist')

/** The built file of a source module, such as `probes/verdicts`. */
export function builtFile(module: string, system: ModuleSystem = 'esm'): string {
  return join(dist, `${module}.${system === 'esm' ? 'mjs' : 'cjs'}`)
}

/** Suites and contenders are found by their file names, so that a new one needs no registration. */
export function modulesIn(folder: string): string[] {
  return readdirSync(join(dist, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.mjs'))
    .map((file) => basename(file, '.mjs'))
    .sort()
}

export async function load<Exports>(module: string, system: ModuleSystem = 'esm'): Promise<Exports> {
  const file = builtFile(module, system)
  return system === 'esm' ? import(pathToFileURL(file).href) : require(file)
}
