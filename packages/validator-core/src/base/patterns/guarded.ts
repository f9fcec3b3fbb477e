import type { CharacterSet } from './character-set.ts'
import { fixedForm } from './fixed-form.ts'
import { canMatchLinearly, compileLinear } from './linear.ts'
import type { Matcher } from './matcher.ts'
import { readTree } from './read-tree.ts'
import { assess, EXPONENTIAL, type Risk } from './risk.ts'
import { withTable } from './table.ts'
import { LARGEST_LINEAR_SIZE } from './thresholds.ts'
import { isUnbounded, sizeOf, type Tree } from './tree.ts'

/** A fully analysed pattern, which sends each text to the native engine if that is safe, else to a linear one. */
export class GuardedPattern implements Matcher {
  readonly risk: Risk
  readonly canRunLinearly: boolean
  readonly #native: RegExp
  readonly #tree: Tree | undefined
  readonly #unsafeLength: number
  #linear: Matcher | undefined

  constructor(native: RegExp) {
    const tree = readTree(native)
    const { risk, unsafeLength } = tree ? assess(tree) : EXPONENTIAL
    this.risk = risk
    this.canRunLinearly = tree !== undefined && canMatchLinearly(tree)
    this.#native = native
    this.#tree = tree
    this.#unsafeLength = this.canRunLinearly ? unsafeLength : Infinity
  }

  test(text: string): boolean {
    if (text.length >= this.#unsafeLength) return this.#testLinearly(text)
    try {
      return this.#native.test(text)
    } catch {
      // Megabytes of text can overflow the backtracking stack. If no other engine can answer, nothing has matched.
      return this.canRunLinearly && this.#testLinearly(text)
    }
  }

  fastest(): Matcher {
    const tree = this.#tree
    if (!tree) return this
    const cannotOverflow = !isUnbounded(tree) && sizeOf(tree) <= LARGEST_LINEAR_SIZE
    return withTable(tree, this.risk === 'none' && cannotOverflow ? this.#native : this, this.#unsafeLength)
  }

  fixedForm(): CharacterSet[] | undefined {
    return this.#tree && fixedForm(this.#tree)
  }

  #testLinearly(text: string): boolean {
    this.#linear ??= compileLinear(this.#tree as Tree, this.#native.flags)
    return this.#linear.test(text)
  }
}
