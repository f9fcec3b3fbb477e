import type { SchemaNode } from '../../base/graph/model.ts'
import { placeAtDepth } from '../../base/graph/place.ts'
import type { Settings } from '../../base/options/settings.ts'
import type { Shape } from '../decode/shape.ts'
import { Evaluation, type NodeFunctions } from '../interpreter/evaluation.ts'
import { copyContainer } from './copy.ts'
import { asParsed } from './irregular.ts'

/** A shape's generated form, for a list or an object that needs no `toJSON`. */
export type GeneratedCopy = (value: object, depth: number, copying: Copying) => unknown

/** What all copies by one schema share. */
export interface CopyPlan {
  readonly settings: Settings
  /** Whether what the schema does not declare is left out. */
  readonly filters: boolean
  /** By the shape's key, once there is generated code. */
  generated: ReadonlyMap<string, GeneratedCopy> | undefined
  nodeFunctions(): NodeFunctions | undefined
}

/** One value on its way to the copy that a client would parse. */
export class Copying {
  readonly plan: CopyPlan
  readonly context: unknown
  /** The copy may hold a bigint or a `Misfit`. */
  isIrregular = false
  /** While branches are tried, each goes over the same members. These keep that linear, and call each `toJSON` once. */
  converted: Map<object, unknown> | undefined
  copies: Map<object, Map<string, unknown>> | undefined
  #run: Evaluation | undefined
  #parsed: Map<object, unknown> | undefined

  constructor(plan: CopyPlan, context: unknown) {
    this.plan = plan
    this.context = context
  }

  get run(): Evaluation {
    if (this.#run === undefined) {
      this.#run = new Evaluation(this.plan.settings, this.context, 'decoding')
      this.#run.generated = this.plan.nodeFunctions()
    }
    return this.#run
  }

  /** Copies a list or an object that needs no `toJSON`. Without a shape, all of it is copied. */
  container(shape: Shape | undefined, value: object, depth: number): unknown {
    return copyContainer(shape, value, depth, this)
  }

  /** Whether a copy passes a schema, with no misfit in it. */
  passes(node: SchemaNode, copy: unknown, depth: number): boolean {
    if (!this.isIrregular) return this.run.test(node, placeAtDepth(copy, depth))
    this.#parsed ??= new Map()
    const parsed = asParsed(copy, this.#parsed)
    return parsed !== undefined && this.run.test(node, placeAtDepth(parsed, depth))
  }
}
