export { fromAjv } from '../validator/libraries/ajv.ts'
