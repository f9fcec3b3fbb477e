import type { Interpreter } from '../../base/graph/interpreter.ts'
import type { Place } from '../../base/graph/place.ts'
import type { Patience } from './patience.ts'
import type { Policy } from './policy.ts'
import type { Shape } from './shape.ts'

/** What the steps of decoding may ask of the pass that they are part of. */
export interface Walk {
  readonly policy: Policy
  readonly run: Interpreter
  readonly patience: Patience
  /** The decoded value, or `ABSENT` for a blank that counts as not sent. */
  decode(shape: Shape, place: Place): unknown
  /** Decodes a container's items or properties. */
  descend(shape: Shape, place: Place): unknown
  /** Decodes the container that JSON text spells, if it spells one. */
  decodeJson(shape: Shape, place: Place<string>, opener: '[' | '{'): unknown
  accepts(shape: Shape, place: Place): boolean
}
