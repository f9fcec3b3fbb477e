import { ANALYSIS_WORK } from '../thresholds.ts'
import { overlap } from './character-set.ts'
import { AnalysisTooLarge, type Position } from './positions.ts'

/** Where a pattern can read the same text in more than one way, which is what makes an engine backtrack. */
export interface Ambiguity {
  /** For each position reached, the other positions that the same text can lead to. */
  readonly alternatives: ReadonlyMap<Position, ReadonlySet<Position>>
  /** The loops in which two paths over the same text can arrive at one position. */
  readonly ambiguousLoops: ReadonlySet<readonly Position[]>
}

/** Follows every pair of paths that read the same text. All calls of one finder share one limit on work. */
export function createAmbiguityFinder(): (starts: readonly Position[], within?: readonly Position[]) => Ambiguity {
  let work = 0
  return (starts, within) => {
    const alternatives = new Map<Position, Set<Position>>()
    const ambiguousLoops = new Set<readonly Position[]>()
    const pending: [Position, Position][] = []

    const alternativesTo = (position: Position): Set<Position> => {
      let known = alternatives.get(position)
      if (!known) {
        known = new Set()
        alternatives.set(position, known)
        pending.push([position, position])
      }
      return known
    }

    for (const start of starts) alternativesTo(start)
    for (const [left, right] of pending) {
      work += left.next.size * right.next.size
      if (work > ANALYSIS_WORK) throw new AnalysisTooLarge()
      for (const [one, ways] of left.next) {
        if (within && one.loop !== within) continue
        for (const other of right.next.keys()) {
          if (one === other) {
            alternativesTo(one)
            const joins = !one.isFinal && (left !== right || ways > 1)
            if (joins && one.loop && (left.loop === one.loop || right.loop === one.loop)) ambiguousLoops.add(one.loop)
          } else if (areAlternatives(one, other, within) && !alternativesTo(one).has(other)) {
            alternativesTo(one).add(other)
            alternativesTo(other).add(one)
            pending.push([one, other])
          }
        }
      }
    }
    return { alternatives, ambiguousLoops }
  }
}

function areAlternatives(one: Position, other: Position, within: readonly Position[] | undefined): boolean {
  if (within && other.loop !== within) return false
  // The first path to reach a final position ends the search.
  return !(one.isFinal && other.isFinal) && overlap(one.set, other.set)
}
