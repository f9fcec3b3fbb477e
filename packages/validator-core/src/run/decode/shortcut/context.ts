import { type Code, code } from '../../../base/code/code.ts'
import type { Policy } from '../policy.ts'
import type { Shape } from '../shape.ts'

/** Leaves the value to the interpreter. */
export const GIVE_UP: Code = code`return undefined;`

/** What the parts of the shortcut's generator share. Each generated function takes `value` and `depth`. */
export interface ShortcutContext {
  readonly policy: Policy
  constant(value: unknown): Code
  /** An expression for a decoded value, which is `undefined` on giving up. */
  decode(shape: Shape, value: Code, depth: Code): Code
  /** Statements that declare a variable for a child's decoded value, or give up. */
  decodeInto(variable: Code, shape: Shape, child: Code): Code
  /** An expression for a fresh copy of the shape's default, if it has one. */
  defaultOf(shape: Shape): Code | undefined
}
