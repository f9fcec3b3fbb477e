import type { AST } from '@eslint-community/regexpp'
import { type CharacterSet, complement } from './character-set.ts'
import { LINE_TERMINATORS, readCharacters, WORD_CHARACTERS } from './read-characters.ts'
import { ANY_TEXT, type Tree } from './tree.ts'
import { foldCase } from './unicode.ts'

/** Returns nothing for a pattern that no tree describes: one with strings in a class, or nested beyond the stack. */
export function readTree(
  { source, flags }: RegExp,
  regexpp: typeof import('@eslint-community/regexpp'),
): Tree | undefined {
  const parser = new regexpp.RegExpParser()
  try {
    const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
    return readAlternatives(parser.parsePattern(source, 0, source.length, mode), flags)
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined
    throw error
  }
}

function readAlternatives({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): Tree {
  const readSequence = ({ elements }: AST.Alternative): Tree =>
    join(
      'sequence',
      elements.map((element) => readElement(element, flags)),
    )
  return join('choice', alternatives.map(readSequence))
}

function join(kind: 'sequence' | 'choice', parts: Tree[]): Tree {
  return parts.length === 1 ? (parts[0] as Tree) : { kind, parts }
}

function readElement(element: AST.Element, flags: string): Tree {
  switch (element.type) {
    case 'Group':
      return readAlternatives(element, modify(flags, element.modifiers))
    case 'CapturingGroup':
      return readAlternatives(element, flags)
    case 'Quantifier':
      return { kind: 'repeat', body: readElement(element.element, flags), min: element.min, max: element.max }
    case 'Assertion':
      return readAssertion(element, flags)
    case 'Backreference':
      return { kind: 'backReference', body: readReferredText(element, flags) }
    default:
      return { kind: 'characters', set: readCharacters(element, flags) }
  }
}

function modify(flags: string, modifiers: AST.Modifiers | null): string {
  if (!modifiers) return flags
  const kept = [...new Set(flags + modifiers.add.raw)].filter((flag) => !modifiers.remove?.raw.includes(flag))
  return kept.join('')
}

function readAssertion(assertion: AST.Assertion, flags: string): Tree {
  switch (assertion.kind) {
    case 'start':
    case 'end':
      if (!flags.includes('m')) return { kind: assertion.kind }
      return neighbour(complement(LINE_TERMINATORS), assertion.kind === 'start', true)
    case 'word':
      if (flags.includes('i') && /[uv]/.test(flags)) return foldedWordBoundary(assertion.negate, flags)
      return { kind: 'wordBoundary', negated: assertion.negate }
    default: {
      const body = readAlternatives(assertion, flags)
      return { kind: 'lookaround', body, backward: assertion.kind === 'lookbehind', negated: assertion.negate }
    }
  }
}

/** Unicode case folding makes word characters of two letters beyond ASCII. */
function foldedWordBoundary(negated: boolean, flags: string): Tree {
  const word = foldCase(WORD_CHARACTERS, '\\w', flags)
  const sides = (afterWord: boolean): Tree =>
    join('sequence', [neighbour(word, true, !afterWord), neighbour(word, false, afterWord !== negated)])
  return { kind: 'lookaround', body: join('choice', [sides(true), sides(false)]), backward: false, negated: false }
}

/** A look-around for the one character before or after. */
function neighbour(set: CharacterSet, backward: boolean, negated: boolean): Tree {
  return { kind: 'lookaround', body: { kind: 'characters', set }, backward, negated }
}

function readReferredText(reference: AST.Backreference, flags: string): Tree {
  if (reference.ambiguous) return ANY_TEXT
  const group = reference.resolved
  // A copy of a group that holds references could be endless, and its assertions need not hold at the reference.
  if (/\\[1-9k]|\(\?[^:]|\$|(?<!\[)\^/.test(group.raw.replace(/^\(\?<[^>]*>/, ''))) return ANY_TEXT
  const body = readAlternatives(group, flags)
  return hasAlwaysMatched(group, reference) ? body : { kind: 'repeat', body, min: 0, max: 1 }
}

/** A reference to a group that has not matched is empty. */
function hasAlwaysMatched(group: AST.CapturingGroup, reference: AST.Backreference): boolean {
  return group.end <= reference.start && reference.end <= group.parent.end && !isInLookbehind(group)
}

function isInLookbehind({ parent }: AST.Node): boolean {
  return parent !== null && ((parent.type === 'Assertion' && parent.kind === 'lookbehind') || isInLookbehind(parent))
}
