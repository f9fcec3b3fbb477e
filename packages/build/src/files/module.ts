import { randomUUID } from 'node:crypto'
import { isBuiltin } from 'node:module'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type BuildFailure, build, type OnLoadResult, type Plugin } from 'esbuild'
import { type Finding, FindingsError, findingsOf } from '../finding.ts'
import { parseData } from './data.ts'

type Read = (file: string) => Promise<string>

/** Stands for the file, whose own name esbuild could take for a glob. */
const ENTRY = 'gatepost-entry'

export function isModuleFile(file: string): boolean {
  return /\.[cm]?[jt]s$/i.test(file)
}

/**
 * Runs a JavaScript or TypeScript file and gives its exports. The file is bundled with the project's files that it
 * imports, because Node's cache would hide a change to them from a rebuild. Each of them goes through `read`.
 */
export async function importModule(file: string, read: Read): Promise<Record<string, unknown>> {
  const code = await bundle(file, read)
  try {
    return { ...(await import(`data:text/javascript,${encodeURIComponent(code)}#${randomUUID()}`)) }
  } catch (error) {
    const reason = String(error instanceof Error ? error.message : error).replace(/data:text\/javascript,\S+/g, file)
    throw new FindingsError({ file, message: `The module failed when it ran: ${reason}` })
  }
}

async function bundle(file: string, read: Read): Promise<string> {
  const folder = dirname(file)
  try {
    const { outputFiles } = await build({
      entryPoints: [ENTRY],
      absWorkingDir: folder,
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      conditions: [],
      logLevel: 'silent',
      banner: { js: `const require = (await import('node:module')).createRequire(${JSON.stringify(file)});` },
      define: Object.fromEntries(Object.keys(LOCATIONS).map((name) => [name, variableFor(name)])),
      plugins: [projectFiles(file, read), installedPackages],
    })
    return outputFiles.map(({ text }) => text).join('')
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>
    if (errors === undefined) throw error
    const findings = errors.flatMap(({ detail, location, text }): readonly Finding[] =>
      detail === undefined
        ? [{ file: resolve(folder, location?.file ?? file), line: location?.line, message: text }]
        : findingsOf(detail),
    )
    throw new FindingsError(...findings)
  }
}

/** What a file may ask about its own place, which bundling would lose. */
const LOCATIONS: Readonly<Record<string, (file: string) => string>> = {
  'import.meta.url': (file) => pathToFileURL(file).href,
  'import.meta.filename': (file) => file,
  'import.meta.dirname': dirname,
  __filename: (file) => file,
  __dirname: dirname,
}

function variableFor(name: string): string {
  return `__gatepost_${name.replaceAll('.', '_')}`
}

function projectFiles(entry: string, read: Read): Plugin {
  async function load(file: string): Promise<OnLoadResult> {
    const text = await read(file)
    if (!isModuleFile(file)) return { contents: JSON.stringify(parseData(text, file)), loader: 'json' }
    const locations = Object.entries(LOCATIONS).map(([name, of]) => `${variableFor(name)}=${JSON.stringify(of(file))}`)
    // On the first line, so that line numbers hold.
    return { contents: `const ${locations};${text.replace(/^#!/, '//')}`, loader: /ts$/i.test(file) ? 'ts' : 'js' }
  }
  return {
    name: 'project-files',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: new RegExp(`^${ENTRY}$`) }, () => ({ path: entry }))
      onLoad({ filter: /\.(?:[cm]?[jt]s|json|ya?ml)$/i }, ({ path }) => load(path))
    },
  }
}

/** Leaves installed packages to Node, by their full path, since a `data:` module has no folder to look in. */
const installedPackages: Plugin = {
  name: 'installed-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === installedPackages || isBuiltin(path)) return undefined
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: installedPackages })
      if (!/[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path)) return undefined
      return { path: kind === 'require-call' ? found.path : pathToFileURL(found.path).href, external: true }
    })
  },
}
