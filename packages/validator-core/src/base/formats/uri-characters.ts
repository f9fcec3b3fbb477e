/** Whether every `%` starts a percent-encoded octet. */
export function hasWholeEscapes(text: string): boolean {
  return !text.includes('%') || !/%(?![0-9A-Fa-f][0-9A-Fa-f])/.test(text)
}

/**
 * Whether each non-ASCII character is a `ucschar` of RFC 3987, section 2.2,
 * or an `iprivate` at an index from `privateStart` up to `privateEnd`.
 */
export function hasOnlyIriCharacters(text: string, privateStart: number, privateEnd: number): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number
    if (code < 0x80) continue
    if (!isPublic(code) && !(isPrivate(code) && index >= privateStart && index < privateEnd)) return false
    if (code > 0xffff) index++
  }
  return true
}

function isPublic(code: number): boolean {
  if (code > 0xffff) return !endsPlane(code) && (code < 0xe0000 || (code >= 0xe1000 && code < 0xf0000))
  return (code >= 0xa0 && code <= 0xd7ff) || (code >= 0xf900 && code <= 0xfdcf) || (code >= 0xfdf0 && code <= 0xffef)
}

function isPrivate(code: number): boolean {
  return (code >= 0xe000 && code <= 0xf8ff) || (code >= 0xf0000 && !endsPlane(code))
}

/** The last two code points of each plane are no characters. */
function endsPlane(code: number): boolean {
  return (code & 0xffff) > 0xfffd
}
