import type { Key } from '../../base/json/values.ts'

/**
 * How many values may match no branch before a pass stops decoding a container at a member that is refused.
 * A later pass may yet mend such a member, so after one stop the next pass looks again, and after two it goes all the way.
 */
const MOST_UNMATCHED = [1000, 0]

/** Finding the branch that a wrong value meant is dear, and of no use once there are more failures than can be reported. */
export class Patience {
  /** The values that have matched no branch of a union in this pass. */
  unmatched = 0
  /** The decoded containers that were left unfinished, each with the last key that was decoded. */
  readonly stops = new Map<unknown, Key>()
  readonly #earlierStops: number

  constructor(earlier?: Patience) {
    this.#earlierStops = earlier === undefined ? 0 : earlier.#earlierStops + Math.min(1, earlier.stops.size)
  }

  /** Whether patience is spent, and something has gone unmatched since the count was `before`. */
  isSpentSince(before: number): boolean {
    return this.unmatched > before && this.unmatched > (MOST_UNMATCHED[this.#earlierStops] ?? Number.POSITIVE_INFINITY)
  }
}
