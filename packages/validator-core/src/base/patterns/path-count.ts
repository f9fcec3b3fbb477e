import { accumulated, type Growth, larger, NEVER, ONCE, sum, times } from './growth.ts'
import type { Automaton, Position } from './positions.ts'
import { createRivalFinder, type Rivalry } from './rivals.ts'

/** Bounds how many paths a backtracker can try through one character. Returns nothing if that is exponential. */
export function countPaths({ positions }: Automaton): Growth | undefined {
  const findRivals = createRivalFinder()
  const { rivals, joinedLoops } = findRivals(positions.slice(0, 1))
  // Two paths that part and meet again inside one loop can do so on every round.
  for (const loop of joinedLoops) if (findRivals(loop, loop).joinedLoops.size > 0) return undefined

  const counts = new Map<Position | Position[], Growth>()

  function pathsTo(position: Position): Growth {
    if (!rivals.has(position)) return NEVER
    if (position.isFinal || position.index === 0) return ONCE
    const part = position.loop ?? position
    const count = counts.get(part) ?? (position.loop ? pathsIn(position.loop) : arrivalsAt(position))
    counts.set(part, count)
    return count
  }

  function arrivalsAt({ previous, loop }: Position): Growth {
    const sources = [...previous.keys()].filter((source) => !loop || source.loop !== loop)
    return atOnce(sources, (source) => times(pathsTo(source), previous.get(source) as number), rivals)
  }

  function pathsIn(loop: Position[]): Growth {
    // Where paths can join, those that entered at any earlier character may all be in one place.
    if (joinedLoops.has(loop)) return accumulated(atOnce(loop, arrivalsAt, rivals))
    return loop.map(arrivalsAt).reduce(larger, ONCE)
  }

  // Pattern order keeps the recursion shallow: what leads to a position is mostly counted before it.
  return atOnce(positions, pathsTo, rivals)
}

/** Bounds a total over positions: of those in a group that holds no two rivals, only one can be reached at a time. */
function atOnce(
  positions: readonly Position[],
  countAt: (position: Position) => Growth,
  rivals: Rivalry['rivals'],
): Growth {
  const groupOf = new Map<Position, number>()
  const groups: Growth[] = []
  for (const position of positions) {
    const count = countAt(position)
    if (count.length === 0) continue
    const taken = new Set<number | undefined>()
    if (groupOf.size > 0) for (const rival of rivals.get(position) ?? []) taken.add(groupOf.get(rival))
    let group = 0
    while (taken.has(group)) group++
    groupOf.set(position, group)
    groups[group] = larger(groups[group] ?? NEVER, count)
  }
  return groups.reduce(sum, NEVER)
}
