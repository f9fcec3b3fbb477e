import { resolve } from 'node:path'
import { createUnplugin, type UnpluginBuildContext, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import { DEFAULT_RUNTIME } from '../config.ts'
import { emitSchemas, emitValidators } from '../emit/module.ts'
import { isSchemaFile } from '../files/find.ts'
import { describeFinding, type Finding, FindingsError } from '../finding.ts'
import { prepare } from '../schemas/prepare.ts'
import { Catalogue, PREFIX, RAW } from './catalogue.ts'
import { checkOptions, type PluginOptions, type Target } from './options.ts'
import { loadTrimmed, provideLibraries, resolveTrimmed, trimmedEntry } from './trimmed-runtime.ts'

// A module's id is its schema file's path with a suffix, which keeps plugins for JSON and YAML away from it.
const VALIDATORS = '.gatepost-validators.mjs'
const SCHEMAS = '.gatepost-schemas.mjs'
const MODULE_ID = /^\0?(.+)(\.gatepost-(?:validators|schemas)\.mjs)$/s
const OWN_ID = /\.gatepost-\w+\.[cm]js$/

type Context = Pick<UnpluginBuildContext, 'addWatchFile'> & {
  error(message: string): void
  warn(message: string): void
}

/**
 * The bundler plugin, which turns an import of `$schemas/<path>` into precompiled validators.
 *
 * @example
 * export default defineConfig({ plugins: [gatepost.vite({ include: 'src/schemas/**' })] })
 */
export const gatepost: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options, { framework }) =>
  createPlugin(options ?? {}, framework === 'vite' ? '\0' : ''),
)

/** `mark` goes before the ids of modules that are no files, where the bundler wants that. */
function createPlugin(options: PluginOptions, mark: string): UnpluginOptions {
  checkOptions(options)
  const { types = 'gatepost-schemas.d.ts' } = options
  let root = resolve(options.root ?? '')
  let target = options.target ?? 'server'
  let isBundling = true
  let catalogue: Promise<Catalogue>

  async function refresh(): Promise<void> {
    catalogue = Catalogue.open(root, options)
    const opened = await catalogue
    if (types !== false) await opened.writeTypes(resolve(root, types), target)
  }

  async function emit(
    file: string,
    kind: string | undefined,
    side: Target,
    warn: (warning: Finding) => void,
  ): Promise<string> {
    const opened = await catalogue
    if (kind === SCHEMAS) return emitSchemas(await opened.schemasOf(file, side))
    const project = opened.projects[side]
    const prepared = await prepare(file, project, warn)
    if (!isBundling || !(options[side]?.trim ?? side === 'client')) return emitValidators(prepared, project.config).code
    const { code, libraries } = emitValidators(prepared, { ...project.config, runtime: trimmedEntry() })
    return provideLibraries(libraries) + code
  }

  async function load(context: Context, id: string, side: Target): Promise<string | undefined> {
    const [, file, kind] = MODULE_ID.exec(id) ?? []
    if (file === undefined) return loadTrimmed(id)
    const warn = (warning: Finding): void => context.warn(describeFinding(warning, process.cwd()))
    const outcome = await emit(file, kind, side, warn).catch((error: Error) => error)
    // After a failure too, so that mending the file starts a rebuild.
    for (const dependency of (await catalogue).projects[side].dependencies) context.addWatchFile(dependency)
    if (typeof outcome === 'string') return outcome
    if (!(outcome instanceof FindingsError)) throw outcome
    context.error(outcome.message)
    return ''
  }

  return {
    name: 'gatepost',
    enforce: 'pre',
    buildStart: refresh,
    async resolveId(id, importer) {
      if (!id.startsWith(PREFIX)) return resolveTrimmed(id, importer)
      const isRaw = id.endsWith(RAW)
      const file = (await catalogue).find(id.slice(PREFIX.length, isRaw ? -RAW.length : undefined))
      return mark + file + (isRaw ? SCHEMAS : VALIDATORS)
    },
    load: {
      filter: { id: OWN_ID },
      handler(id) {
        return load(this, id, target)
      },
    },
    esbuild: {
      onLoadFilter: OWN_ID,
      loader: 'js',
      config({ absWorkingDir = '', platform = 'browser' }) {
        root = resolve(absWorkingDir, options.root ?? '')
        target = options.target ?? (platform === 'browser' ? 'client' : 'server')
      },
    },
    vite: {
      // The scan for dependencies cannot see into our modules, and a late discovery reloads the page.
      config: () => ({ optimizeDeps: { include: [options.runtime ?? DEFAULT_RUNTIME] } }),
      configResolved(config) {
        root = resolve(config.root, options.root ?? '')
        target = options.target ?? (config.build.ssr ? 'server' : 'client')
        isBundling = config.command === 'build'
      },
      load(id, loading) {
        return load(this, id, options.target ?? (loading?.ssr ? 'server' : 'client'))
      },
      // The development server starts no new build when a file changes.
      async watchChange(file) {
        if (!isBundling && isSchemaFile(file) && (await catalogue).concerns(resolve(file))) await refresh()
      },
    },
  }
}
