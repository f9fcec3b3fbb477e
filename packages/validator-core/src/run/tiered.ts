import { compileSource, type Program } from '../base/code/program.ts'
import type { Graph } from '../base/graph/model.ts'
import { has, IS_ASYNC } from '../base/graph/traits.ts'
import type { Settings } from '../base/options/settings.ts'
import { CALLS_BEFORE_GENERATING } from './thresholds.ts'

/** A function that starts out interpreted, and is replaced by generated code once it is in steady use. */
export class Tiered<Input, Extra, Output> {
  /** The function as it now is. */
  run: (input: Input, extra: Extra) => Output
  isGenerated = false
  readonly #settings: Settings
  readonly #interpret: (input: Input, extra: Extra) => Output
  #generate: (() => Program) | undefined

  constructor({ root, settings }: Graph, interpret: (input: Input, extra: Extra) => Output, generate: () => Program) {
    this.run = interpret
    this.#settings = settings
    this.#interpret = interpret
    // Only the interpreter can reason about answers that are not known yet.
    if (settings.engine === 'interpreter' || has(root, IS_ASYNC)) return
    this.#generate = generate
    let callsLeft = CALLS_BEFORE_GENERATING
    this.run = (input, extra) => {
      if (--callsLeft === 0) this.generateNow()
      return interpret(input, extra)
    }
    if (settings.engine === 'generated') this.generateNow()
  }

  /** There is one attempt. Under `auto`, one that fails or would take too long leaves the function interpreted. */
  generateNow(): void {
    const generate = this.#generate
    if (generate === undefined) return
    this.#generate = undefined
    this.run = this.#interpret
    try {
      const { source, constants } = generate()
      const factory = this.#settings.precompiled?.(source) ?? compileSource(source)
      if (factory === undefined) return
      this.run = factory(constants) as typeof this.run
      this.isGenerated = true
    } catch (error) {
      if (this.#settings.engine === 'generated') throw error
    }
  }
}
