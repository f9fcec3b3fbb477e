import { library } from '../../tsdown.base.ts'

export default library({ entry: ['src/index.ts', 'src/routes.ts', 'src/openapi.ts'] })
