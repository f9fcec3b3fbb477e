import { gatepost, type PluginOptions } from '@gatepost/build'
import commonjs from '@rollup/plugin-commonjs'
import json from '@rollup/plugin-json'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import * as esbuild from 'esbuild'
import * as rollup from 'rollup'
import * as vite from 'vite'
import type { Folder } from './folder.ts'

type Target = NonNullable<PluginOptions['target']>

/** Each bundles a folder's `main.js` into `out/main.mjs`, and says what it is for in the bundler's own way. */
interface Bundler {
  build(folder: Folder, target: Target, options?: PluginOptions): Promise<unknown>
  /** Goes on bundling for a server until the function that it gives is called. */
  watch(folder: Folder): Promise<() => Promise<void>>
}

function forEsbuild(folder: Folder, target: Target, options?: PluginOptions): esbuild.BuildOptions {
  return {
    absWorkingDir: folder.path,
    entryPoints: ['main.js'],
    outfile: 'out/main.mjs',
    bundle: true,
    format: 'esm',
    platform: target === 'client' ? 'browser' : 'node',
    logLevel: 'silent',
    plugins: [gatepost.esbuild(options)],
  }
}

function forRollup(folder: Folder, target: Target, options?: PluginOptions): rollup.RollupOptions {
  // These plugins' declarations describe their CommonJS builds, in which the function is a property.
  const others = [commonjs, json].map((plugin) => (plugin as unknown as () => rollup.Plugin)())
  return {
    input: folder.at('main.js'),
    external: target === 'server' ? /^@gatepost\// : [],
    logLevel: 'silent',
    plugins: [gatepost.rollup({ root: folder.path, target, ...options }), nodeResolve(), ...others],
  }
}

function forVite(folder: Folder, target: Target, options?: PluginOptions, watch = false): vite.InlineConfig {
  return {
    root: folder.path,
    configFile: false,
    logLevel: 'silent',
    plugins: [gatepost.vite(options)],
    build: {
      outDir: 'out',
      ssr: target === 'server',
      minify: false,
      watch: watch ? {} : null,
      rolldownOptions: { input: folder.at('main.js'), output: { entryFileNames: 'main.mjs' } },
    },
  }
}

export const bundlers: Readonly<Record<string, Bundler>> = {
  esbuild: {
    build: (...settings) => esbuild.build(forEsbuild(...settings)),
    async watch(folder) {
      const context = await esbuild.context(forEsbuild(folder, 'server'))
      await context.watch()
      return () => context.dispose()
    },
  },
  Rollup: {
    async build(folder, target, options) {
      const bundle = await rollup.rollup(forRollup(folder, target, options))
      return bundle.write({ file: folder.at('out/main.mjs') })
    },
    async watch(folder) {
      const watcher = rollup.watch({ ...forRollup(folder, 'server'), output: { file: folder.at('out/main.mjs') } })
      return () => watcher.close()
    },
  },
  Vite: {
    build: (...settings) => vite.build(forVite(...settings)),
    async watch(folder) {
      const watcher = (await vite.build(forVite(folder, 'server', {}, true))) as vite.Rolldown.RolldownWatcher
      return () => watcher.close()
    },
  },
}
