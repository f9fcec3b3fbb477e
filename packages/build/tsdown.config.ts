import { library } from '../../tsdown.base.ts'

export default [
  library({ entry: ['src/index.ts'], platform: 'node' }),
  library({ entry: ['src/main.ts'], platform: 'node', format: 'esm', dts: false }),
]
