import type { Graph } from '../../base/graph/model.ts'
import type { Settings } from '../../base/options/settings.ts'
import { arrangementFor } from './arrangement.ts'
import { Decoder } from './decoder.ts'
import { isFields, type Policy } from './policy.ts'
import { Walk } from './walk.ts'

export type DecodeText = (sent: unknown, context: unknown) => unknown

/** Reads text by a JSON Schema that another library offers, and leaves defaults and unknown keys to that library. */
export function textDecoder(graph: Graph | undefined, policy: Policy, settings: Settings): DecodeText | undefined {
  if (graph === undefined) {
    // With no schema to say which headers are declared, they all stay.
    return isFields(policy.arrival) ? arrangementFor(policy.arrival, [], settings.limits)?.arrange : undefined
  }
  const decoder = Decoder.for(graph, { ...policy, defaults: false, unknownKeys: 'schema' })
  return decoder && ((sent, context) => decoder.decode(sent, new Walk(decoder, context)))
}
