import { remember } from '../../base/support/remember.ts'

/** An async check that a verdict may rest on. */
export interface Question<Outcome = unknown> {
  readonly start: () => Promise<Outcome>
  answer: { outcome: Outcome } | undefined
}

/** What a pass was assumed of: a question, a check that this stage cannot make, or several of these. */
export type Assumption = Question | undefined | readonly Assumption[]

/** The async checks of one validation. Each is asked once, however often its verdict is needed. */
export class Questions {
  readonly #byAsker = new Map<object, Map<string, Question>>()

  find<Outcome>(asker: object, text: string, start: () => Promise<Outcome>): Question<Outcome> {
    const questions = remember(this.#byAsker, asker, () => new Map())
    return remember(questions, text, () => ({ start, answer: undefined })) as Question<Outcome>
  }

  get unanswered(): Question[] {
    return [...this.#byAsker.values()]
      .flatMap((questions) => [...questions.values()])
      .filter(({ answer }) => answer === undefined)
  }

  /** An unanswered question holds on to the data around it, which may be decoded otherwise next time. */
  forgetUnanswered(): void {
    for (const questions of this.#byAsker.values()) {
      for (const [text, { answer }] of questions) if (answer === undefined) questions.delete(text)
    }
  }
}

export function questionsAmong(assumptions: readonly Assumption[]): Question[] {
  const questions: Question[] = []
  const seen = new Set(assumptions)
  for (const assumption of seen) {
    if (assumption === undefined) continue
    if ('start' in assumption) questions.push(assumption)
    else for (const nested of assumption) seen.add(nested)
  }
  return questions
}
