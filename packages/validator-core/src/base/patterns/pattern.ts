// A pattern runs on the native engine wherever backtracking is known to be cheap, and on a linear engine elsewhere.
// At first a rough bound decides that (step-bound.ts). Once it no longer suffices, the full analysis does (guarded.ts).
import { linearEngine, patternParser } from '../lazy/libraries.cjs'
import { BoundedCache } from '../support/bounded-cache.ts'
import { remember } from '../support/remember.ts'
import type { CharacterSet } from './analysis/character-set.ts'
import type { Risk } from './analysis/risk.ts'
import { GuardedMatcher } from './guarded.ts'
import { patternAnalysis } from './load-analysis.ts'
import { compileNative, type Matcher } from './native.ts'
import { type Outline, outlineSize, readOutline } from './outline.ts'
import { mostSteps } from './step-bound.ts'
import { LARGEST_LINEAR_SIZE, STEPS_BEFORE_ANALYSIS, USUAL_LENGTH, USUAL_TEXTS } from './thresholds.ts'

/** `test` throws a stack overflow for a text that no engine can answer. Never take that for a mismatch. */
export interface Pattern extends Matcher {
  readonly source: string
  /** The fastest safe matcher. Finding it takes a full analysis, so ask once the pattern is in steady use. */
  tuned(): Matcher
  /** The characters allowed at each position, if the pattern says no more than that. Like `tuned`, it takes an analysis. */
  fixedForm(): readonly CharacterSet[] | undefined
  /** Whether the risk is exponential and the pattern beyond RE2: look-around, back-references or sheer size. */
  hasUnguardedRisk(): boolean
  /** How badly a backtracking engine could do on this pattern. */
  risk(): Risk
}

const patterns = new BoundedCache<string, Pattern>(1000)

/**
 * Compiles a schema's pattern, or throws a `SyntaxError`. Without `flags`, it is read with `u` where that is legal.
 *
 * @example
 * compilePattern('^(a+)+$').test(`${'a'.repeat(10_000)}!`) // false, at once
 */
export function compilePattern(source: string, flags?: string): Pattern {
  const key = `${flags ?? '?'} ${source}`
  return remember(patterns, key, () => new LazyPattern(source, compileNative(source, flags)))
}

/**
 * Has a budget of backtracking steps, and charges each test the most that it could take. The analysis waits until the
 * budget is spent: analysing at once doubles the cold start of 200 routes that each have a pattern.
 */
class LazyPattern implements Pattern {
  readonly source: string
  readonly #native: RegExp
  /** It has no back-reference, and is small enough for a linear engine. False if the outline cannot tell. */
  readonly #canRunLinearly: boolean
  #stepsLeft = STEPS_BEFORE_ANALYSIS
  /** What a test is charged, for any text of up to `#chargedLength` characters. */
  #charge = 0
  #chargedLength = -1
  #guarded: GuardedMatcher | undefined

  constructor(source: string, native: RegExp) {
    const outline = readOutline(native)
    this.source = source
    this.#native = native
    this.#canRunLinearly = outline !== undefined && outlineSize(outline) <= LARGEST_LINEAR_SIZE
    this.#setCharge(outline, USUAL_LENGTH)
    // Too high a charge for the short texts that may come, so the first text sets it.
    if (!(this.#charge <= STEPS_BEFORE_ANALYSIS / USUAL_TEXTS)) this.#chargedLength = -1
  }

  test(text: string): boolean {
    if (this.#guarded) return this.#guarded.test(text)
    // Reading the outline again is rare, and cheaper than keeping one for every pattern.
    if (text.length > this.#chargedLength) this.#setCharge(readOutline(this.#native), text.length)
    this.#stepsLeft -= this.#charge
    return (this.#stepsLeft >= 0 ? this.#native : this.#analysed()).test(text)
  }

  tuned(): Matcher {
    const guarded = this.#analysed()
    return guarded.analysis.risk === 'none' && !guarded.analysis.canOverflow ? this.#native : guarded
  }

  fixedForm(): readonly CharacterSet[] | undefined {
    return this.#analysed().analysis.fixedForm
  }

  hasUnguardedRisk(): boolean {
    const looksAround = hasLookaround(this.source)
    if (this.#canRunLinearly && !looksAround) return false
    const { risk, compileLinear } = this.#analysed().analysis
    return risk === 'exponential' && (looksAround || !compileLinear)
  }

  risk(): Risk {
    return this.#analysed().analysis.risk
  }

  #setCharge(outline: Outline | undefined, length: number): void {
    this.#chargedLength = length
    this.#charge = outline ? mostSteps(outline, length, this.#native.flags) : Infinity
  }

  #analysed(): GuardedMatcher {
    const native = this.#native
    this.#guarded ??= new GuardedMatcher(native, patternAnalysis().analyse(native, { patternParser, linearEngine }))
    return this.#guarded
  }
}

/** `(?![aeiou])\w` only subtracts one class from another, which the analysis takes for a risk and the linear matcher can run. */
function hasLookaround(source: string): boolean {
  // Escapes and classes are matched too, so that nothing inside them is taken for a group.
  const tokens = source.match(/\\.|\[(?:[^\\\]]|\\.)*\]|\(\?!\[(?:[^\\\]]|\\.)*\]\)|\(\?<?[=!]/gs)
  return tokens?.some((token) => token.startsWith('(') && !token.endsWith(')')) ?? false
}
