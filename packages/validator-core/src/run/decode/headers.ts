import { isObject, type JsonObject, member, setOwn } from '../../base/json/values.ts'
import type { Pattern } from '../../base/patterns/pattern.ts'

/** A header's value, whatever the case of its name. Node gives names in lower case, but other hosts may not. */
export function headerValue(headers: unknown, lowerCaseName: string): unknown {
  if (!isObject(headers)) return undefined
  const value = member(headers, lowerCaseName)
  if (value !== undefined) return value
  for (const key in headers) {
    if (key.length === lowerCaseName.length && key.toLowerCase() === lowerCaseName) return headers[key]
  }
  return undefined
}

/** Gives the declared headers alone, spelt as in the schema. The others are never seen, and so never refused. */
export function headerPicker(names: Iterable<string>, patterns: readonly Pattern[]): (headers: unknown) => JsonObject {
  const spellings = [...names].map((name) => [name, name.toLowerCase()] as const)
  return (headers) => {
    const picked: JsonObject = {}
    for (const [name, lowerCaseName] of spellings) {
      const value = headerValue(headers, lowerCaseName)
      if (value !== undefined) setOwn(picked, name, value)
    }
    if (patterns.length > 0 && isObject(headers)) pickMatching(headers, spellings, patterns, picked)
    return picked
  }
}

function pickMatching(
  headers: JsonObject,
  spellings: readonly (readonly string[])[],
  patterns: readonly Pattern[],
  picked: JsonObject,
): void {
  for (const [key, value] of Object.entries(headers)) {
    const lowerCase = key.toLowerCase()
    if (spellings.some(([, declared]) => declared === lowerCase)) continue
    // A pattern cannot be told to ignore case, so it is offered each usual spelling.
    const capitalised = lowerCase.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())
    const name = [lowerCase, capitalised, key.toUpperCase()].find((each) =>
      patterns.some((pattern) => pattern.test(each)),
    )
    if (name !== undefined) setOwn(picked, name, value)
  }
}
