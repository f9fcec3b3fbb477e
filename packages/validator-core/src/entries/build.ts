export { resolveUri } from '../schema/read/uri.ts'
export { findRiskyPatterns } from '../validator/precompile/patterns.ts'
export { precompile } from '../validator/precompile/precompile.ts'
