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
import { inRounds, type Round } from './rounds.ts'

const NO_FINDINGS: readonly Finding[] = []

/** A JSON Schema's stages in order: decode, verdict, then async checks and conversions, or else the explanation. */
export class SchemaChecker implements Checker {
  readonly graph: Graph
  readonly isAsync: boolean
  readonly verdict: Verdict
  readonly #decode: Decode | undefined
  readonly #rejecting: Shape | undefined
  readonly #converting: Shape | undefined

  /** Without a policy, values are checked as they are: none is decoded or converted. */
  constructor(graph: Graph, policy: Policy | undefined) {
    this.graph = graph
    this.isAsync = graph.isAsync
    this.verdict = verdictOf(graph)
    if (policy === undefined) return
    this.#decode = decoderFor(graph, policy)
    this.#rejecting = policy.unknownKeys === 'reject' ? new Shapes().of([graph.root]) : undefined
    this.#converting = shapeFor(graph, ({ rules }) => rules.some(({ keyword }) => keyword.convert !== undefined))
  }

  get converts(): boolean {
    return this.#converting !== undefined
  }

  run(sent: unknown, context: unknown): Outcome {
    const run = new Evaluation(this.graph.settings, context, 'decoding')
    if (this.isAsync)
      return inRounds(
        () => this.#round(sent, run),
        (thrown) => this.#recover(thrown),
      )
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
    return this.#handOn(value, run)
  }

  #round(sent: unknown, run: Evaluation): Round {
    run.questions.forgetUnanswered()
    run.restart('decoding')
    const value = this.#decode === undefined ? sent : this.#decode(sent, run)
    const unknownKeys = this.#findUnknownKeys(value, run)
    const steering = run.assumedQuestions
    run.restart('checking')
    const findings = [...run.rehearse(this.graph.root, rootPlace(value)), ...unknownKeys]
    const finish = (): Outcome => this.#handOn(value, run)
    return { steering, assumed: run.assumedQuestions, unanswered: run.questions.unanswered, findings, finish }
  }

  #handOn(value: unknown, run: Evaluation): Outcome {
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

  #recover(thrown: unknown): Outcome {
    if (isTooDeep(thrown)) return tooDeep(this.graph.settings.limits)
    throw thrown
  }
}
