import { analyse } from '../../base/graph/analysis.ts'
import type { Finding } from '../../base/graph/interpreter.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { operandOf } from '../../base/graph/node.ts'
import { rootPlace } from '../../base/graph/place.ts'
import type { Settings } from '../../base/options/settings.ts'
import { defaultValue } from '../../schema/keywords/decoding/default.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import { DefaultValues } from './default-values.ts'
import { AS_SENT, type Policy } from './policy.ts'
import { Shapes } from './shape.ts'

const FILLING: Policy = { ...AS_SENT, defaults: true }

/** The first schema that refuses its own default, even with the defaults inside it filled in. */
export function findRefusedDefault(
  nodes: readonly SchemaNode[],
  settings: Settings,
): { node: SchemaNode; finding: Finding } | undefined {
  for (const node of nodes.filter((each) => operandOf(each, defaultValue))) {
    const run = new Evaluation(settings, undefined, 'start-up')
    const given = operandOf(node, defaultValue)
    if (given === undefined || run.test(node, rootPlace(given.value))) continue
    analyse(node)
    const defaults = new DefaultValues({ root: node, settings }, FILLING)
    const filled = defaults.complete(new Shapes(FILLING).of([node]), given.value, run)
    const [finding] = run.rehearse(node, rootPlace(filled))
    if (finding !== undefined) return { node, finding }
  }
  return undefined
}
