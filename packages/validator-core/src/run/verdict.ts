import { SchemaError } from '../base/errors/schema-error.ts'
import type { Graph } from '../base/graph/model.ts'
import { rootPlace } from '../base/graph/place.ts'
import { has, IS_ASYNC } from '../base/graph/traits.ts'
import { isStackOverflow, isTooDeep } from '../base/json/nesting.ts'
import { remember } from '../base/support/remember.ts'
import { generateVerdict } from './generator/generator.ts'
import { generateNodeFunctions } from './generator/node-functions.ts'
import { Evaluation, type NodeFunctions } from './interpreter/evaluation.ts'
import { Tiered } from './tiered.ts'

/** Whether a value passes. A graph with the trait `NEEDS_RUN` must be given an interpreter. */
export type Verdict = Tiered<unknown, Evaluation | undefined, boolean>

export function verdictOf(graph: Graph): Verdict {
  const { root, settings } = graph

  /** The engines apply rules in different orders, so a walk that meets the depth limit decides nothing by itself. */
  function afterNesting(thrown: unknown, value: unknown, given: Evaluation | undefined): boolean {
    if (!isTooDeep(thrown)) throw thrown
    return new Evaluation(settings, given?.context, 'checking').passesWithinDepth(root, rootPlace(value))
  }

  function interpret(value: unknown, given: Evaluation | undefined): boolean {
    const run = given ?? new Evaluation(settings, undefined, 'checking')
    try {
      return run.test(root, rootPlace(value))
    } catch (thrown) {
      // Generated code needs far less stack, and the verdict must not depend on how warm the schema is.
      if (isStackOverflow(thrown)) verdict.generateNow()
      run.restart('checking')
      return isStackOverflow(thrown) && verdict.isGenerated ? verdict.run(value, run) : afterNesting(thrown, value, run)
    }
  }

  const verdict: Verdict = new Tiered(graph, interpret, () => generateVerdict(graph, afterNesting))
  // A module that an earlier release precompiled has no programs that fit, and must load all the same.
  if (settings.engine === 'generated' && !verdict.isGenerated && !has(root, IS_ASYNC) && !settings.precompiled) {
    throw new SchemaError(
      'The engine "generated" needs code generation, which is forbidden here. Use "auto", or precompile the schema.',
    )
  }
  return verdict
}

const nodeFunctions = new WeakMap<Graph, Tiered<void, void, NodeFunctions | undefined>>()

/** Generated functions of single nodes, once they are often asked for. With them, the interpreter skips what passes. */
export function nodeFunctionsOf(graph: Graph): NodeFunctions | undefined {
  return remember(
    nodeFunctions,
    graph,
    () =>
      new Tiered(
        graph,
        () => undefined,
        () => generateNodeFunctions(graph),
      ),
  ).run()
}
