import { BoundedCache } from '../support/bounded-cache.ts'
import { compileLinear } from './linear.ts'
import type { Matcher } from './matcher.ts'
import { compileNative } from './native.ts'
import { readTree } from './read-tree.ts'
import { LARGEST_UNTRUSTED_SIZE, LONGEST_UNTRUSTED_SOURCE, MOST_UNTRUSTED_PROPERTIES } from './thresholds.ts'
import { contains, sizeOf } from './tree.ts'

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
  try {
    const native = compileNative(source)
    const tree = readTree(native)
    if (!tree || contains(tree, 'lookaround', 'backReference')) return undefined
    return sizeOf(tree) <= LARGEST_UNTRUSTED_SIZE ? compileLinear(tree, native.flags) : undefined
  } catch {
    return undefined
  }
}
