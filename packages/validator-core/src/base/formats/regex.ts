import { patternParser } from '../lazy/libraries.cjs'

/** The parser builds names letter by letter, so megabytes of one could exhaust a small heap. */
const longestPattern = 200_000

/**
 * A pattern of ECMAScript 2024, with or without the `u` flag, but free of Annex B's leniency.
 * `new RegExp` is no fit for a stranger's text: 100 kB of `\p{L}` keeps it busy for seconds.
 */
export function isRegex(text: string): boolean {
  return text.length <= longestPattern && (parses(text, true) || parses(text, false))
}

function parses(text: string, unicode: boolean): boolean {
  const { RegExpValidator } = patternParser()
  try {
    new RegExpValidator({ ecmaVersion: 2024, strict: true }).validatePattern(text, 0, text.length, { unicode })
    return true
  } catch {
    // A syntax error, or groups nested too deeply to parse.
    return false
  }
}
