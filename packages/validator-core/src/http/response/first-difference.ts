import { isContainer, isPlainObject, type JsonObject, type Key, keysOf, member } from '../../base/json/values.ts'

/**
 * The path to the first place where another library's output is not the JSON that it was given: a default was added,
 * a key stripped, or a value coerced. An output that JSON has no form for, such as a `Date`, is no difference.
 */
export function firstDifference(json: unknown, output: unknown): Key[] | undefined {
  if (json === output || typeof output === 'bigint') return undefined
  if (isContainer(output) && !Array.isArray(output) && !isPlainObject(output)) return undefined
  if (!isContainer(json) || !isContainer(output)) return []
  for (const key of new Set([...Object.keys(json), ...keysOf(output as JsonObject)])) {
    const path = firstDifference(member(json as JsonObject, key), member(output as JsonObject, key))
    if (path !== undefined) return [key, ...path]
  }
  return undefined
}
