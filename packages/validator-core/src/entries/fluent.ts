export { fromFluent } from '../validator/libraries/fluent.ts'
