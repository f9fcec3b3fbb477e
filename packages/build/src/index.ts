export type { Config } from './config.ts'
export type { PluginOptions } from './plugin/options.ts'
export { gatepost } from './plugin/plugin.ts'
