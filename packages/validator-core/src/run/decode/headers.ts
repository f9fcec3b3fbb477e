import { isObject, member } from '../../base/json/values.ts'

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
