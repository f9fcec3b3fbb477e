import type { Finding } from '../../base/graph/interpreter.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { isStackOverflow, isTooDeep } from '../../base/json/nesting.ts'
import type { Limits } from '../../base/options/options.ts'
import { runBounded } from '../../base/support/promises.ts'

interface Passed {
  readonly state: 'passed'
  readonly value: unknown
}

export interface Failed {
  readonly state: 'failed'
  readonly findings: readonly Finding[]
}

/** Every synchronous check has passed, and the verdict rests on async ones that have not run yet. */
interface Waiting {
  readonly state: 'waiting'
  readonly tasks: readonly (() => Promise<void>)[]
  resume(): Outcome
}

export type Outcome = Passed | Failed | Waiting

/** Decodes and checks one value. */
export interface Checker {
  /** Whether it is known to have async checks. */
  readonly isAsync: boolean
  run(value: unknown, context: unknown): Outcome
}

/** The failure of a value as a whole. */
export function failure(keyword: string, params: Finding['params'], message: string): Failed {
  return { state: 'failed', findings: [{ place: rootPlace(undefined), keyword, params, message, rule: undefined }] }
}

export function missingBody(): Failed {
  return failure('required', { missingProperty: 'body' }, 'is required')
}

export function malformedJson(): Failed {
  return failure('contentMediaType', { contentMediaType: 'application/json' }, 'must be well-formed JSON')
}

/** The outcome with its value changed, now or once it has passed. */
export function mapPassed(outcome: Outcome, change: (value: unknown) => unknown): Outcome {
  if (outcome.state === 'waiting') return { ...outcome, resume: () => mapPassed(outcome.resume(), change) }
  return outcome.state === 'passed' ? { state: 'passed', value: change(outcome.value) } : outcome
}

/** The failure for a walk that was abandoned at the depth limit. Anything else that was thrown is thrown on. */
export function recoverFromNesting(thrown: unknown, { depth }: Limits): Failed {
  if (!isTooDeep(thrown)) throw thrown
  const message = isStackOverflow(thrown)
    ? 'is too long or too deeply nested to check'
    : `must not be nested more than ${depth} levels deep`
  return failure('depth', { limit: depth }, message)
}

/** Async checks are worth running only while nothing has failed. */
export function mustWait(outcomes: readonly Outcome[]): boolean {
  return outcomes.some(({ state }) => state === 'waiting') && !outcomes.some(({ state }) => state === 'failed')
}

/** Runs the async checks of all outcomes together, unless one has failed already. */
export async function settle(initial: readonly Outcome[], { concurrency }: Limits): Promise<readonly Outcome[]> {
  if (!mustWait(initial)) return initial
  let outcomes = initial
  while (outcomes.some(({ state }) => state === 'waiting')) {
    await runBounded(
      outcomes.flatMap((outcome) => (outcome.state === 'waiting' ? outcome.tasks : [])),
      concurrency,
    )
    outcomes = outcomes.map((outcome) => (outcome.state === 'waiting' ? outcome.resume() : outcome))
  }
  return outcomes
}

export function refuseToBlock(method: string): never {
  const instead = method.startsWith('validate') ? method : 'validate'
  throw new TypeError(`This schema has async checks, which ${method}() cannot wait for. Use ${instead}Async().`)
}
