import { statSync } from 'node:fs'
import { dirname, extname, isAbsolute, relative, resolve, sep } from 'node:path'
import { glob } from 'tinyglobby'
import { portablePath } from '../finding.ts'

export function isSchemaFile(file: string): boolean {
  return /\.(?:json|ya?ml|[cm]?[jt]s)$/i.test(file) && !/\.d\.[cm]?ts$/i.test(file)
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The files that globs or folders name, in an order that is the same on every system. */
export async function findFiles(
  patterns: readonly string[],
  ignored: readonly string[],
  folder: string,
): Promise<string[]> {
  const found = await glob(patterns, { cwd: folder, ignore: ['**/node_modules/**', ...ignored] })
  return found.sort().map((path) => resolve(folder, path))
}

/** The deepest folder that is, or holds, each of some folders. */
export function commonFolder(folders: readonly string[]): string {
  return folders.reduce((common, folder) => {
    let outer = common
    while (!isWithin(outer, folder) && outer !== dirname(outer)) outer = dirname(outer)
    return outer
  })
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** What a schema file goes by: its path from a folder, without the extension. */
export function nameOf(folder: string, file: string): string {
  return portablePath(folder, file).slice(0, -extname(file).length || undefined)
}
