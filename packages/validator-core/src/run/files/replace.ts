import { isContainer, type JsonObject, setOwn } from '../../base/json/values.ts'
import { isFile, isStandIn, type StandIn } from '../../base/support/files.ts'

/**
 * A value with something else for each stand-in, copied only as far as it had any. `undefined` leaves the stand-in
 * out, and with it a list that held nothing else.
 */
export function replaceStandIns(root: unknown, replace: (standIn: StandIn) => unknown): unknown {
  // A conversion of the user's may have made a value that holds itself.
  const open = new Set<object>()

  function visit(value: unknown): unknown {
    if (isStandIn(value)) return replace(value)
    if (!isContainer(value) || isFile(value) || open.has(value)) return value
    open.add(value)
    const members = Object.entries(value).map(([key, sent]) => ({ key, sent, kept: visit(sent) }))
    open.delete(value)
    if (members.every(({ sent, kept }) => Object.is(sent, kept))) return value
    const left = members.filter(({ kept }) => kept !== undefined)
    if (Array.isArray(value)) return left.length === 0 ? undefined : left.map(({ kept }) => kept)
    const copy: JsonObject = {}
    for (const { key, kept } of left) setOwn(copy, key, kept)
    return copy
  }
  return visit(root)
}
