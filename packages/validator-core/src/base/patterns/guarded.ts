import type { Analysis } from './analysis/analyse.ts'
import type { Matcher } from './native.ts'

/** Sends each text to the native engine if the analysis says that is safe, and else to a linear one. */
export class GuardedMatcher implements Matcher {
  readonly analysis: Analysis
  readonly #native: RegExp
  readonly #linearFromLength: number
  #linear: Matcher | undefined

  constructor(native: RegExp, analysis: Analysis) {
    this.analysis = analysis
    this.#native = native
    this.#linearFromLength = analysis.compileLinear ? analysis.unsafeLength : Infinity
  }

  test(text: string): boolean {
    if (text.length >= this.#linearFromLength) return this.#testLinearly(text)
    try {
      return this.#native.test(text)
    } catch (overflow) {
      // Megabytes of text can overflow the backtracking stack. Answering false would be a pass under `not`, so with no
      // other engine the error goes on, and the validator refuses the whole value as it does for any stack overflow.
      if (!this.analysis.compileLinear) throw overflow
      return this.#testLinearly(text)
    }
  }

  #testLinearly(text: string): boolean {
    this.#linear ??= this.analysis.compileLinear?.() as Matcher
    return this.#linear.test(text)
  }
}
