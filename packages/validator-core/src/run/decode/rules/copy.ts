import { type Code, code, literal } from '../../../base/code/code.ts'
import type { Constants } from '../../../base/code/program.ts'
import { type JsonObject, member, setOwn } from '../../../base/json/values.ts'

/** The new values by name. `undefined` removes a property. */
export type Changes = Map<string, unknown>

/** `names` are kept or added even if the object does not list them, as with a class's getters. */
export function withChanges(object: JsonObject, changes: Changes, names: Iterable<string>): JsonObject {
  const copy: JsonObject = {}
  const store = (key: string): void => {
    const value = changes.has(key) ? changes.get(key) : member(object, key)
    if (value !== undefined) setOwn(copy, key, value)
  }
  for (const key in object) store(key)
  for (const name of names) if (!Object.hasOwn(copy, name)) store(name)
  return copy
}

export function generateStore(object: Code, name: string, value: Code, constants: Constants): Code {
  return name === '__proto__'
    ? code`${constants.constant(setOwn)}(${object}, ${literal(name)}, ${value});`
    : code`${object}[${literal(name)}] = ${value};`
}
