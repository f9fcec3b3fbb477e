import { haveSamePath, type Place } from '../base/graph/place.ts'
import { READS_SURROUNDINGS, type Traits } from '../base/graph/traits.ts'
import { remember } from '../base/support/remember.ts'

/** Small values are done with before remembering anything would pay off. */
const VISITS_BEFORE_REMEMBERING = 32

/** Where a value stands: its place if the schema reads its surroundings, and else only its depth, for the limit. */
type Spot = Place | number

interface Entry<Result> {
  readonly spot: Spot
  result: Result | undefined
}

export function spotOf({ traits }: { readonly traits: Traits }, place: Place): Spot {
  return traits & READS_SURROUNDINGS ? place : place.depth
}

/** Results by schema, value and spot. It keeps a recursive union from redoing the same work at each level. */
export class Memo<Result> {
  #visits = 0
  #tables: Map<unknown, Map<unknown, Entry<Result>>> | undefined

  /** Where a result is kept, once it is worth keeping any. */
  entryFor(schema: unknown, value: unknown, spot: Spot): Entry<Result> | undefined {
    if (typeof spot === 'number' && ++this.#visits <= VISITS_BEFORE_REMEMBERING) return undefined
    this.#tables ??= new Map()
    const table = remember(this.#tables, schema, () => new Map())
    const known = table.get(value)
    if (known !== undefined && isSameSpot(known.spot, spot)) return known
    const entry = { spot, result: undefined }
    table.set(value, entry)
    return entry
  }
}

function isSameSpot(one: Spot, other: Spot): boolean {
  return typeof one === 'number' || typeof other === 'number' ? one === other : haveSamePath(one, other)
}
