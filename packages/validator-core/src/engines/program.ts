import { remember } from '../support/remember.ts'
import { type Code, code, lines, literal } from './code.ts'

/** Generated source, and the values that it names. The source is the body of a function of `constants`. */
export interface Program {
  readonly source: string
  readonly constants: readonly unknown[]
}

export type Factory = (constants: readonly unknown[]) => unknown

/** The run-time values that generated source refers to. */
export class Constants {
  readonly #names = new Map<unknown, Code>()

  nameOf(value: unknown): Code {
    return remember(this.#names, value, () => code`c${literal(this.#names.size)}`)
  }

  /** The program whose source is the given statements, with the constants declared before them. */
  around(statements: readonly Code[]): Program {
    const declarations = [...this.#names.values()].map(
      (name, index) => code`const ${name} = constants[${literal(index)}];`,
    )
    return { source: lines([...declarations, ...statements]), constants: [...this.#names.keys()] }
  }
}

let isForbidden = false

/** Compiles source, or gives `undefined` where the runtime or a content security policy forbids that. */
export function compileSource(source: string): Factory | undefined {
  if (isForbidden) return undefined
  try {
    return new Function('constants', `'use strict';\n${source}`) as Factory
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    isForbidden = true
    return undefined
  }
}
