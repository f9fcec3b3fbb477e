import { SchemaError } from '../errors/schema-error.ts'
import type { Graph } from '../graph/model.ts'
import { rootPlace } from '../graph/place.ts'
import { isTooDeep } from '../json/nesting.ts'
import { Evaluation, type VerdictsByNode } from './evaluation.ts'
import { generateNodeVerdicts, generateVerdict } from './generator.ts'
import { MOST_NODE_VERDICTS } from './thresholds.ts'
import { type Tiered, tiered } from './tiered.ts'

/** Whether a value passes. Nesting past the limit does not. */
export type Verdict = Tiered<(value: unknown, run: Evaluation | undefined) => boolean>

export function verdictOf(graph: Graph): Verdict {
  const { root, settings, isAsync } = graph
  const start = (): Evaluation => new Evaluation(settings, undefined, 'checking')
  function interpret(value: unknown, run: Evaluation | undefined): boolean {
    try {
      return (run ?? start()).test(root, rootPlace(value))
    } catch (thrown) {
      if (isTooDeep(thrown)) return false
      throw thrown
    }
  }
  // Only the interpreter can reason about answers that are not known yet.
  if (isAsync) return { run: interpret }
  const verdict = tiered(settings, interpret, () => generateVerdict(graph))
  if (settings.engine === 'generated' && verdict.run === interpret) {
    throw new SchemaError(
      'The engine "generated" needs code generation, which is forbidden here. Use "auto", or precompile the schema.',
    )
  }
  return graph.callsInterpreter ? { run: (value, run) => verdict.run(value, run ?? start()) } : verdict
}

/** Gives a generated verdict for each node once failures are common, with which explaining skips whatever passes. */
export type NodeVerdicts = Tiered<(unused: undefined, _: undefined) => VerdictsByNode | undefined>

export function nodeVerdictsOf(graph: Graph): NodeVerdicts {
  // Each level on the way to a failure asks again about all below it, which is linear only without recursion.
  const isWorthwhile =
    Number.isFinite(graph.height) && !graph.callsInterpreter && graph.nodes.length <= MOST_NODE_VERDICTS
  return tiered(
    graph.settings,
    (): VerdictsByNode | undefined => undefined,
    () => (isWorthwhile ? generateNodeVerdicts(graph) : undefined),
  )
}
