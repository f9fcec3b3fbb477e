// The way into this folder, which is built as a file of its own and loaded on first use.
import type { linearEngine, patternParser } from '../../lazy/libraries.cjs'
import type { Matcher } from '../native.ts'
import { LARGEST_LINEAR_SIZE, LARGEST_UNTRUSTED_SIZE } from '../thresholds.ts'
import type { CharacterSet } from './character-set.ts'
import { fixedForm } from './fixed-form.ts'
import { compileNfaMatcher } from './nfa-matcher.ts'
import { compileRe2 } from './re2.ts'
import { readTree } from './read-tree.ts'
import { type Assessment, assess, EXPONENTIAL } from './risk.ts'
import { contains, isUnbounded, sizeOf, type Tree } from './tree.ts'

/** The caller passes these. Imported here, they would bring every lazy library into a client's bundle. */
interface Libraries {
  readonly patternParser: typeof patternParser
  readonly linearEngine: typeof linearEngine
}

export interface Analysis extends Assessment {
  /** Whether a long text could overflow the native engine's backtracking stack. */
  readonly canOverflow: boolean
  readonly fixedForm: readonly CharacterSet[] | undefined
  /** Absent for a pattern that has a back-reference or is too large. */
  readonly compileLinear: (() => Matcher) | undefined
}

export function analyse(native: RegExp, libraries: Libraries): Analysis {
  const tree = readTree(native, libraries.patternParser())
  if (!tree) return { ...EXPONENTIAL, canOverflow: true, fixedForm: undefined, compileLinear: undefined }
  const isLarge = sizeOf(tree) > LARGEST_LINEAR_SIZE
  const canRunLinearly = !isLarge && !contains(tree, 'backReference')
  return {
    ...assess(tree),
    canOverflow: isLarge || isUnbounded(tree),
    fixedForm: fixedForm(tree),
    compileLinear: canRunLinearly ? () => compileLinear(tree, native, libraries) : undefined,
  }
}

/** A linear matcher, unless the pattern has a look-around or a back-reference, or is larger than a client may send. */
export function compileIfSmall(native: RegExp, libraries: Libraries): Matcher | undefined {
  const tree = readTree(native, libraries.patternParser())
  if (!tree || contains(tree, 'lookaround', 'backReference') || sizeOf(tree) > LARGEST_UNTRUSTED_SIZE) return undefined
  return compileLinear(tree, native, libraries)
}

/** RE2 comes first because it caches its states, which makes it several times faster. */
function compileLinear(tree: Tree, { flags }: RegExp, libraries: Libraries): Matcher {
  const unicode = /[uv]/.test(flags)
  const re2 = contains(tree, 'lookaround') ? undefined : libraries.linearEngine()
  return (re2 && compileRe2(tree, unicode, re2)) ?? compileNfaMatcher(tree, unicode)
}
