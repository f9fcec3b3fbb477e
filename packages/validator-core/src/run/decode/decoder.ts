import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph } from '../../base/graph/model.ts'
import { type Place, rootPlace } from '../../base/graph/place.ts'
import { has } from '../../base/graph/traits.ts'
import { equal } from '../../base/json/equality.ts'
import { Tiered } from '../tiered.ts'
import type { Marks } from '../withhold/marks.ts'
import { withoutMarked } from '../withhold/remove.ts'
import { READ_ONLY_MESSAGE } from '../withhold/view-rules.ts'
import { type Arrangement, arrangementFor } from './arrangement.ts'
import { DefaultValues } from './default-values.ts'
import { generateDecoding } from './generator.ts'
import { ABSENT, isFields, type Policy, workOf } from './policy.ts'
import { MOST_PASSES } from './rules/trial.ts'
import { handleUnknownKeys } from './rules/unknown-keys.ts'
import { type Shape, Shapes } from './shape.ts'
import type { GeneratedShape, Plan, Walk } from './walk.ts'

/** Turns a value as it was sent into the value to check, or, if its policy converts, a valid one into the one to hand on. */
export class Decoder implements Plan {
  readonly graph: Graph
  readonly policy: Policy
  readonly defaults: DefaultValues
  generated: ReadonlyMap<string, GeneratedShape> | undefined
  readonly #readOnly: Marks | undefined
  readonly #tiers: Tiered<unknown, Walk, unknown>
  #start: { readonly root: Shape; readonly arrangement: Arrangement | undefined } | undefined

  /** Nothing if the policy leaves every value of the schema as it is. With `readOnly`, what it marks is taken out. */
  static for(graph: Graph, policy: Policy, readOnly?: Marks): Decoder | undefined {
    const isArranged = isFields(policy.arrival) || policy.arrival === 'header'
    const hasWork = isArranged || policy.text !== undefined || has(graph.root, workOf(policy))
    return hasWork || readOnly ? new Decoder(graph, policy, readOnly) : undefined
  }

  private constructor(graph: Graph, policy: Policy, readOnly: Marks | undefined) {
    this.#readOnly = readOnly
    this.graph = graph
    this.policy = policy
    this.defaults = new DefaultValues(graph, policy)
    this.#tiers = new Tiered(
      graph,
      (sent, walk) => this.#interpret(this.#started.arrangement?.arrange(sent) ?? sent, walk),
      () => generateDecoding(this, this.#started.root, this.#started.arrangement),
    )
  }

  decode(sent: unknown, walk: Walk): unknown {
    if (this.#readOnly === undefined) return this.#decode(sent, walk)
    // Which properties a text has is known only once its brackets and JSON are read.
    return this.policy.text === undefined && this.policy.arrival === 'typed'
      ? this.#decode(this.#withoutReadOnly(sent, walk), walk)
      : this.#withoutReadOnly(this.#decode(sent, walk), walk)
  }

  /** What is refused under `reject`: `readOnly` properties, and the keys of a decoded value that no schema declares. */
  findRefusedKeys(decoded: unknown, walk: Walk): readonly Finding[] {
    return walk.run.collect(() => {
      for (const place of walk.sentReadOnly ?? []) {
        walk.run.report({ place, keyword: 'readOnly', params: {}, message: READ_ONLY_MESSAGE })
      }
      if (this.policy.unknownKeys === 'reject') handleUnknownKeys(this.#started.root, rootPlace(decoded), walk)
    })
  }

  #decode(sent: unknown, walk: Walk): unknown {
    const decoded = this.#tiers.run(sent, walk)
    return walk.trials?.hasReadSurroundings ? this.#decodeAgain(decoded, walk) : decoded
  }

  #withoutReadOnly(value: unknown, walk: Walk): unknown {
    const note = (place: Place): void => {
      walk.mayRefuseKeys = true
      walk.sentReadOnly ??= []
      walk.sentReadOnly.push(place)
    }
    const removed = this.policy.readOnly === 'reject' ? note : undefined
    return withoutMarked(this.#readOnly as Marks, rootPlace(value), walk.run, removed)
  }

  #interpret(value: unknown, walk: Walk): unknown {
    const decoded = walk.decode(this.#started.root, rootPlace(value))
    return decoded === ABSENT ? value : decoded
  }

  /** A branch that was chosen by `$data`, or by a keyword that reads its parent, saw its neighbours undecoded. */
  #decodeAgain(decoded: unknown, walk: Walk): unknown {
    walk.prepares = false
    let value = decoded
    for (let pass = 1, before: unknown; pass < MOST_PASSES && !equal(value, before); pass++) {
      before = value
      walk.trials = undefined
      value = this.#interpret(value, walk)
    }
    return value
  }

  /** Made on first use, as many routes are declared long before any request comes for them. */
  get #started(): { readonly root: Shape; readonly arrangement: Arrangement | undefined } {
    const { graph, policy } = this
    this.#start ??= {
      root: new Shapes(policy).of([graph.root]),
      arrangement: arrangementFor(policy.arrival, [graph.root], graph.settings.limits),
    }
    return this.#start
  }
}
