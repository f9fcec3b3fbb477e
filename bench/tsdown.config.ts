import { readdirSync } from 'node:fs'
import { defineConfig, type UserConfig } from 'tsdown'

// Packages stay external, and the type checker's map to the sources is off: what is measured is what users install.
const shared: UserConfig = {
  root: 'src',
  tsconfig: false,
  dts: false,
  deps: { neverBundle: [/^[@a-z][^:]*$/] },
}

const validators = readdirSync('src/contenders/validators').map((file) => `src/contenders/validators/${file}`)

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    entry: ['src/main.ts', 'src/{suites,probes}/*.ts', 'src/contenders/{servers/*,responders}/*.ts'],
  },
  { ...shared, format: 'cjs', entry: 'src/probes/cold-start.ts' },
  // A build each, without shared chunks, so that every cold start loads exactly one file of the benchmark's own.
  ...validators.map((entry): UserConfig => ({ ...shared, format: ['esm', 'cjs'], entry })),
])
