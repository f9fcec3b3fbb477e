import { remember } from '../support/remember.ts'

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
}

/** A task for each question among the assumptions, which answers it. */
export function tasksFor(assumptions: readonly Assumption[]): (() => Promise<void>)[] {
  const tasks: (() => Promise<void>)[] = []
  const seen = new Set(assumptions)
  for (const assumption of seen) {
    if (assumption === undefined) continue
    if ('start' in assumption) {
      tasks.push(async () => {
        assumption.answer = { outcome: await assumption.start() }
      })
    } else for (const nested of assumption) seen.add(nested)
  }
  return tasks
}
