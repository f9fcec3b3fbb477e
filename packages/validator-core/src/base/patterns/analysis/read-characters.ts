import type { AST } from '@eslint-community/regexpp'
import { ANY_CHARACTER, type CharacterSet, complement, only, setOf, union } from './character-set.ts'
import { foldCase, scanCodePoints } from './unicode.ts'

export const LINE_TERMINATORS: CharacterSet = setOf('\n\r\u2028\u2029')
export const WORD_CHARACTERS: CharacterSet = [
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
]
const ESCAPES: Record<AST.EscapeCharacterSet['kind'], CharacterSet> = {
  digit: [[0x30, 0x39]],
  word: WORD_CHARACTERS,
  space: union([LINE_TERMINATORS, setOf('\t\v\f \u00a0\u1680\u202f\u205f\u3000\ufeff'), [[0x2000, 0x200a]]]),
}

type Atom = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass

/** The characters that an atom matches. Throws on an atom that can match a longer string, as the `v` flag allows. */
export function readCharacters(atom: Atom, flags: string): CharacterSet {
  // `[^]` is not scanned, because Node 20 gets it wrong when repeated under the `v` flag.
  if (flags.includes('v') && atom.type !== 'Character' && atom.raw !== '.' && atom.raw !== '[^]') {
    // Negating a class is a syntax error exactly when it may hold strings.
    new RegExp(`[^${atom.raw}]`, flags)
    return scanCodePoints(atom.raw, flags)
  }
  const set = readExactCase(atom, flags)
  return flags.includes('i') ? foldCase(set, sourceOf(atom, flags), flags) : set
}

function readExactCase(node: Atom | AST.CharacterClassElement, flags: string): CharacterSet {
  switch (node.type) {
    case 'Character':
      return only(node.value)
    case 'CharacterClassRange':
      return [[node.min.value, node.max.value]]
    case 'CharacterClass':
      return negateIf(node.negate, union(node.elements.map((element) => readExactCase(element, flags))))
    case 'CharacterSet':
      if (node.kind === 'any') return flags.includes('s') ? ANY_CHARACTER : complement(LINE_TERMINATORS)
      if (node.kind === 'property') return negateIf(node.negate, scanCodePoints(`\\p${node.raw.slice(2)}`, 'u'))
      return negateIf(node.negate, ESCAPES[node.kind])
    default:
      throw new SyntaxError(`${node.raw} needs the v flag`)
  }
}

function negateIf(negate: boolean, set: CharacterSet): CharacterSet {
  return negate ? complement(set) : set
}

/** A character is spelt afresh, because the meaning of `\1` or `\c` depends on the pattern around it. */
function sourceOf(atom: Atom, flags: string): string {
  if (atom.type !== 'Character') return atom.raw
  const digits = atom.value.toString(16).padStart(4, '0')
  return /[uv]/.test(flags) ? `\\u{${digits}}` : `\\u${digits}`
}
