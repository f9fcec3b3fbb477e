import type { Graph } from '../../base/graph/model.ts'
import type { Settings } from '../../base/options/settings.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import { arrangementFor } from './arrangement-for.ts'
import { decoderFor } from './decoder.ts'
import type { Policy } from './policy.ts'

export type DecodeText = (sent: unknown, context: unknown) => unknown

/** Reads text by a JSON Schema that another library offers, and leaves defaults and unknown keys to that library. */
export function textDecoder(graph: Graph | undefined, policy: Policy, settings: Settings): DecodeText | undefined {
  const arrangement = arrangementFor(policy.arrival, graph, settings.limits)
  const decode = graph
    ? decoderFor(graph, { ...policy, defaults: false, unknownKeys: 'schema' }, arrangement)
    : arrangement?.arrange
  return decode && ((sent, context) => decode(sent, new Evaluation(settings, context, 'decoding')))
}
