// Nearly every copy is plain JSON. These are for the few that hold a bigint, or something that must not be sent.

import type { Finding } from '../../base/graph/interpreter.ts'
import { childPlace, type Place, withValue } from '../../base/graph/place.ts'
import { isContainer, type JsonObject, type Key, mapValues } from '../../base/json/values.ts'

/** Stands in a copy for a value that does not fit its schema, although what is left of it may pass the verdict. */
export class Misfit {
  readonly reason: Pick<Finding, 'keyword' | 'params' | 'message'>
  /** What is sent all the same, if mismatches are only reported. */
  readonly standIn: unknown

  constructor(reason: Misfit['reason'], standIn: unknown) {
    this.reason = reason
    this.standIn = standIn
  }
}

/** The copy with each misfit's stand-in in its place. */
export function withStandIns(place: Place, found: (finding: Finding) => unknown): unknown {
  const { value } = place
  if (!isContainer(value)) return value
  if (value instanceof Misfit) {
    found({ ...value.reason, place, rule: undefined })
    return withStandIns(withValue(place, value.standIn), found)
  }
  return mapMembers(value, (member, key) => withStandIns(childPlace(place, key, member), found))
}

/** The copy as a JavaScript client would parse it, or `undefined` if it holds a misfit. */
export function asParsed(copy: unknown, known: Map<object, unknown>): unknown {
  if (typeof copy === 'bigint') return Number(copy)
  if (!isContainer(copy)) return copy
  if (!known.has(copy) && !(copy instanceof Misfit)) {
    const parsed = mapMembers(copy, (member) => asParsed(member, known))
    known.set(copy, Object.values(parsed).includes(undefined) ? undefined : parsed)
  }
  return known.get(copy)
}

function mapMembers(container: object, map: (member: unknown, key: Key) => unknown): object {
  return Array.isArray(container) ? container.map(map) : mapValues(container as JsonObject, map)
}

/** Like `JSON.stringify`, which refuses a bigint. */
export function writeIrregular(copy: unknown): string {
  if (typeof copy === 'bigint') return String(copy)
  if (!isContainer(copy)) return JSON.stringify(copy)
  if (Array.isArray(copy)) return `[${copy.map(writeIrregular)}]`
  return `{${Object.entries(copy).map(([key, member]) => `${JSON.stringify(key)}:${writeIrregular(member)}`)}}`
}
