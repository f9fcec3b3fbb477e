export { fromPrecompiled, type Precompiled } from '../validator/precompile/from-precompiled.ts'
