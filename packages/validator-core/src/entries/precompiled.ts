export { fromPrecompiled, type Precompiled } from '../precompile/from-precompiled.ts'
