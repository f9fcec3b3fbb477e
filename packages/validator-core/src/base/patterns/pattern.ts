import { BoundedCache } from '../support/bounded-cache.ts'
import { remember } from '../support/remember.ts'
import type { CharacterSet } from './character-set.ts'
import { GuardedPattern } from './guarded.ts'
import type { Matcher } from './matcher.ts'
import { compileNative } from './native.ts'
import { type Outline, outlineSize, readOutline } from './outline.ts'
import type { Risk } from './risk.ts'
import { screen } from './screen.ts'
import { LARGEST_LINEAR_SIZE, STEPS_BEFORE_ANALYSIS, USUAL_LENGTH, USUAL_TEXTS } from './thresholds.ts'

export type { Matcher } from './matcher.ts'
export { compileUntrustedPattern } from './untrusted.ts'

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

/** Puts off the analysis, and the libraries it loads, while a rough bound shows that backtracking has been cheap. */
class LazyPattern implements Pattern {
  readonly source: string
  readonly #native: RegExp
  readonly #isSurelySmall: boolean
  /** The longest text bounded so far, and its bound. The outline is read anew for a longer one, and so need not be kept. */
  #boundedLength = -1
  #mostSteps = 0
  #stepsLeft = STEPS_BEFORE_ANALYSIS
  #guarded: GuardedPattern | undefined
  #tuned: Matcher | undefined

  constructor(source: string, native: RegExp) {
    const outline = readOutline(native)
    this.source = source
    this.#native = native
    this.#isSurelySmall = outline !== undefined && outlineSize(outline) <= LARGEST_LINEAR_SIZE
    this.#bound(outline, USUAL_LENGTH)
    if (!(this.#mostSteps <= STEPS_BEFORE_ANALYSIS / USUAL_TEXTS)) this.#boundedLength = -1
  }

  test(text: string): boolean {
    if (this.#guarded) return this.#guarded.test(text)
    if (text.length > this.#boundedLength) this.#bound(readOutline(this.#native), text.length)
    this.#stepsLeft -= this.#mostSteps
    return (this.#stepsLeft >= 0 ? this.#native : this.#analysed()).test(text)
  }

  #bound(outline: Outline | undefined, length: number): void {
    this.#boundedLength = length
    this.#mostSteps = outline ? screen(outline, this.#native.flags)(length) : Infinity
  }

  tuned(): Matcher {
    this.#tuned ??= this.#analysed().fastest()
    return this.#tuned
  }

  fixedForm(): readonly CharacterSet[] | undefined {
    return this.#analysed().fixedForm()
  }

  hasUnguardedRisk(): boolean {
    const looksAround = hasLookaround(this.source)
    if (this.#isSurelySmall && !looksAround) return false
    const { risk, canRunLinearly } = this.#analysed()
    return risk === 'exponential' && (looksAround || !canRunLinearly)
  }

  risk(): Risk {
    return this.#analysed().risk
  }

  #analysed(): GuardedPattern {
    this.#guarded ??= new GuardedPattern(this.#native)
    return this.#guarded
  }
}

function hasLookaround(source: string): boolean {
  // Escapes and classes are matched too, so that nothing inside them is taken for a group.
  return source.match(/\\.|\[(?:[^\\\]]|\\.)*\]|\(\?<?[=!]/gs)?.some((token) => token.startsWith('(')) ?? false
}
