import type { Graph } from '../../base/graph/model.ts'
import type { Outcome } from '../../validator/stages/outcome.ts'

/** Decodes and checks one part of a request: a `TextPart`, a `BodyPart` or an `ExtraPart`. */
export interface Part {
  readonly name: string
  /** Whether it is known to have async checks. */
  readonly isAsync: boolean
  run(sent: unknown, context: unknown, headers: unknown): Outcome
  /** The schema that applies to a request with these headers, if it has a JSON Schema. */
  graphFor(headers: unknown): Graph | undefined
}
