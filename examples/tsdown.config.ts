import { defineConfig } from 'tsdown'

// Packages stay external, and the type checker's map to the sources is off: the example runs on what users install.
export default defineConfig({
  entry: 'orders/main.ts',
  tsconfig: false,
  dts: false,
  deps: { neverBundle: [/^[@a-z][^:]*$/] },
})
