import { linearEngine, patternParser } from '../lazy/libraries.cjs'
import { BoundedCache } from '../support/bounded-cache.ts'
import { patternAnalysis } from './load-analysis.ts'
import { compileNative, type Matcher } from './native.ts'
import { LONGEST_UNTRUSTED_SOURCE, MOST_UNTRUSTED_PROPERTIES } from './thresholds.ts'

// RE2 keeps up to 8 MB of states for each pattern, so few are kept.
const matchers = new BoundedCache<string, Matcher>(8)

/**
 * Compiles a pattern that came with a request, for the linear engine alone. Returns nothing if it is broken or large,
 * or has a look-around, a back-reference or a Unicode property other than a short general category such as `\p{Lu}`.
 *
 * @example
 * compileUntrustedPattern('^[a-z]+$')?.test('abc') // true
 */
export function compileUntrustedPattern(source: string): Matcher | undefined {
  if (!isCheapToRead(source)) return undefined
  const matcher = matchers.get(source) ?? compileSmallPattern(source)
  if (matcher) matchers.set(source, matcher)
  return matcher
}

/** Each new property costs a scan of all code points, and under `(?i:` each atom costs a scan of all letters. */
function isCheapToRead(source: string): boolean {
  if (source.length > LONGEST_UNTRUSTED_SOURCE || /\\[pP]\{(?![A-Z][a-z]?\})|\(\?[ms]*i/.test(source)) return false
  return (source.match(/\\[pP]\{/g) ?? []).length <= MOST_UNTRUSTED_PROPERTIES
}

function compileSmallPattern(source: string): Matcher | undefined {
  const { compileIfSmall } = patternAnalysis()
  try {
    return compileIfSmall(compileNative(source), { patternParser, linearEngine })
  } catch {
    return undefined
  }
}
