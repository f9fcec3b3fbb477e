import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph } from '../../base/graph/model.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { CONVERTS, has, IS_ASYNC, NEEDS_RUN } from '../../base/graph/traits.ts'
import { arrangementFor } from '../../run/decode/arrangement-for.ts'
import { convert } from '../../run/decode/convert.ts'
import { type Decode, decoderFor, shapeFor } from '../../run/decode/decoder.ts'
import type { Policy } from '../../run/decode/policy.ts'
import { type Shape, Shapes } from '../../run/decode/shape.ts'
import { type Shortcut, shortcutFor } from '../../run/decode/shortcut/shortcut.ts'
import { handleUnknownKeys } from '../../run/decode/unknown-keys.ts'
import { Evaluation } from '../../run/interpreter/evaluation.ts'
import { type NodeVerdicts, nodeVerdictsOf, type Verdict, verdictOf } from '../../run/verdict.ts'
import { type Checker, type Outcome, recoverFromNesting } from './outcome.ts'
import { inRounds, type Round } from './rounds.ts'

const NO_FINDINGS: readonly Finding[] = []

/** A JSON Schema's stages in order: decode, verdict, then async checks and conversions, or else the explanation. */
export class SchemaChecker implements Checker {
  readonly graph: Graph
  readonly isAsync: boolean
  readonly verdict: Verdict
  readonly #decode: Decode | undefined
  readonly #shortcut: Shortcut | undefined
  readonly #rejecting: Shape | undefined
  readonly #converting: Shape | undefined
  /** Generated code can take a valid value all the way. */
  readonly #isSelfSufficient: boolean
  #nodeVerdicts: NodeVerdicts | undefined

  /** Without a policy, values are checked as they are: none is decoded or converted. */
  constructor(graph: Graph, policy: Policy | undefined) {
    this.graph = graph
    this.isAsync = has(graph.root, IS_ASYNC)
    this.verdict = verdictOf(graph)
    this.#isSelfSufficient = !has(graph.root, NEEDS_RUN) && !has(graph.root, CONVERTS)
    if (policy === undefined) return
    const arrangement = arrangementFor(policy.arrival, graph, graph.settings.limits)
    this.#decode = decoderFor(graph, policy, arrangement)
    if (policy.unknownKeys === 'reject') this.#rejecting = new Shapes().of([graph.root])
    if (has(graph.root, CONVERTS)) this.#converting = shapeFor(graph, CONVERTS)
    if ((this.#decode ?? this.#rejecting) && !has(graph.root, IS_ASYNC))
      this.#shortcut = shortcutFor(graph, policy, arrangement)
  }

  run(sent: unknown, context: unknown): Outcome {
    const decoded = this.#shortcut === undefined ? sent : this.#shortcut.run(sent)
    const isEveryday = decoded !== undefined && this.#isSelfSufficient
    if (isEveryday && this.verdict.run(decoded, undefined)) return { state: 'passed', value: decoded }

    const run = new Evaluation(this.graph.settings, context, 'decoding')
    if (this.isAsync) {
      return inRounds(
        () => this.#round(sent, run),
        (thrown) => recoverFromNesting(thrown, this.graph.settings.limits),
      )
    }
    try {
      if (isEveryday) return this.#explain(decoded, run)
      return this.#check(decoded === undefined && this.#decode ? this.#decode(sent, run) : (decoded ?? sent), run)
    } catch (thrown) {
      return recoverFromNesting(thrown, this.graph.settings.limits)
    }
  }

  #check(value: unknown, run: Evaluation): Outcome {
    run.restart('checking')
    if (!this.verdict.run(value, run)) return this.#explain(value, run)
    const findings = this.#findUnknownKeys(value, run)
    return findings.length > 0 ? { state: 'failed', findings } : this.#handOn(value, run)
  }

  #explain(value: unknown, run: Evaluation): Outcome {
    this.#nodeVerdicts ??= nodeVerdictsOf(this.graph)
    run.verdictsByNode = this.#nodeVerdicts.run()
    run.restart('checking')
    let findings = run.rehearse(this.graph.root, rootPlace(value))
    const hasRoom = findings.length <= this.graph.settings.limits.issues
    if (hasRoom && this.#rejecting) findings = [...findings, ...this.#findUnknownKeys(value, run)]
    // A user's check may answer differently the second time. The answer that comes with reasons stands.
    return findings.length > 0 ? { state: 'failed', findings } : this.#handOn(value, run)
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
}
