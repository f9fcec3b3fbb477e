// A rough reading of everyday syntax, enough to bound the work on a short text without loading a parser.

export type Outline =
  | { readonly kind: 'atom'; readonly source: string }
  | { readonly kind: 'group'; readonly alternatives: readonly (readonly Outline[])[] }
  | { readonly kind: 'lookahead'; readonly body: Outline }
  | RepeatOutline

export interface RepeatOutline {
  readonly kind: 'repeat'
  readonly body: Outline
  readonly min: number
  readonly max: number
}

const TOKEN =
  /\[(?:[^\\\]]|\\[^c])*\]|\\(?:[bdfnrstvwBDSW\W_]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[pP]\{[A-Za-z][\w=]*\})|\((?:\?(?:[:=!]|<\w+>)|(?!\?))|(?:[*+?]|\{\d+,?\d*\})\??|[^\\[({]/gy
const LONGEST_SOURCE = 1000
/** Flags can turn one assertion into several look-arounds. */
const LARGEST_ATOM_SIZE = 9

/** Returns nothing for syntax beyond the everyday, such as a look-behind or a back-reference. */
export function readOutline({ source, flags }: RegExp): Outline | undefined {
  if (flags.includes('v') || source.length > LONGEST_SOURCE) return undefined
  const tokens = source.match(TOKEN) ?? []
  return tokens.join('') === source ? readGroup(tokens.reverse()) : undefined
}

/** An upper bound on the number of atoms, once counted repeats are written out. */
export function outlineSize(outline: Outline): number {
  if (outline.kind === 'atom') return LARGEST_ATOM_SIZE
  if (outline.kind === 'lookahead') return 1 + outlineSize(outline.body)
  if (outline.kind === 'repeat') {
    return Math.max(1, outline.max === Infinity ? outline.min + 1 : outline.max) * outlineSize(outline.body)
  }
  return outline.alternatives.flat().reduce((size, part) => size + outlineSize(part), outline.alternatives.length)
}

function readGroup(remaining: string[]): Outline {
  let parts: Outline[] = []
  const alternatives = [parts]
  for (let token = remaining.pop(); token !== undefined && token !== ')'; token = remaining.pop()) {
    if (token === '|') {
      parts = []
      alternatives.push(parts)
    } else if (token.startsWith('(')) {
      const body = readGroup(remaining)
      parts.push(token.endsWith('=') || token.endsWith('!') ? { kind: 'lookahead', body } : body)
    } else if ('*+?{'.includes(token.charAt(0))) {
      parts.push(readRepeat(token, parts.pop() as Outline))
    } else {
      parts.push({ kind: 'atom', source: token })
    }
  }
  return { kind: 'group', alternatives }
}

function readRepeat(token: string, body: Outline): Outline {
  if (!token.startsWith('{')) {
    return { kind: 'repeat', body, min: token.startsWith('+') ? 1 : 0, max: token.startsWith('?') ? 1 : Infinity }
  }
  const [min, max = min] = token.slice(1, token.indexOf('}')).split(',')
  return { kind: 'repeat', body, min: Number(min), max: max === '' ? Infinity : Number(max) }
}
