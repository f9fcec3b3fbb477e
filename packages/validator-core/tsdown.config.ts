import { library } from '../../tsdown.base.ts'

export default library({
  entry: [{ index: 'src/index.ts', '*': 'src/entries/*.ts' }],
  // Bundled, its require() calls would either run at once or be hidden from the user's bundler.
  plugins: [
    {
      name: 'keep-lazy-libraries',
      resolveId: (id) => (id.endsWith('/libraries.cjs') ? { id: './libraries.cjs', external: true } : null),
    },
    {
      // One character beyond ASCII makes V8 hold and scan the whole file at two bytes a character.
      name: 'escape-non-ascii',
      generateBundle(_, bundle) {
        const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
        for (const file of Object.values(bundle)) {
          if (file.type === 'chunk' && file.fileName.endsWith('js'))
            file.code = file.code.replace(/[\u0080-\uffff]/g, escaped)
        }
      },
    },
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
