import { describe } from 'vitest'

export const engines = ['interpreter', 'generated'] as const

export type Engine = (typeof engines)[number]

/** Runs a block of tests once for each engine, which the tests pass on as the `engine` option. */
export function describeEngines(name: string, tests: (engine: Engine) => void): void {
  for (const engine of engines) describe(`${name} (${engine})`, () => tests(engine))
}
