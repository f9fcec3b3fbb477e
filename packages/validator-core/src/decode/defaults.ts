import { Evaluation } from '../engines/evaluation.ts'
import type { Finding, SchemaNode } from '../graph/model.ts'
import { operandOf } from '../graph/node.ts'
import { rootPlace } from '../graph/place.ts'
import { defaultValue } from '../keywords/decoding/default.ts'
import type { Settings } from '../options/settings.ts'
import { Decoding, defaultValuesFor } from './decoding.ts'
import type { Policy } from './policy.ts'
import { Shapes } from './shape.ts'

const FILLING: Policy = { text: undefined, defaults: true, unknownKeys: 'schema' }

/** The first schema that refuses its own default, even with the defaults inside it filled in. */
export function findRefusedDefault(
  nodes: readonly SchemaNode[],
  settings: Settings,
): { node: SchemaNode; finding: Finding } | undefined {
  for (const node of nodes.filter((each) => operandOf(each, defaultValue))) {
    const run = new Evaluation(settings, undefined, 'start-up')
    const given = operandOf(node, defaultValue)
    if (given === undefined || run.test(node, rootPlace(given.value))) continue
    const filling = new Decoding(FILLING, run, defaultValuesFor(FILLING, settings), false)
    const filled = filling.decode(new Shapes().of([node]), rootPlace(given.value))
    const [finding] = run.rehearse(node, rootPlace(filled))
    if (finding !== undefined) return { node, finding }
  }
  return undefined
}
