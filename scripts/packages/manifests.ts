import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export interface Package {
  readonly name: string
  readonly folder: string
  readonly entries: readonly Entry[]
}

interface Entry {
  /** The key in `exports`, such as `.` or `./openapi`. */
  readonly subpath: string
  /** What a user imports. */
  readonly specifier: string
  /** The ES module, relative to the package. */
  readonly file: string
}

export const root = join(import.meta.dirname, '../..')

export function readPackage(folder: string): Package {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const exported: Record<string, { import?: string }> = manifest.exports
  const entries = Object.entries(exported).flatMap(([subpath, { import: file }]) =>
    file === undefined ? [] : { subpath, specifier: manifest.name + subpath.slice(1), file },
  )
  return { name: manifest.name, folder, entries }
}

export function workspacePackages(): Package[] {
  return readdirSync(join(root, 'packages')).map((name) => readPackage(join(root, 'packages', name)))
}
