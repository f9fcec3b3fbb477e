import { type Ambiguity, createAmbiguityFinder } from './ambiguity.ts'
import { larger, ONE, type Polynomial, sum, summedOverLengths, times, ZERO } from './polynomial.ts'
import type { Automaton, Position } from './positions.ts'

/** Bounds how many paths a backtracker can try through one character. Returns nothing if that is exponential. */
export function countPaths({ positions }: Automaton): Polynomial | undefined {
  const findAmbiguity = createAmbiguityFinder()
  const { alternatives, ambiguousLoops } = findAmbiguity(positions.slice(0, 1))
  // Two paths that part and meet again inside one loop, as in `(a|a)*`, double the work on every round.
  for (const loop of ambiguousLoops) if (findAmbiguity(loop, loop).ambiguousLoops.size > 0) return undefined

  const counts = new Map<Position | Position[], Polynomial>()

  function pathsTo(position: Position): Polynomial {
    if (!alternatives.has(position)) return ZERO
    if (position.isFinal || position.index === 0) return ONE
    const part = position.loop ?? position
    const count = counts.get(part) ?? (position.loop ? pathsIn(position.loop) : arrivalsAt(position))
    counts.set(part, count)
    return count
  }

  function arrivalsAt({ previous, loop }: Position): Polynomial {
    const sources = [...previous.keys()].filter((source) => !loop || source.loop !== loop)
    return totalOver(sources, (source) => times(pathsTo(source), previous.get(source) as number), alternatives)
  }

  function pathsIn(loop: Position[]): Polynomial {
    // As in the second loop of `a*a*`, paths that entered at any earlier character may all be at one position.
    if (ambiguousLoops.has(loop)) return summedOverLengths(totalOver(loop, arrivalsAt, alternatives))
    return loop.map(arrivalsAt).reduce(larger, ONE)
  }

  // Pattern order keeps the recursion shallow: what leads to a position is mostly counted before it.
  return totalOver(positions, pathsTo, alternatives)
}

/** Bounds a total over positions. They are grouped so that no text leads to two of a group, and each group counts once. */
function totalOver(
  positions: readonly Position[],
  countAt: (position: Position) => Polynomial,
  alternatives: Ambiguity['alternatives'],
): Polynomial {
  const groupOf = new Map<Position, number>()
  const groups: Polynomial[] = []
  for (const position of positions) {
    const count = countAt(position)
    if (count.length === 0) continue
    const taken = new Set<number | undefined>()
    if (groupOf.size > 0)
      for (const alternative of alternatives.get(position) ?? []) taken.add(groupOf.get(alternative))
    let group = 0
    while (taken.has(group)) group++
    groupOf.set(position, group)
    groups[group] = larger(groups[group] ?? ZERO, count)
  }
  return groups.reduce(sum, ZERO)
}
