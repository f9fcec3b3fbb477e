import type { Graph } from '../../base/graph/model.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { HAS_DEFAULT } from '../../base/graph/traits.ts'
import { isPastDepthLimit } from '../../base/json/nesting.ts'
import { isContainer } from '../../base/json/values.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import { ABSENT, type Policy } from './policy.ts'
import type { Shape } from './shape.ts'
import { Walk } from './walk.ts'

/** The default of each shape, worked out once. */
export class DefaultValues {
  readonly #graph: Graph
  readonly #policy: Policy
  #known: WeakMap<Shape, unknown> | undefined
  /** The defaults being worked out, outermost first. */
  readonly #open: { readonly key: string; isEndless: boolean }[] = []

  constructor(graph: Graph, policy: Policy) {
    this.#graph = graph
    this.#policy = policy
  }

  /** The first default that the whole shape accepts, else `ABSENT`. It is shared, so each use must copy it. */
  of(shape: Shape): unknown {
    if (!this.#policy.defaults || !(shape.traits & HAS_DEFAULT)) return ABSENT
    this.#known ??= new WeakMap()
    if (this.#known.has(shape)) return this.#known.get(shape)
    const start = this.#open.findIndex(({ key }) => key === shape.key)
    if (start !== -1) {
      // A default that would contain itself has no end, and so is never applied.
      for (const entry of this.#open.slice(start)) entry.isEndless = true
      return ABSENT
    }
    const entry = { key: shape.key, isEndless: false }
    this.#open.push(entry)
    try {
      const value = this.#firstAccepted(shape)
      this.#known.set(shape, entry.isEndless ? ABSENT : value)
    } finally {
      this.#open.pop()
    }
    return this.#known.get(shape)
  }

  /** A default with the defaults inside it filled in. Its undeclared keys are no client's fault, so they are never refused. */
  complete(shape: Shape, value: unknown, run: Evaluation): unknown {
    const unknownKeys = this.#policy.unknownKeys === 'schema' ? 'schema' : 'strip'
    const policy: Policy = { ...this.#policy, text: undefined, unknownKeys }
    const walk = new Walk({ graph: this.#graph, policy, defaults: this, generated: undefined }, undefined, run)
    walk.prepares = false
    return walk.decode(shape, rootPlace(value))
  }

  #firstAccepted(shape: Shape): unknown {
    for (const node of shape.nodes) {
      const given = outlineOf(node).default
      const completed = given === undefined ? ABSENT : this.#ifAccepted(shape, given.value)
      if (completed !== ABSENT) return completed
    }
    return ABSENT
  }

  #ifAccepted(shape: Shape, value: unknown): unknown {
    const run = new Evaluation(this.#graph.settings, undefined, 'start-up')
    try {
      const completed = isContainer(value) ? this.complete(shape, value, run) : value
      return shape.roots.every((root) => run.test(root, rootPlace(completed))) ? completed : ABSENT
    } catch (thrown) {
      if (isPastDepthLimit(thrown)) return ABSENT
      throw thrown
    }
  }
}
