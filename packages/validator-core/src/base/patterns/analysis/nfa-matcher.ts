// Linear-time matching for what RE2 cannot express: repeats beyond 1000, and look-arounds, as in the usual password
// rule `(?=.*\d)(?=.*[a-z]).{8,}`, which is quadratic on the native engine. One pass over the text finds all the places
// where a look-around holds, after which it is as cheap to check as `^`.
import { remember } from '../../support/remember.ts'
import type { Matcher } from '../native.ts'
import { has } from './character-set.ts'
import { type Assertion, consume, type Instruction, Nfa } from './nfa.ts'
import { WORD_CHARACTERS } from './read-characters.ts'
import type { Lookaround, Tree } from './tree.ts'

/** The tree must hold no back-reference. */
export function compileNfaMatcher(tree: Tree, unicode: boolean): Matcher {
  const main = new Nfa(tree)
  const automata = new Map<Lookaround, Nfa>()

  function test(text: string): boolean {
    const codes = codesOf(text, unicode)
    const placesByLookaround = new Map<Lookaround, Uint8Array>()
    const isWord = (index: number): boolean => has(WORD_CHARACTERS, codes[index] ?? -1)

    // Read against its own direction, a look-around's body ends at the places where the look-around holds.
    function findPlaces(lookaround: Lookaround): Uint8Array {
      const backward = !lookaround.backward
      const nfa = remember(automata, lookaround, () => new Nfa(lookaround.body, backward))
      return markMatchEnds(nfa, backward, codes, holds)
    }

    function holds(assertion: Assertion, place: number): boolean {
      switch (assertion.kind) {
        case 'start':
          return place === 0
        case 'end':
          return place === codes.length
        case 'wordBoundary':
          return (isWord(place - 1) !== isWord(place)) !== assertion.negated
        case 'lookaround':
          return (
            (remember(placesByLookaround, assertion, () => findPlaces(assertion))[place] === 1) !== assertion.negated
          )
      }
    }

    return markMatchEnds(main, false, codes, holds).includes(1)
  }

  return { test }
}

/** Marks each place between characters where a match ends, wherever it started. */
function markMatchEnds(
  nfa: Nfa,
  backward: boolean,
  codes: Uint32Array,
  holds: (assertion: Assertion, place: number) => boolean,
): Uint8Array {
  const ends = new Uint8Array(codes.length + 1)
  const pending: Instruction[] = []
  const waiting: Instruction[] = []
  let place = backward ? codes.length : 0
  const holdsHere = (assertion: Assertion): boolean => holds(assertion, place)
  for (let remaining = codes.length; remaining >= 0; remaining--) {
    pending.push(nfa.start)
    if (nfa.advance(pending, waiting, holdsHere)) ends[place] = 1
    if (remaining > 0) consume(codes[backward ? --place : place++] as number, waiting, pending)
  }
  return ends
}

function codesOf(text: string, unicode: boolean): Uint32Array {
  const codes = new Uint32Array(text.length)
  let count = 0
  for (let index = 0; index < text.length; index++) {
    const code = unicode ? (text.codePointAt(index) as number) : text.charCodeAt(index)
    if (code > 0xffff) index++
    codes[count++] = code
  }
  return codes.subarray(0, count)
}
