import { SchemaError } from '../base/errors/schema-error.ts'
import { reachableFrom } from '../base/graph/analysis.ts'
import type { Graph } from '../base/graph/model.ts'
import { rootPlace } from '../base/graph/place.ts'
import { has, IS_ASYNC, NEEDS_RUN } from '../base/graph/traits.ts'
import { isStackOverflow, isTooDeep } from '../base/json/nesting.ts'
import { generateNodeVerdicts, generateVerdict } from './generator/generator.ts'
import { Evaluation, type VerdictsByNode } from './interpreter/evaluation.ts'
import { MOST_NODE_VERDICTS } from './thresholds.ts'
import { type Forms, Tiered } from './tiered.ts'

/** Whether a value passes. Nesting past the limit does not. A graph that `callsInterpreter` must be given one. */
export type Verdict = Tiered<Graph, unknown, Evaluation | undefined, boolean>

const verdictForms: Forms<Graph, unknown, Evaluation | undefined, boolean> = {
  interpret({ root, settings }, value, run = new Evaluation(settings, undefined, 'checking'), tiers) {
    try {
      return run.test(root, rootPlace(value))
    } catch (thrown) {
      if (!isTooDeep(thrown)) throw thrown
      // Generated code needs far less stack, and the verdict must not depend on how warm the schema is.
      const generated = isStackOverflow(thrown) ? tiers.generated() : undefined
      run.restart('checking')
      return generated?.(value, run) ?? false
    }
  },
  // Only the interpreter can reason about answers that are not known yet.
  generate: (graph) => (has(graph.root, IS_ASYNC) ? undefined : generateVerdict(graph)),
}

export function verdictOf(graph: Graph): Verdict {
  const verdict = new Tiered(graph, verdictForms)
  if (graph.settings.engine === 'generated' && verdict.generated() === undefined && !has(graph.root, IS_ASYNC)) {
    throw new SchemaError(
      'The engine "generated" needs code generation, which is forbidden here. Use "auto", or precompile the schema.',
    )
  }
  return verdict
}

/** Gives a generated verdict for each node once failures are common, with which explaining skips whatever passes. */
export type NodeVerdicts = Tiered<Graph, void, void, VerdictsByNode | undefined>

const nodeVerdictForms: Forms<Graph, void, void, VerdictsByNode | undefined> = {
  interpret: () => undefined,
  generate(graph) {
    // Each level on the way to a failure asks again about all below it, which is linear only without recursion.
    const isWorthwhile =
      Number.isFinite(graph.root.height) &&
      !has(graph.root, NEEDS_RUN) &&
      reachableFrom(graph.root, MOST_NODE_VERDICTS) !== undefined
    return isWorthwhile ? generateNodeVerdicts(graph) : undefined
  },
}

export function nodeVerdictsOf(graph: Graph): NodeVerdicts {
  return new Tiered(graph, nodeVerdictForms)
}
