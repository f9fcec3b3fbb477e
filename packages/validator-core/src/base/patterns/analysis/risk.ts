import {
  EXPLOSIVE_STEPS_PER_CHARACTER,
  LARGE_CLASS_STEPS,
  MOST_CHEAP_RANGES,
  NATIVE_STEPS_PER_CHARACTER,
} from '../thresholds.ts'
import { countPaths } from './path-count.ts'
import { meanUpTo } from './polynomial.ts'
import { AnalysisTooLarge, buildAutomaton } from './positions.ts'
import { isUnbounded, type Lookaround, sizeOf, someNode, type Tree } from './tree.ts'

export type Risk = 'none' | 'polynomial' | 'exponential'

export interface Assessment {
  readonly risk: Risk
  /** Backtracking is cheap on every text shorter than this. */
  readonly unsafeLength: number
}

/** An upper bound on backtracking steps, by the length of the text. */
type Cost = (length: number) => number

export const EXPONENTIAL: Assessment = { risk: 'exponential', unsafeLength: 0 }

/** More than any runtime allows in a string. */
const IMPOSSIBLE_LENGTH = 2 ** 32

/** Errs on the side of risk: assertions are assumed to pass, and a pattern too large to analyse is exponential. */
export function assess(tree: Tree): Assessment {
  const cost = costPerCharacter(tree, { backward: false, search: true })
  if (cost(0) > EXPLOSIVE_STEPS_PER_CHARACTER) return EXPONENTIAL
  if (cost(IMPOSSIBLE_LENGTH) <= NATIVE_STEPS_PER_CHARACTER) return { risk: 'none', unsafeLength: Infinity }

  const hasLargeClass = someNode(tree, (node) => node.kind === 'characters' && node.set.length > MOST_CHEAP_RANGES)
  const weight = hasLargeClass ? LARGE_CLASS_STEPS : 1
  let unsafeLength = 0
  while (weight * cost(unsafeLength) <= NATIVE_STEPS_PER_CHARACTER) unsafeLength++
  return { risk: 'polynomial', unsafeLength }
}

function costPerCharacter(tree: Tree, mode: { backward: boolean; search: boolean }): Cost {
  try {
    const automaton = buildAutomaton(tree, mode)
    const paths = countPaths(automaton)
    if (!paths) return () => Infinity
    const lookarounds = [...automaton.oppositeLookarounds].map(costOfLookaround)
    const { mostWays } = automaton
    return (length) => mostWays * meanUpTo(paths, length) * lookarounds.reduce((total, cost) => total + cost(length), 1)
  } catch (error) {
    if (error instanceof AnalysisTooLarge || error instanceof RangeError) return () => Infinity
    throw error
  }
}

function costOfLookaround({ body, backward }: Lookaround): Cost {
  const cost = costPerCharacter(body, { backward, search: false })
  const reach = isUnbounded(body) ? Infinity : sizeOf(body)
  return (length) => cost(length) * Math.min(reach, length + 1)
}
