export { findRiskyPatterns } from '../precompile/patterns.ts'
export { precompile } from '../precompile/precompile.ts'
export { resolveUri } from '../read/uri.ts'
