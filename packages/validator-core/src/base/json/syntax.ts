// `JSON.parse` words its errors differently in each engine, often without a position, and quotes the text.

const SPACE = /[ \t\n\r]*/y
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
/** The longest start of a scalar, which ends where a broken one goes wrong. */
const START_OF_SCALAR =
  /t(?:r(?:ue?)?)?|f(?:a(?:l(?:se?)?)?)?|n(?:u(?:ll?)?)?|-?(?:0|[1-9]\d*)(?:\.(?!\d)|(?:\.\d+)?(?:[eE][+-]?\d*)?)|-|/y
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string.
const PLAIN_CHARACTERS = /[^"\\\u0000-\u001f]*/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const START_OF_ESCAPE = /(?:\\(?:u[\da-fA-F]*)?)?/y

/** The index of the first character at which a text can no longer be JSON (RFC 8259), or its length if it ends too soon. */
export function findSyntaxError(text: string): number {
  let position = 0
  const endOf = (pattern: RegExp): number => {
    pattern.lastIndex = position
    return pattern.test(text) ? pattern.lastIndex : -1
  }
  const take = (character: string | undefined): boolean => {
    position = endOf(SPACE)
    return character !== undefined && text[position] === character && ++position > 0
  }
  function takeString(): boolean {
    if (!take('"')) return false
    for (position = endOf(PLAIN_CHARACTERS); endOf(ESCAPE) !== -1; position = endOf(PLAIN_CHARACTERS))
      position = endOf(ESCAPE)
    if (text[position] === '"') return ++position > 0
    position = endOf(START_OF_ESCAPE)
    return false
  }
  function takeScalar(): boolean {
    if (text[position] === '"') return takeString()
    const end = endOf(SCALAR)
    position = endOf(START_OF_SCALAR)
    return end === position
  }

  const closers: string[] = []
  do {
    if (closers.at(-1) === '}' && !(takeString() && take(':'))) return position
    const closer = take('{') ? '}' : take('[') ? ']' : undefined
    if (closer === undefined && !takeScalar()) return position
    if (closer !== undefined && !take(closer)) closers.push(closer)
    else {
      while (take(closers.at(-1))) closers.pop()
      if (closers.length > 0 && !take(',')) return position
    }
  } while (closers.length > 0)
  return position
}

/** How the JSON text of an object or a list begins. */
export const OPENING_BRACKET: RegExp = /^\s*[{[]/
