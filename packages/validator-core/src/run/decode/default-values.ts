import { operandsOf } from '../../base/graph/node.ts'
import { defaultValue } from '../../schema/keywords/decoding/default.ts'
import { ABSENT } from './policy.ts'
import type { Shape } from './shape.ts'

/** Gives a default with the defaults inside it filled in, or `ABSENT` if the shape refuses that. */
type Complete = (shape: Shape, value: unknown) => unknown

/** The default of each shape, worked out once. */
export class DefaultValues {
  readonly #complete: Complete
  readonly #known = new WeakMap<Shape, unknown>()
  /** The defaults being worked out, outermost first. */
  readonly #open: { readonly key: string; isEndless: boolean }[] = []

  constructor(complete: Complete) {
    this.#complete = complete
  }

  /** The first default that the whole shape accepts, else `ABSENT`. It is shared, so each use must copy it. */
  of(shape: Shape): unknown {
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

  #firstAccepted(shape: Shape): unknown {
    for (const { value } of operandsOf(shape.nodes, defaultValue)) {
      const completed = this.#complete(shape, value)
      if (completed !== ABSENT) return completed
    }
    return ABSENT
  }
}
