import { overlap } from './character-set.ts'
import { AnalysisTooLarge, type Position } from './positions.ts'
import { ANALYSIS_WORK } from './thresholds.ts'

/** Where two different paths over the same text can be. */
export interface Rivalry {
  /** For each position reached, the other positions that the same text can lead to. */
  readonly rivals: ReadonlyMap<Position, ReadonlySet<Position>>
  /** The loops in which a path can be joined by another. */
  readonly joinedLoops: ReadonlySet<readonly Position[]>
}

/** Walks the product of an automaton with itself. All walks of one finder share one allowance of work. */
export function createRivalFinder(): (starts: readonly Position[], within?: readonly Position[]) => Rivalry {
  let work = 0
  return (starts, within) => {
    const rivals = new Map<Position, Set<Position>>()
    const joinedLoops = new Set<readonly Position[]>()
    const pending: [Position, Position][] = []

    const rivalsOf = (position: Position): Set<Position> => {
      let known = rivals.get(position)
      if (!known) {
        known = new Set()
        rivals.set(position, known)
        pending.push([position, position])
      }
      return known
    }

    for (const start of starts) rivalsOf(start)
    for (const [left, right] of pending) {
      work += left.next.size * right.next.size
      if (work > ANALYSIS_WORK) throw new AnalysisTooLarge()
      for (const [one, ways] of left.next) {
        if (within && one.loop !== within) continue
        for (const other of right.next.keys()) {
          if (one === other) {
            rivalsOf(one)
            const joins = !one.isFinal && (left !== right || ways > 1)
            if (joins && one.loop && (left.loop === one.loop || right.loop === one.loop)) joinedLoops.add(one.loop)
          } else if (canCoexist(one, other, within) && !rivalsOf(one).has(other)) {
            rivalsOf(one).add(other)
            rivalsOf(other).add(one)
            pending.push([one, other])
          }
        }
      }
    }
    return { rivals, joinedLoops }
  }
}

function canCoexist(one: Position, other: Position, within: readonly Position[] | undefined): boolean {
  if (within && other.loop !== within) return false
  // The first path to reach a final position ends the search.
  return !(one.isFinal && other.isFinal) && overlap(one.set, other.set)
}
