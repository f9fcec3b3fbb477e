import { library } from '../../tsdown.base.ts'

export default library({
  entry: [{ index: 'src/index.ts', '*': 'src/entries/*.ts' }],
  // Bundled, its require() calls would either run at once or be hidden from the user's bundler.
  plugins: [
    {
      name: 'keep-lazy-libraries',
      resolveId: (id) => (id.endsWith('/libraries.cjs') ? { id: './libraries.cjs', external: true } : null),
    },
  ],
  copy: ['src/lazy/libraries.cjs', 'src/lazy/meta-schemas.*'],
})
