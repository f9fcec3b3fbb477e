import { type Code, code, list, literal } from '../../base/code/code.ts'
import { type Constants, type Program, ProgramBuilder } from '../../base/code/program.ts'
import { remember } from '../../base/support/remember.ts'
import type { Shape } from '../decode/shape.ts'
import { MOST_DECODING_FUNCTIONS } from '../thresholds.ts'
import { copyContainer, generateContainer } from './copy.ts'
import type { CopyPlan } from './copying.ts'

/** What the generated form of a rule may ask. Each function has the variables `value`, `depth` and `copying`. */
export interface CopyGenerator extends Constants {
  readonly plan: CopyPlan
  /** An expression that copies a container, given as the arguments `value, depth`. */
  call(shape: Shape, container: Code): Code
}

/** The program for a plan's generated shapes: `() => Map<string, GeneratedCopy>`. */
export function generateCopies(plan: CopyPlan, root: Shape): Program {
  const builder = new ProgramBuilder()
  const functions = new Map<string, { readonly name: Code; readonly shape: Shape }>()
  const generator: CopyGenerator = {
    plan,
    constant: (value) => builder.constant(value),
    call(shape, container) {
      if (functions.size >= MOST_DECODING_FUNCTIONS && !functions.has(shape.key)) {
        return code`${builder.constant(copyContainer)}(${builder.constant(shape)}, ${container}, copying)`
      }
      const { name } = remember(functions, shape.key, () => ({ name: code`w${literal(functions.size)}`, shape }))
      return code`${name}(${container}, copying)`
    },
  }
  generator.call(root, code`value, depth`)
  // The map grows while it is written.
  for (const { name, shape } of functions.values()) {
    builder.declare(name, code`value, depth, copying`, generateContainer(shape, generator))
  }
  const entries = [...functions].map(([key, { name }]) => code`[${builder.constant(key)}, ${name}]`)
  return builder.returning(code`((functions) => () => functions)(new Map([${list(entries)}]))`)
}
