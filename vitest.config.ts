import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import tsconfig from './tsconfig.json' with { type: 'json' }

// Tests import packages by name, as users do, and reach the source through the type checker's own map.
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [target]]) => ({
  find: new RegExp(`^${name.replace('*', '(.+)')}$`),
  replacement: fileURLToPath(new URL(target, import.meta.url)).replace('*', '$1'),
}))

export default defineConfig({
  resolve: { alias },
  test: { testTimeout: 60_000, hookTimeout: 60_000 },
})
