// A schema with async checks is gone through in rounds. Each round decodes and checks with the answers
// known so far, takes the others for passes, and so finds out what to ask next.

import type { Finding } from '../../base/graph/interpreter.ts'
import { haveSamePath } from '../../base/graph/place.ts'
import type { Question } from '../../run/interpreter/questions.ts'
import type { Outcome } from './outcome.ts'

/** How many open answers are guessed at. Each one doubles the rounds that it takes. */
const MOST_GUESSES = 4

export interface Round {
  /** The questions that decoding rests on. Until they are answered, the value itself is in doubt. */
  readonly steering: readonly Question[]
  /** The questions that a pass rests on. */
  readonly assumed: readonly Question[]
  /** Every question met, even in a branch that fails anyway. */
  readonly unanswered: readonly Question[]
  readonly findings: readonly Finding[]
  /** Hands on the value, once it is known to pass. */
  finish(): Outcome
}

/** Fails without running an async check if no answer could help. */
export function inRounds(play: () => Round, recover: (thrown: unknown) => Outcome): Outcome {
  function proceed({ steering, assumed, unanswered, findings, finish }: Round): Outcome {
    // Once anything has been asked, a failure is explained in full.
    const open = steering.length > 0 ? steering : findings.length > 0 ? unanswered : assumed
    if (open.length > 0) {
      return { state: 'waiting', tasks: open.map(toTask), resume: () => attempt(() => proceed(play())) }
    }
    return findings.length > 0 ? { state: 'failed', findings } : finish()
  }
  function attempt(action: () => Outcome): Outcome {
    try {
      return action()
    } catch (thrown) {
      return recover(thrown)
    }
  }
  return attempt(() => {
    const first = play()
    if (first.findings.length === 0) return proceed(first)
    const findings = certainFindings(first, play, MOST_GUESSES)
    return findings.length > 0 ? { state: 'failed', findings } : proceed(play())
  })
}

function toTask(question: Question): () => Promise<void> {
  return async () => {
    question.answer = { outcome: await question.start() }
  }
}

/** The findings that stand however the questions that steer decoding are answered. */
function certainFindings(
  { steering: [question], findings }: Round,
  play: () => Round,
  guesses: number,
): readonly Finding[] {
  if (question === undefined || findings.length === 0) return findings
  if (guesses === 0) return []
  let certain = findings
  for (const outcome of [true, false]) {
    question.answer = { outcome }
    const found = certain.length === 0 ? [] : certainFindings(play(), play, guesses - 1)
    certain = certain.filter((one) =>
      found.some((other) => one.rule === other.rule && haveSamePath(one.place, other.place)),
    )
  }
  question.answer = undefined
  return certain
}
