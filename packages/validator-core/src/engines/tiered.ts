import { SchemaError } from '../errors/schema-error.ts'
import type { Settings } from '../options/settings.ts'
import { compileSource, type Program } from './program.ts'
import { CALLS_BEFORE_GENERATING } from './thresholds.ts'

/** A function that starts out interpreted, and replaces itself with generated code once it is in steady use. */
export interface Tiered<Run> {
  run: Run
}

export function tiered<Input, Helper, Output>(
  settings: Settings,
  interpreted: (input: Input, helper: Helper) => Output,
  generate: () => Program | undefined,
): Tiered<typeof interpreted> {
  if (settings.engine === 'interpreter') return { run: interpreted }
  const warm = (): typeof interpreted => {
    const program = generate()
    if (program === undefined) return interpreted
    const factory = settings.precompiled?.(program.source) ?? compileSource(program.source)
    if (factory !== undefined) return factory(program.constants) as typeof interpreted
    if (settings.engine === 'auto') return interpreted
    throw new SchemaError(
      'The engine "generated" needs code generation, which is forbidden here. Use "auto", or precompile the schema.',
    )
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
