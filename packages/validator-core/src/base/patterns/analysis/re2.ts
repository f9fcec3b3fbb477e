import type { linearEngine } from '../../lazy/libraries.cjs'
import type { Matcher } from '../native.ts'
import { type CharacterSet, LAST_CODE_POINT, LAST_CODE_UNIT, union, without } from './character-set.ts'
import type { Tree } from './tree.ts'

type Re2Library = NonNullable<ReturnType<typeof linearEngine>>

// RE2 always reads code points. Without the `u` flag, each surrogate moves to an astral one, so none pair up.
const SURROGATE = /[\ud800-\udfff]/g
const SURROGATE_SHIFT = 0x10000 - 0xd800
const SURROGATES: CharacterSet = [[0xd800, 0xdfff]]
const ASTRAL: CharacterSet = [[LAST_CODE_UNIT + 1, LAST_CODE_POINT]]

/** The tree must hold no look-around or back-reference. Returns nothing if RE2 refuses it, as for repeats beyond 1000. */
export function compileRe2(tree: Tree, unicode: boolean, library: Re2Library): Matcher | undefined {
  const { RE2JS, RE2JSSyntaxException } = library
  try {
    const compiled = RE2JS.compile(translate(tree, unicode))
    return { test: (text) => compiled.test(unicode ? text : text.replace(SURROGATE, shiftSurrogate)) }
  } catch (error) {
    if (error instanceof RE2JSSyntaxException) return undefined
    throw error
  }
}

/** Every class is written as plain ranges, because RE2 gives `.`, `\s` and case folding other meanings. */
function translate(tree: Tree, unicode: boolean): string {
  switch (tree.kind) {
    case 'characters':
      return translateSet(unicode ? tree.set : shiftSurrogates(tree.set))
    case 'sequence':
    case 'choice':
      return `(?:${tree.parts.map((part) => translate(part, unicode)).join(tree.kind === 'choice' ? '|' : '')})`
    case 'repeat':
      return `(?:${translate(tree.body, unicode)}){${tree.min},${tree.max === Infinity ? '' : tree.max}}`
    case 'start':
      return '\\A'
    case 'end':
      return '\\z'
    case 'wordBoundary':
      return tree.negated ? '\\B' : '\\b'
    default:
      throw new TypeError(`RE2 has no ${tree.kind}`)
  }
}

function translateSet(set: CharacterSet): string {
  if (set.length === 0) return '[^\\x{0}-\\x{10ffff}]'
  return `[${set.map(([first, last]) => `\\x{${first.toString(16)}}-\\x{${last.toString(16)}}`).join('')}]`
}

function shiftSurrogate(unit: string): string {
  return String.fromCodePoint(unit.charCodeAt(0) + SURROGATE_SHIFT)
}

function shiftSurrogates(set: CharacterSet): CharacterSet {
  const others = without(set, SURROGATES)
  const shifted = without(set, others).map(
    ([first, last]) => [first + SURROGATE_SHIFT, last + SURROGATE_SHIFT] as const,
  )
  return union([without(others, ASTRAL), shifted])
}
