import type { Matcher } from './matcher.ts'
import { compileRe2 } from './re2.ts'
import { compileSweep } from './sweep.ts'
import { LARGEST_LINEAR_SIZE } from './thresholds.ts'
import { contains, sizeOf, type Tree } from './tree.ts'

export function canMatchLinearly(tree: Tree): boolean {
  return !contains(tree, 'backReference') && sizeOf(tree) <= LARGEST_LINEAR_SIZE
}

/** Requires `canMatchLinearly`. RE2 comes first because it caches its states, which makes it several times faster. */
export function compileLinear(tree: Tree, flags: string): Matcher {
  const unicode = /[uv]/.test(flags)
  return compileRe2(tree, unicode) ?? compileSweep(tree, unicode)
}
