export { fromFluent } from '../bridges/fluent.ts'
