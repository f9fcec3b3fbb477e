import type { Options, RequestOptions } from '@gatepost/validator-core'

/**
 * How schemas are compiled: the default export of the command's `--config` file, and part of the plugin's options.
 *
 * @example
 * export default { options: { defaults: true }, routes: [{ unknownKeys: 'strip' }] } satisfies Config
 */
export interface Config {
  /** The options of `compile`. To be precompiled, they must be JSON. */
  readonly options?: Options | undefined
  /** The options of the routes that the validators will be parts of. `[{}]` by default, and `[]` for a client. */
  readonly routes?: readonly RequestOptions[] | undefined
  /** Gives the schemas of a JavaScript or TypeScript module by name. By default, each export that is an object. */
  readonly mapExports?: MapExports | undefined
  /** What the output imports. `'@gatepost/validator-core/precompiled'` by default. */
  readonly runtime?: string | undefined
}

type Exports = Readonly<Record<string, unknown>>
type MapExports = (exports: Exports, file: string) => Exports | Promise<Exports>

export const CONFIG_KEYS: readonly (keyof Config)[] = ['options', 'routes', 'mapExports', 'runtime']
export const DEFAULT_RUNTIME = '@gatepost/validator-core/precompiled'

/** A misspelt setting would otherwise do nothing, unnoticed. */
export function describeUnknownKey(settings: object, known: readonly string[]): string | undefined {
  const unknown = Object.keys(settings).find((key) => !known.includes(key))
  return unknown && `Unknown setting "${unknown}". The settings are ${known.join(', ')}.`
}
