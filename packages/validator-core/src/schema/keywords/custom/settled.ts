import { discard, isPromise } from '../../../base/support/promises.ts'

/** A promise is truthy, so one from a check that was not declared async would pass everything. */
export function settled<Outcome>(outcome: Outcome, extension: string): Outcome {
  if (!isPromise(outcome)) return outcome
  discard(outcome)
  throw new TypeError(`The ${extension} returned a promise. Only a check declared with "async: true" may do that.`)
}
