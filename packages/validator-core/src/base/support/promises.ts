export type MaybePromise<Value> = Value | Promise<Value>

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** Gives up on a promise without leaving its rejection unhandled, which would end the process. */
export function discard(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {})
}

/** Runs the tasks, at most `concurrency` at a time. Once one has failed, no more are started. */
export async function runBounded(tasks: readonly (() => Promise<void>)[], concurrency: number): Promise<void> {
  let next = 0
  async function work(): Promise<void> {
    try {
      while (next < tasks.length) await tasks[next++]?.()
    } catch (error) {
      next = tasks.length
      throw error
    }
  }
  await Promise.all(Array.from({ length: Math.min(concurrency, tasks.length) }, work))
}

export function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && value.constructor.name === 'AsyncFunction'
}

/** Refuses a promise from a function of the user's that is not waited for. As a verdict it would pass everything. */
export function settled<Outcome>(outcome: Outcome, extension: string): Outcome {
  if (!isPromise(outcome)) return outcome
  discard(outcome)
  throw new TypeError(`The ${extension} returned a promise. Only a check declared with "async: true" may do that.`)
}
