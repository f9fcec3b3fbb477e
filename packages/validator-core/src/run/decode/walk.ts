import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph } from '../../base/graph/model.ts'
import type { Place } from '../../base/graph/place.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import type { DefaultValues } from './default-values.ts'
import type { Policy } from './policy.ts'
import { settleBlank } from './rules/blank.ts'
import type { Trials } from './rules/trial.ts'
import { descend, readValue } from './rules/value.ts'
import type { Shape } from './shape.ts'

/** A shape's generated form. It has a `place` only if the program tracks places. */
export type GeneratedShape = (value: unknown, depth: number, walk: Walk, place: Place) => unknown

/** What all walks of one schema under one policy share. */
export interface Plan {
  readonly graph: Graph
  readonly policy: Policy
  readonly defaults: DefaultValues
  /** By the shape's key, once there is generated code. */
  generated: ReadonlyMap<string, GeneratedShape> | undefined
}

/** One value on its way through decoding. The rules call one another through it, in both engines. */
export class Walk {
  readonly plan: Plan
  readonly context: unknown
  /** False when a value is decoded again without defaults, to see whether they are what made it fail. */
  fillsDefaults = true
  hasFilledDefault = false
  /** False while a decoded value is gone over again, so that nothing is transformed twice. */
  prepares = true
  /** The value came out of JSON text in a field. */
  isInJson = false
  /** Branches are being tried, so which keys are unknown is not settled yet. */
  isTrying = false
  /** Under `reject`: the search for the keys to report is worth making. */
  mayRefuseKeys = false
  /** Under `readOnly: 'reject'`, the `readOnly` properties that were sent. */
  sentReadOnly: Place[] | undefined
  /** Set by the first choice that has to be made by trial. */
  trials: Trials | undefined
  /** The conversions that have failed. */
  failures: Finding[] | undefined
  #run: Evaluation | undefined

  constructor(plan: Plan, context: unknown, run?: Evaluation) {
    this.plan = plan
    this.context = context
    this.#run = run
  }

  /** Most walks never need the interpreter, so it is made on first use. */
  get run(): Evaluation {
    this.#run ??= new Evaluation(this.plan.graph.settings, this.context, 'decoding')
    return this.#run
  }

  /** The decoded value, or `ABSENT` for a blank that counts as not sent. */
  decode(shape: Shape, place: Place): unknown {
    if (shape.isInert) return place.value
    const decoded = this.read(shape, place)
    return this.plan.policy.text === undefined ? decoded : settleBlank(shape, place, decoded, this)
  }

  /** Like `decode`, but a blank stays what it is. */
  read(shape: Shape, place: Place): unknown {
    if (shape.isInert) return place.value
    const generated = this.plan.generated?.get(shape.key)
    return generated ? generated(place.value, place.depth, this, place) : readValue(shape, place, this)
  }

  /** Decodes a container's items or properties. */
  descend(shape: Shape, place: Place): unknown {
    return descend(shape, place, this)
  }

  accepts({ roots }: Shape, place: Place): boolean {
    return roots.every((root) => this.run.test(root, place))
  }
}
