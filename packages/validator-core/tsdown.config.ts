import type { Rolldown } from 'tsdown'
import { library } from '../../tsdown.base.ts'

// One character beyond ASCII makes V8 hold and scan the whole file at two bytes a character.
const escapeNonAscii: Rolldown.Plugin = {
  name: 'escape-non-ascii',
  generateBundle(_, bundle) {
    const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
    for (const file of Object.values(bundle)) {
      if (file.type === 'chunk' && file.fileName.endsWith('js'))
        file.code = file.code.replace(/[\u0080-\uffff]/g, escaped)
    }
  },
}

const core = library({
  entry: [{ index: 'src/index.ts', '*': 'src/entries/*.ts' }],
  // Bundled, its require() calls would either run at once or be hidden from the user's bundler.
  plugins: [
    {
      name: 'keep-lazy-libraries',
      resolveId: (id) =>
        /\/(?:libraries\.cjs|load-analysis\.ts)$/.test(id) ? { id: './libraries.cjs', external: true } : null,
    },
    escapeNonAscii,
  ],
  copy: ['src/base/lazy/libraries.cjs', 'src/base/lazy/meta-schemas.*'],
  // Each file and each byte adds to a cold start. The declarations keep their comments.
  outputOptions: {
    comments: { jsdoc: false },
    codeSplitting: {
      groups: [{ name: 'core', test: /src[\\/](?:http[\\/]request[\\/].*|validator[\\/][^\\/]*)(?<!\.d)\.ts$/ }],
    },
  },
})

// CommonJS alone, since only require() loads a file synchronously. See src/base/patterns/load-analysis.ts.
const patternAnalysis = library({
  entry: { 'pattern-analysis': 'src/base/patterns/analysis/analyse.ts' },
  format: 'cjs',
  dts: false,
  plugins: [escapeNonAscii],
  outputOptions: { comments: { jsdoc: false } },
})

export default [core, patternAnalysis]
