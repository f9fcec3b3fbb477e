import type { Settings } from '../options/settings.ts'
import { compileSource, type Program } from './program.ts'
import { CALLS_BEFORE_GENERATING } from './thresholds.ts'

/** A function that starts out interpreted, and replaces itself with generated code once it is in steady use. */
export interface Tiered<Run> {
  run: Run
}

/** It stays interpreted if `generate` gives no program, or if the program cannot be compiled here. */
export function tiered<Input, Helper, Output>(
  settings: Settings,
  interpreted: (input: Input, helper: Helper) => Output,
  generate: () => Program | undefined,
): Tiered<typeof interpreted> {
  if (settings.engine === 'interpreter') return { run: interpreted }
  const warm = (): typeof interpreted => {
    const program = generate()
    const factory = program && (settings.precompiled?.(program.source) ?? compileSource(program.source))
    return program && factory ? (factory(program.constants) as typeof interpreted) : interpreted
  }
  if (settings.engine === 'generated') return { run: warm() }

  let calls = 0
  const tiers: Tiered<typeof interpreted> = {
    run(input, helper) {
      if (++calls > CALLS_BEFORE_GENERATING) tiers.run = warm()
      return interpreted(input, helper)
    },
  }
  return tiers
}
