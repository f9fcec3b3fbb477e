import type { Graph } from '../graph/model.ts'
import { compileSource, type Program } from './program.ts'
import { CALLS_BEFORE_GENERATING } from './thresholds.ts'

type Run<Input, Helper, Output> = (input: Input, helper: Helper) => Output

/** The two forms of one of a graph's functions. Without a program, it stays interpreted. */
export interface Forms<Input, Helper, Output> {
  interpret(graph: Graph, input: Input, helper: Helper): Output
  generate(graph: Graph): Program | undefined
}

/** A function that starts out interpreted, and is replaced by generated code once it is in steady use. */
export class Tiered<Input, Helper, Output> {
  #generated: Run<Input, Helper, Output> | undefined
  #callsLeft: number
  readonly #graph: Graph
  readonly #forms: Forms<Input, Helper, Output>

  constructor(graph: Graph, forms: Forms<Input, Helper, Output>) {
    const { engine } = graph.settings
    this.#graph = graph
    this.#forms = forms
    this.#callsLeft = engine === 'auto' ? CALLS_BEFORE_GENERATING : 0
    if (engine === 'generated') this.#generate()
  }

  get isGenerated(): boolean {
    return this.#generated !== undefined
  }

  run(input: Input, helper: Helper): Output {
    if (this.#generated !== undefined) return this.#generated(input, helper)
    if (this.#callsLeft > 0 && --this.#callsLeft === 0) this.#generate()
    return this.#forms.interpret(this.#graph, input, helper)
  }

  #generate(): void {
    const program = this.#forms.generate(this.#graph)
    const factory = program && (this.#graph.settings.precompiled?.(program.source) ?? compileSource(program.source))
    if (program && factory) this.#generated = factory(program.constants) as Run<Input, Helper, Output>
  }
}
