import { CONFIG_KEYS, type Config, describeUnknownKey } from '../config.ts'

export type Target = 'server' | 'client'

/** What may differ between the server and the client. Its `options` are laid over the shared ones. */
interface TargetOptions extends Pick<Config, 'options' | 'routes'> {
  /** Leaves the libraries that the imported schemas cannot need out of the bundle. True for a client. */
  readonly trim?: boolean | undefined
}

export interface PluginOptions extends Config {
  /** Globs of the schema files. `$schemas/` stands for the folder that they start in. `'schemas/**'` by default. */
  readonly include?: string | readonly string[] | undefined
  readonly exclude?: string | readonly string[] | undefined
  /** What the globs and `types` are relative to. By default the bundler's root, or else the working directory. */
  readonly root?: string | undefined
  /** Where to write the types of the imports, or false for nowhere. `'gatepost-schemas.d.ts'` by default. */
  readonly types?: string | false | undefined
  readonly server?: TargetOptions | undefined
  readonly client?: TargetOptions | undefined
  /** What the bundle is for. Vite and esbuild's `platform` tell; otherwise `'server'` by default. */
  readonly target?: Target | undefined
}

const PLUGIN_KEYS = [...CONFIG_KEYS, 'include', 'exclude', 'root', 'types', 'server', 'client', 'target']
const TARGET_KEYS = ['options', 'routes', 'trim']

export function checkOptions(given: PluginOptions): void {
  const problem =
    describeUnknownKey(given, PLUGIN_KEYS) ??
    describeUnknownKey({ ...given.server, ...given.client }, TARGET_KEYS) ??
    (['server', 'client', undefined].includes(given.target) ? undefined : '"target" must be "server" or "client".')
  if (problem !== undefined) throw new TypeError(`Gatepost's plugin: ${problem}`)
}

export function configFor(target: Target, given: PluginOptions): Config {
  const { mapExports, runtime, options, routes = target === 'client' ? [] : undefined, [target]: own } = given
  return { mapExports, runtime, options: { ...options, ...own?.options }, routes: own?.routes ?? routes }
}
