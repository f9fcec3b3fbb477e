import type { UserConfig } from 'tsdown'

/** Every package ships ESM and CommonJS, each with its own declarations. */
export function library(config: UserConfig): UserConfig {
  return { format: ['esm', 'cjs'], platform: 'neutral', target: 'node20', fixedExtension: true, dts: true, ...config }
}
