import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph } from '../../base/graph/model.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { has, IS_ASYNC, JUDGES_WHOLE, NEEDS_RUN } from '../../base/graph/traits.ts'
import { Decoder } from '../../run/decode/decoder.ts'
import { withHarmlessDefaults } from '../../run/decode/harmless-defaults.ts'
import { CONVERTING, type Policy } from '../../run/decode/policy.ts'
import { Walk } from '../../run/decode/walk.ts'
import { Evaluation } from '../../run/interpreter/evaluation.ts'
import { nodeFunctionsOf, type Verdict, verdictOf } from '../../run/verdict.ts'
import { Marks } from '../../run/withhold/marks.ts'
import { viewOf } from '../../run/withhold/view.ts'
import { type Checker, type Outcome, recoverFromNesting } from './outcome.ts'
import { inRounds, type Round } from './rounds.ts'

const NO_FINDINGS: readonly Finding[] = []

/** A value between decoding and its outcome. */
interface Decoded {
  readonly sent: unknown
  readonly value: unknown
  readonly walk: Walk | undefined
  readonly run: Evaluation
}

/** A JSON Schema's stages in order: decode, verdict, then async checks and conversions, or else the explanation. */
export class SchemaChecker implements Checker {
  readonly graph: Graph
  readonly isAsync: boolean
  readonly verdict: Verdict
  readonly #needsRun: boolean
  readonly #decoder: Decoder | undefined
  readonly #converter: Decoder | undefined

  /** Without a policy, values are checked as they are: none is decoded or converted. */
  constructor(whole: Graph, policy: Policy | undefined) {
    const readOnly = (policy?.readOnly ?? 'allow') === 'allow' ? undefined : Marks.of(whole.root, 'readOnly')
    const graph = readOnly === undefined ? whole : viewOf(whole, readOnly)
    this.graph = graph
    this.isAsync = has(graph.root, IS_ASYNC)
    this.verdict = verdictOf(graph)
    this.#needsRun = has(graph.root, NEEDS_RUN)
    this.#decoder = policy && Decoder.for(graph, policy, readOnly)
    this.#converter = policy && Decoder.for(graph, CONVERTING)
    // These are otherwise generated at the first failure, which precompiling never meets.
    if (graph.settings.precompiled && graph.settings.engine === 'generated') nodeFunctionsOf(graph)
  }

  run(sent: unknown, context: unknown): Outcome {
    if (this.isAsync) return this.#runInRounds(sent, context)
    try {
      const decoder = this.#decoder
      const walk = decoder && new Walk(decoder, context)
      const value = decoder ? decoder.decode(sent, walk as Walk) : sent
      const run = this.#needsRun || walk?.mayRefuseKeys ? this.#checking(walk, context) : undefined
      const isValid = this.verdict.run(value, run)
      if (isValid && this.#converter === undefined && !walk?.mayRefuseKeys) return { state: 'passed', value }
      return this.#conclude({ sent, value, walk, run: run ?? this.#checking(walk, context) }, isValid)
    } catch (thrown) {
      return recoverFromNesting(thrown, this.graph.settings.limits)
    }
  }

  /** The interpreter that decoding has used, if any, since it knows what the user's functions have already answered. */
  #checking(walk: Walk | undefined, context: unknown): Evaluation {
    if (walk === undefined) return new Evaluation(this.graph.settings, context, 'checking')
    walk.run.restart('checking')
    return walk.run
  }

  #conclude(decoded: Decoded, isValid: boolean): Outcome {
    const refusedKeys = isValid ? this.#refusedKeys(decoded) : undefined
    const outcome = refusedKeys?.length === 0 ? this.#convert(decoded) : undefined
    if (outcome?.state === 'passed') return outcome
    const mended = this.#withoutHarmfulDefaults(decoded, (candidate) => {
      const passes = this.verdict.run(candidate.value, candidate.run) && this.#refusedKeys(candidate).length === 0
      return passes && this.#convert(candidate).state === 'passed'
    })
    if (mended !== undefined) return this.#convert(mended)
    return outcome ?? { state: 'failed', findings: refusedKeys ?? this.#explain(decoded) }
  }

  #explain(decoded: Decoded): readonly Finding[] {
    const { value, run } = decoded
    run.restart('checking')
    run.generated = nodeFunctionsOf(this.graph)
    const findings = run.explain(this.graph.root, rootPlace(value), true)
    const hasRoom = findings.length <= this.graph.settings.limits.issues
    return hasRoom && decoded.walk?.mayRefuseKeys ? [...findings, ...this.#refusedKeys(decoded)] : findings
  }

  #refusedKeys({ value, walk }: Decoded): readonly Finding[] {
    return (walk?.mayRefuseKeys && this.#decoder?.findRefusedKeys(value, walk)) || NO_FINDINGS
  }

  #convert({ value, run }: Decoded): Outcome {
    if (this.#converter === undefined) return { state: 'passed', value }
    const walk = new Walk(this.#converter, run.context, run)
    const converted = this.#converter.decode(value, walk)
    return walk.failures ? { state: 'failed', findings: walk.failures } : { state: 'passed', value: converted }
  }

  /** For a value that has failed: the same with only the defaults that let it pass, if it passes without any. */
  #withoutHarmfulDefaults(filled: Decoded, passes: (candidate: Decoded) => boolean): Decoded | undefined {
    const { sent, run } = filled
    const { root, settings } = this.graph
    const mayBeHarmful = has(root, JUDGES_WHOLE) || root.height > settings.limits.depth
    if (!filled.walk?.hasFilledDefault || !mayBeHarmful) return undefined
    const decoder = this.#decoder as Decoder
    const walk = new Walk(decoder, run.context, run)
    walk.fillsDefaults = false
    run.enter('decoding')
    const bare = decoder.decode(sent, walk)
    const candidate = (value: unknown): Decoded => {
      run.enter('checking')
      return { sent, value, walk, run }
    }
    if (!passes(candidate(bare))) return undefined
    walk.mayRefuseKeys = decoder.policy.unknownKeys === 'reject'
    return candidate(withHarmlessDefaults(bare, filled.value, (value) => passes(candidate(value))))
  }

  #runInRounds(sent: unknown, context: unknown): Outcome {
    const run = new Evaluation(this.graph.settings, context, 'decoding')
    return inRounds(
      () => this.#round(sent, run),
      (thrown) => recoverFromNesting(thrown, this.graph.settings.limits),
    )
  }

  #round(sent: unknown, run: Evaluation): Round {
    const { root } = this.graph
    run.questions.forgetUnanswered()
    run.restart('decoding')
    const walk = this.#decoder && new Walk(this.#decoder, run.context, run)
    const decoded = { sent, value: walk ? this.#decoder?.decode(sent, walk) : sent, walk, run }
    const refusedKeys = this.#refusedKeys(decoded)
    let steering = run.assumedQuestions
    run.restart('checking')
    const findings = [...run.explain(root, rootPlace(decoded.value), false), ...refusedKeys]
    const assumed = run.assumedQuestions
    const passes = (candidate: Decoded): boolean =>
      run.test(root, rootPlace(candidate.value)) && this.#refusedKeys(candidate).length === 0
    const mended = findings.length > 0 ? this.#withoutHarmfulDefaults(decoded, passes) : undefined
    // Which defaults stay rests on every answer that was assumed on the way.
    if (mended !== undefined) steering = [...new Set([...steering, ...run.assumedQuestions])]
    const finish = (): Outcome => this.#convert(mended ?? decoded)
    return { steering, assumed, unanswered: run.questions.unanswered, findings: mended ? [] : findings, finish }
  }
}
