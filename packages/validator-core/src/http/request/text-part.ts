import type { Graph } from '../../base/graph/model.ts'
import type { Arrival } from '../../run/decode/policy.ts'
import type { PartSchema } from '../../validator/part-schema.ts'
import type { Checker, Outcome } from '../../validator/stages/outcome.ts'
import { isCollection, toRecord } from './collections.ts'
import type { Part } from './part.ts'
import { explainPlusSigns } from './plus-signs.ts'
import { refuseUnawaited } from './unawaited.ts'

/** Params, a query, headers or cookies: names with text. One that was not sent at all is an empty object. */
export class TextPart implements Part {
  readonly name: string
  readonly isAsync: boolean
  readonly #schema: PartSchema
  readonly #checker: Checker

  constructor(name: string, schema: PartSchema, arrival: Arrival) {
    this.name = name
    this.#schema = schema
    this.#checker = schema.checker(arrival)
    this.isAsync = this.#checker.isAsync
  }

  run(sent: unknown, context: unknown): Outcome {
    refuseUnawaited(this.name, sent)
    const fields = isCollection(sent) ? toRecord(sent) : (sent ?? {})
    const outcome = this.#checker.run(fields, context)
    if (outcome.state !== 'failed' || this.name !== 'query') return outcome
    return explainPlusSigns(outcome, this.#checker, fields, context)
  }

  graphFor(): Graph | undefined {
    return this.#schema.graph
  }
}
