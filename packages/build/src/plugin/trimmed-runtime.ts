// The core names each of its lazily loaded libraries in one file, so a bundler takes them all. For a client, validators
// get a copy of the runtime of their own, in which that file is a set of empty slots, and each schema module fills
// those it may need. Other code that imports the core has the whole of it, so nothing can come to miss a library.

import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { basename, dirname, join, resolve } from 'node:path'
import { json } from '../emit/literals.ts'

const COPY = '.gatepost-trimmed.mjs'
const LIBRARY = '.gatepost-library.cjs'
const LIBRARIES = 'libraries.cjs'

function inCore(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('@gatepost/validator-core/package.json')), 'dist', name)
}

/** What a schema module imports in place of the core's entry. */
export function trimmedEntry(): string {
  return inCore(`precompiled.mjs${COPY}`)
}

/** The statements with which a schema module brings its libraries. */
export function provideLibraries(libraries: ReadonlySet<string>): string {
  if (libraries.size === 0) return ''
  return [
    `import { provide } from ${json(inCore(LIBRARIES + COPY))}`,
    ...[...libraries].map((name) => `import { ${name} } from ${json(inCore(name + LIBRARY))}`),
    `provide({ ${[...libraries].join(', ')} });\n`,
  ].join('\n')
}

/** The ids are paths beside the real files, so that the bundler resolves their imports as it would the core's. */
export function resolveTrimmed(id: string, importer: string | undefined): string | undefined {
  if (id.endsWith(COPY) || id.endsWith(LIBRARY)) return id
  return importer?.endsWith(COPY) && id.startsWith('.') ? resolve(dirname(importer), id) + COPY : undefined
}

export async function loadTrimmed(id: string): Promise<string | undefined> {
  if (id.endsWith(LIBRARY)) return (await readLoaders()).get(basename(id, LIBRARY))
  if (!id.endsWith(COPY)) return undefined
  if (basename(id, COPY) !== LIBRARIES) return readFile(id.slice(0, -COPY.length), 'utf8')
  return [
    'const provided = {}',
    'export const provide = (loaders) => Object.assign(provided, loaders)',
    ...[...(await readLoaders()).keys()].map((name) => `export const ${name} = () => provided.${name}?.()`),
  ].join('\n')
}

/** The core's statement for each library, by name. */
async function readLoaders(): Promise<Map<string, string>> {
  const text = await readFile(inCore(LIBRARIES), 'utf8')
  return new Map(Array.from(text.matchAll(/^exports\.(\w+) = .+/gm), ([statement, name]) => [String(name), statement]))
}
