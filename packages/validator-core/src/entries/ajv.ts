export { fromAjv } from '../bridges/ajv.ts'
