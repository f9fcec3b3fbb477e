// A position (Glushkov) automaton that keeps count of parallel edges, so its paths are those a backtracker tries.

import { ANALYSIS_WORK, MOST_UNROLLED_ROUNDS } from '../thresholds.ts'
import { type CharacterSet, only } from './character-set.ts'
import { ANY_TEXT, type Lookaround, type Repeat, type Tree } from './tree.ts'

export interface Position {
  readonly index: number
  readonly set: CharacterSet
  /** Each neighbour, with the number of ways between the two. */
  readonly next: Map<Position, number>
  readonly previous: Map<Position, number>
  /** All positions of the outermost unbounded repeat that leads back to this one. */
  readonly loop: Position[] | undefined
  /** The match cannot fail from here, so the engine never backtracks out of this position. */
  isFinal: boolean
}

export interface Automaton {
  /** The first is where matching starts. */
  readonly positions: readonly Position[]
  /** Look-arounds that read in the other direction, such as look-behinds. Each needs an automaton of its own. */
  readonly oppositeLookarounds: ReadonlySet<Lookaround>
  /** The most ways to cross any stretch of the pattern without consuming a character. */
  readonly mostWays: number
}

type Edges = readonly (readonly [position: Position, ways: number])[]

/** The automaton of one part of the pattern. */
interface Fragment {
  /** The positions that can match its first character, and its last, with the number of ways to do so. */
  readonly first: Edges
  readonly last: Edges
  /** The number of ways in which it matches no character. */
  readonly emptyWays: number
  /** Those of `last` that leave the fragment without passing an assertion. */
  readonly unconditionalLast: readonly Position[]
  /** It can match no character without passing an assertion. */
  readonly canAlwaysBeEmpty: boolean
}

export class AnalysisTooLarge extends Error {}

// The start and end of the text, in reading order, count as characters of their own, which no class matches.
const TEXT_START = only(-1)
const TEXT_END = only(-2)

const EMPTY: Fragment = { first: [], last: [], emptyWays: 1, unconditionalLast: [], canAlwaysBeEmpty: true }
const ASSERTION: Fragment = { ...EMPTY, canAlwaysBeEmpty: false }

/** With `search`, a match may start anywhere, as for a whole pattern; without, at one place, as in a look-around. */
export function buildAutomaton(tree: Tree, mode: { backward: boolean; search: boolean }): Automaton {
  const builder = new Builder(mode.backward)
  let opening = builder.position(TEXT_START, undefined)
  const pattern = builder.build(tree, undefined)
  if (mode.search && !pattern.canAlwaysBeEmpty) {
    opening = builder.concatenate(opening, builder.build(ANY_TEXT, undefined))
  }
  for (const position of builder.concatenate(opening, pattern).unconditionalLast) position.isFinal = true
  return builder
}

class Builder implements Automaton {
  readonly positions: Position[] = []
  readonly oppositeLookarounds = new Set<Lookaround>()
  mostWays = 1
  readonly #backward: boolean
  #work = 0

  constructor(backward: boolean) {
    this.#backward = backward
  }

