import type { Graph } from '../graph/model.ts'
import { rootPlace } from '../graph/place.ts'
import { isTooDeep } from '../json/nesting.ts'
import { Evaluation } from './evaluation.ts'
import { callsInterpreter, generateVerdict } from './generator.ts'
import { type Tiered, tiered } from './tiered.ts'

/** Whether a value passes. Nesting past the limit does not. */
export type Verdict = Tiered<(value: unknown, run: Evaluation | undefined) => boolean>

export function verdictOf(graph: Graph): Verdict {
  const { root, settings } = graph
  function interpret(value: unknown, run: Evaluation | undefined): boolean {
    try {
      return (run ?? new Evaluation(settings, undefined, 'checking')).test(root, rootPlace(value))
    } catch (thrown) {
      if (isTooDeep(thrown)) return false
      throw thrown
    }
  }
  // Only the interpreter can reason about answers that are not known yet.
  const verdict = tiered(settings, interpret, () => (graph.isAsync ? undefined : generateVerdict(graph)))
  if (!callsInterpreter(graph)) return verdict
  return { run: (value, run) => verdict.run(value, run ?? new Evaluation(settings, undefined, 'checking')) }
}
