import type { Graph } from '../../base/graph/model.ts'
import type { Settings } from '../../base/options/settings.ts'
import { AS_SENT } from '../decode/policy.ts'
import { type Shape, Shapes } from '../decode/shape.ts'
import type { NodeFunctions } from '../interpreter/evaluation.ts'
import { Tiered } from '../tiered.ts'
import { nodeFunctionsOf } from '../verdict.ts'
import { copyValue } from './copy.ts'
import type { Copying, CopyPlan } from './copying.ts'
import { bearsOnCopying } from './declared.ts'
import { generateCopies } from './generator.ts'

/** Makes of a value the plain JSON that its client will parse, and if it filters, only what a schema declares. */
export class Copier implements CopyPlan {
  readonly settings: Settings
  readonly filters: boolean
  generated: CopyPlan['generated']
  readonly #graph: Graph
  readonly #tiers: Tiered<void, void, CopyPlan['generated']>
  #root: Shape | undefined

  constructor(graph: Graph, filters: boolean) {
    this.settings = graph.settings
    this.filters = filters
    this.#graph = graph
    this.#tiers = new Tiered(
      graph,
      () => undefined,
      () => generateCopies(this, this.root),
    )
  }

  get root(): Shape {
    this.#root ??= new Shapes(AS_SENT, bearsOnCopying).of([this.#graph.root])
    return this.#root
  }

  /** `undefined` for a value that JSON has no text for. */
  copy(value: unknown, copying: Copying): unknown {
    this.generated = this.#tiers.run()
    return copyValue(this.root, value, '', 0, copying)
  }

  nodeFunctions(): NodeFunctions | undefined {
    return nodeFunctionsOf(this.#graph)
  }
}
