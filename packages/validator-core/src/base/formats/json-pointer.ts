/** RFC 6901, section 3. */
export function isJsonPointer(text: string): boolean {
  return text === '' || (text.startsWith('/') && !/~(?![01])/.test(text))
}

/** Levels to go up, an optional move along an array such as `+1`, then `#` or a JSON Pointer. */
export function isRelativeJsonPointer(text: string): boolean {
  const origin = /^(?:0|[1-9]\d*)(?:[+-](?:0|[1-9]\d*))?/.exec(text)?.[0]
  if (origin === undefined) return false
  const rest = text.slice(origin.length)
  return rest === '#' || isJsonPointer(rest)
}
