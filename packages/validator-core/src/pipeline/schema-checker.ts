import { convert } from '../decode/convert.ts'
import { type Decode, decoderFor, shapeFor } from '../decode/decoder.ts'
import type { Policy } from '../decode/policy.ts'
import { type Shape, Shapes } from '../decode/shape.ts'
import { handleUnknownKeys } from '../decode/unknown-keys.ts'
import { Evaluation } from '../engines/evaluation.ts'
import { type Verdict, verdictOf } from '../engines/verdict.ts'
import type { Finding, Graph } from '../graph/model.ts'
import { rootPlace } from '../graph/place.ts'
import { isTooDeep } from '../json/nesting.ts'
import { type Checker, type Outcome, tooDeep } from './outcome.ts'

const NO_FINDINGS: readonly Finding[] = []

/** A JSON Schema's stages in order: decode, verdict, then async checks and conversions, or else the explanation. */
export class SchemaChecker implements Checker {
  readonly graph: Graph
  readonly isAsync: boolean
  readonly verdict: Verdict
  readonly #decode: Decode | undefined
  readonly #rejecting: Shape | undefined
  readonly #converting: Shape | undefined

  constructor(graph: Graph, policy: Policy) {
    this.graph = graph
    this.isAsync = graph.isAsync
    this.verdict = verdictOf(graph)
    this.#decode = decoderFor(graph, policy)
    this.#rejecting = policy.unknownKeys === 'reject' ? new Shapes().of([graph.root]) : undefined
    this.#converting = shapeFor(graph, ({ rules }) => rules.some(({ keyword }) => keyword.convert !== undefined))
  }

  get converts(): boolean {
    return this.#converting !== undefined
  }

  run(sent: unknown, context: unknown): Outcome {
    const run = new Evaluation(this.graph.settings, context, 'decoding')
    try {
      return this.#check(this.#decode === undefined ? sent : this.#decode(sent, run), run)
    } catch (thrown) {
      return this.#recover(thrown)
    }
  }

  #check(value: unknown, run: Evaluation): Outcome {
    const unknownKeys = this.#findUnknownKeys(value, run)
    run.restart('checking')
    if (!this.verdict.run(value, run) || unknownKeys.length > 0) {
      run.restart('checking')
      const findings = run.rehearse(this.graph.root, rootPlace(value))
      if (findings.length + unknownKeys.length > 0) return { state: 'failed', findings: [...findings, ...unknownKeys] }
    }
    if (run.assumptions > 0) return { state: 'waiting', tasks: run.tasks, resume: () => this.#resume(value, run) }
    if (this.#converting === undefined) return { state: 'passed', value }

    const findings: Finding[] = []
    const converted = convert(this.#converting, rootPlace(value), run, findings)
    return findings.length > 0 ? { state: 'failed', findings } : { state: 'passed', value: converted }
  }

  #findUnknownKeys(value: unknown, run: Evaluation): readonly Finding[] {
    const shape = this.#rejecting
    return shape === undefined
      ? NO_FINDINGS
      : run.collect(() => handleUnknownKeys(shape, rootPlace(value), run, 'reject'))
  }

  #resume(value: unknown, run: Evaluation): Outcome {
    try {
      return this.#check(value, run)
    } catch (thrown) {
      return this.#recover(thrown)
    }
  }

  #recover(thrown: unknown): Outcome {
    if (isTooDeep(thrown)) return tooDeep(this.graph.settings.limits)
    throw thrown
  }
}