  build(tree: Tree, loop: Position[] | undefined): Fragment {
    this.#spend(10)
    switch (tree.kind) {
      case 'characters':
        return this.position(tree.set, loop)
      case 'start':
      case 'end':
        return this.position((tree.kind === 'start') === this.#backward ? TEXT_END : TEXT_START, loop)
      case 'wordBoundary':
        return ASSERTION
      case 'sequence':
        return (this.#backward ? tree.parts.toReversed() : tree.parts).reduce(
          (before, part) => this.concatenate(before, this.build(part, loop)),
          EMPTY,
        )
      case 'choice':
        return choose(tree.parts.map((part) => this.build(part, loop)))
      case 'repeat':
        return this.#repeat(tree, loop)
      case 'backReference':
        return this.concatenate(this.build(tree.body, loop), ASSERTION)
      case 'lookaround':
        return this.#lookaround(tree)
    }
  }

  position(set: CharacterSet, loop: Position[] | undefined): Fragment {
    const position = { index: this.positions.length, set, next: new Map(), previous: new Map(), loop, isFinal: false }
    this.positions.push(position)
    loop?.push(position)
    const edges: Edges = [[position, 1]]
    return { first: edges, last: edges, emptyWays: 0, unconditionalLast: [position], canAlwaysBeEmpty: false }
  }

  concatenate(before: Fragment, after: Fragment): Fragment {
    this.#link(before.last, after.first)
    return this.#measure({
      first: [...before.first, ...scale(after.first, before.emptyWays)],
      last: [...after.last, ...scale(before.last, after.emptyWays)],
      emptyWays: before.emptyWays * after.emptyWays,
      unconditionalLast: after.canAlwaysBeEmpty
        ? [...after.unconditionalLast, ...before.unconditionalLast]
        : after.unconditionalLast,
      canAlwaysBeEmpty: before.canAlwaysBeEmpty && after.canAlwaysBeEmpty,
    })
  }

  /** The body is a side branch that leads nowhere, while the match goes on from the same place. */
  #lookaround(tree: Lookaround): Fragment {
    if (tree.backward === this.#backward) return { ...ASSERTION, first: this.build(tree.body, undefined).first }
    this.oppositeLookarounds.add(tree)
    return ASSERTION
  }

  #repeat({ body, min, max }: Repeat, loop: Position[] | undefined): Fragment {
    let required = EMPTY
    for (let round = 0; round < min; round++) required = this.concatenate(required, this.build(body, loop))

    // ECMAScript refuses an optional round that matches nothing, so a round leads only to the very next one.
    const isUnbounded = max - min > MOST_UNROLLED_ROUNDS
    const rounds = Array.from({ length: isUnbounded ? 1 : max - min }, () =>
      this.build(body, isUnbounded ? (loop ?? []) : loop),
    )
    for (const [index, round] of rounds.entries()) {
      this.#link(round.last, (isUnbounded ? round : rounds[index + 1])?.first ?? [])
    }
    const optional = { ...choose(rounds), first: rounds[0]?.first ?? [], emptyWays: 1, canAlwaysBeEmpty: true }
    return this.concatenate(required, optional)
  }

  #link(sources: Edges, targets: Edges): void {
    this.#spend(sources.length * targets.length)
    for (const [source, waysOut] of sources) {
      for (const [target, waysIn] of targets) {
        const ways = (source.next.get(target) ?? 0) + waysOut * waysIn
        this.mostWays = Math.max(this.mostWays, ways)
        // Once a character is consumed, the start of the text is out of reach.
        if (target.set === TEXT_START && source.set !== TEXT_START && source.set !== TEXT_END) continue
        source.next.set(target, ways)
        target.previous.set(source, ways)
      }
    }
  }

  #measure(fragment: Fragment): Fragment {
    this.#spend(fragment.first.length + fragment.last.length)
    this.mostWays = fragment.last.reduce((most, [, ways]) => Math.max(most, ways), this.mostWays)
    this.mostWays = Math.max(this.mostWays, fragment.emptyWays)
    return fragment
  }

  #spend(work: number): void {
    this.#work += work
    if (this.#work > ANALYSIS_WORK) throw new AnalysisTooLarge()
  }
}

function choose(options: readonly Fragment[]): Fragment {
  return {
    first: options.flatMap((option) => option.first),
    last: options.flatMap((option) => option.last),
    emptyWays: options.reduce((ways, option) => ways + option.emptyWays, 0),
    unconditionalLast: options.flatMap((option) => option.unconditionalLast),
    canAlwaysBeEmpty: options.some((option) => option.canAlwaysBeEmpty),
  }
}

function scale(edges: Edges, factor: number): Edges {
  return factor === 0 ? [] : edges.map(([position, ways]) => [position, ways * factor])
}
