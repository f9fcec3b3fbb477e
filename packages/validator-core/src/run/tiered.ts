import { compileSource, type Program } from '../base/code/program.ts'
import type { Settings } from '../base/options/settings.ts'
import { CALLS_BEFORE_GENERATING } from './thresholds.ts'

/** `Extra` is a second argument, which only the verdict has: the interpreter that it may call. */
type Run<Input, Extra, Output> = (input: Input, extra: Extra) => Output

/** The two forms of one of a subject's functions. Without a program, it stays interpreted. */
export interface Forms<Subject, Input, Extra, Output> {
  interpret(
    subject: Subject,
    input: Input,
    extra: Extra,
    tiers: { generated(): Run<Input, Extra, Output> | undefined },
  ): Output
  generate(subject: Subject): Program | undefined
}

/** A function that starts out interpreted, and is replaced by generated code once it is in steady use. */
export class Tiered<Subject extends { readonly settings: Settings }, Input, Extra, Output> {
  #generated: Run<Input, Extra, Output> | undefined
  #callsLeft: number
  readonly #subject: Subject
  readonly #forms: Forms<Subject, Input, Extra, Output>

  constructor(subject: Subject, forms: Forms<Subject, Input, Extra, Output>) {
    const { engine } = subject.settings
    this.#subject = subject
    this.#forms = forms
    this.#callsLeft = engine === 'auto' ? CALLS_BEFORE_GENERATING : 0
    if (engine === 'generated') this.#generate()
  }

  /** The generated form, made now if it was still to come. Nothing if there will never be one. */
  generated(): Run<Input, Extra, Output> | undefined {
    if (this.#callsLeft > 0) this.#generate()
    return this.#generated
  }

  run(input: Input, extra: Extra): Output {
    if (this.#generated !== undefined) return this.#generated(input, extra)
    if (this.#callsLeft > 0 && --this.#callsLeft === 0) this.#generate()
    return this.#forms.interpret(this.#subject, input, extra, this)
  }

  #generate(): void {
    this.#callsLeft = 0
    const program = this.#forms.generate(this.#subject)
    const factory = program && (this.#subject.settings.precompiled?.(program.source) ?? compileSource(program.source))
    if (program && factory) this.#generated = factory(program.constants) as Run<Input, Extra, Output>
  }
}
