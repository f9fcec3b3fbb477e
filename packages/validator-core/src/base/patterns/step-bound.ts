import type { Outline, RepeatOutline } from './outline.ts'

/** Upper bounds for a part of a pattern, tried at one position. */
interface Bound {
  /** How often it can succeed, each time sending the engine through all that follows. */
  readonly ways: number
  readonly steps: number
}

const ATOM: Bound = { ways: 1, steps: 1 }
const SEPARATOR = /^(?:[-_,:;/ @]|\\[-.+|/])$/

/** A generous bound on the backtracking steps for a text of this length. It may be `Infinity` or `NaN`. */
export function mostSteps(outline: Outline, length: number, flags: string): number {
  const isAnchored =
    !flags.includes('m') &&
    outline.kind === 'group' &&
    outline.alternatives.every(([first]) => first?.kind === 'atom' && first.source === '^')
  return boundPart(outline, length, flags).steps * (isAnchored ? 1 : length + 1) + length
}

function boundPart(outline: Outline, length: number, flags: string): Bound {
  if (outline.kind === 'atom') return ATOM
  if (outline.kind === 'repeat') return boundRepeat(outline, length, flags)
  if (outline.kind === 'lookahead') return { ways: 1, steps: boundPart(outline.body, length, flags).steps }

  const total = { ways: 0, steps: 1 }
  for (const parts of outline.alternatives) {
    let ways = 1
    for (const part of parts) {
      const bound = boundPart(part, length, flags)
      total.steps += ways * bound.steps
      ways *= bound.ways
    }
    total.ways += ways
    total.steps += ways
  }
  return total
}

function boundRepeat({ body, min, max }: RepeatOutline, length: number, flags: string): Bound {
  const { ways, steps } = boundPart(body, length, flags)
  if (max > 1 && hasSeparator(body, flags)) return { ways: length + 1, steps: (length + 1) * steps }
  // An optional round must consume a character, so one more than the length is the most that are tried.
  const rounds = Math.min(max, min + length + 1)
  if (ways === 1) return { ways: rounds - min + 1, steps: rounds * steps + 1 }
  const attempts = (ways ** rounds - 1) / (ways - 1)
  return { ways: attempts + ways ** rounds, steps: attempts * steps + 1 }
}

/** Whether the body is like `-[a-z]+`: the separators then fix the rounds, so only one path leads to each position. */
function hasSeparator(body: Outline, flags: string): boolean {
  if (body.kind !== 'group' || body.alternatives.length > 1) return false
  const parts = body.alternatives.flat()
  const separator = parts.find((part) => part.kind === 'atom')
  const run = parts.find((part) => part.kind === 'repeat')
  if (parts.length !== 2 || !separator || run?.body.kind !== 'atom' || !SEPARATOR.test(separator.source)) return false
  return !new RegExp(run.body.source, flags).test(separator.source.slice(-1))
}
