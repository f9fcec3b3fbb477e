/** A string's length as JSON Schema counts it: in code points, so a surrogate pair is one. */
export function countCodePoints(text: string): number {
  let count = 0
  for (let index = 0; index < text.length; index++, count++) {
    if ((text.codePointAt(index) as number) > 0xffff) index++
  }
  return count
}

export const LONGEST_QUOTE = 100

/** Cuts text that a client chose, so that an error stays small however large the request was. */
export function shorten(text: string): string {
  if (text.length <= LONGEST_QUOTE) return text
  const splitsPair = (text.codePointAt(LONGEST_QUOTE - 1) as number) > 0xffff
  return `${text.slice(0, splitsPair ? LONGEST_QUOTE - 1 : LONGEST_QUOTE)}…`
}
