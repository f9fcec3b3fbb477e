import type { Graph } from '../../base/graph/model.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { HAS_DEFAULT, has, PREPARES, type Traits } from '../../base/graph/traits.ts'
import { equal } from '../../base/json/equality.ts'
import type { Evaluation } from '../interpreter/evaluation.ts'
import type { Arrangement } from './arrangement.ts'
import { Decoding, defaultValuesFor } from './decoding.ts'
import { Patience } from './patience.ts'
import { ABSENT, type Policy } from './policy.ts'
import { type Shape, Shapes } from './shape.ts'
import { handleUnknownKeys } from './unknown-keys.ts'

/** A default or a stripped key can change which branch matches. Schemas that have not settled by now never do. */
const MOST_PASSES = 16

export type Decode = (value: unknown, run: Evaluation) => unknown

/** The shape of a graph's root for a pass that has work only at nodes that pass a test. Nothing if there are none. */
export function shapeFor(graph: Graph, work: Traits): Shape | undefined {
  return has(graph.root, work) ? new Shapes(work).of([graph.root]) : undefined
}

/** The shape that decoding starts from. Nothing if the policy leaves every value as it is. */
export function decodingShape(graph: Graph, policy: Policy): Shape | undefined {
  if (policy.text !== undefined || policy.unknownKeys === 'strip') return new Shapes().of([graph.root])
  return shapeFor(graph, policy.defaults ? PREPARES | HAS_DEFAULT : PREPARES)
}

/** What turns a value as sent into the value to check. Nothing if every value stays as it is. */
export function decoderFor(graph: Graph, policy: Policy, arrangement?: Arrangement): Decode | undefined {
  const shape = decodingShape(graph, policy)
  if (shape === undefined) return arrangement?.arrange

  const strips = policy.unknownKeys === 'strip'
  const defaults = defaultValuesFor(policy, graph.settings)
  return (sent, run) => {
    let value = arrangement === undefined ? sent : arrangement.arrange(sent)
    let patience: Patience | undefined
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      patience = new Patience(patience)
      const decoding = new Decoding(policy, run, defaults, pass === 0, patience)
      const before = value
      const decoded = decoding.decode(shape, rootPlace(value))
      if (decoded !== ABSENT) value = decoded
      if (strips) value = handleUnknownKeys(shape, rootPlace(value), run, 'strip', patience.stops)
      if (!decoding.hasChosen || equal(value, before)) break
    }
    return value
  }
}
