import { remember } from '../support/remember.ts'
import { type Code, code, lines, literal } from './code.ts'

/** Generated source, and the values that it names. The source is the body of a function of `constants`. */
export interface Program {
  readonly source: string
  readonly constants: readonly unknown[]
}

export type Factory = (constants: readonly unknown[]) => unknown

export interface Constants {
  /** A name for a value that the code needs at run time. */
  constant(value: unknown): Code
}

/** Collects a program's functions, and the run-time values that they refer to. */
export class ProgramBuilder implements Constants {
  readonly #constants = new Map<unknown, Code>()
  readonly #functionsByText = new Map<Code, Code>()
  readonly #declarations: Code[] = []

  constant(value: unknown): Code {
    return remember(this.#constants, value, () => code`c${literal(this.#constants.size)}`)
  }

  /** Declares a function under a name that its own body may already have used. */
  declare(name: Code, parameters: Code, body: Code): Code {
    this.#declarations.push(code`function ${name}(${parameters}) {\n${body}\n}`)
    return name
  }

  /** The name of a function with this body. Schemas that come to the same source share one, which is warm sooner. */
  share(parameters: Code, body: Code): Code {
    return remember(this.#functionsByText, code`${parameters}\n${body}`, () =>
      this.declare(code`f${literal(this.#functionsByText.size)}`, parameters, body),
    )
  }

  /** The program whose result is an expression. */
  returning(result: Code): Program {
    const constants = [...this.#constants.values()].map(
      (name, index) => code`const ${name} = constants[${literal(index)}];`,
    )
    return {
      source: lines([...constants, ...this.#declarations, code`return ${result};`]),
      constants: [...this.#constants.keys()],
    }
  }
}

let isForbidden = false

/** Compiles source, or gives `undefined` where the runtime or a content security policy forbids that. */
export function compileSource(source: string): Factory | undefined {
  if (isForbidden) return undefined
  try {
    return new Function('constants', `'use strict';\n${source}`) as Factory
  } catch (error) {
    // Source that is too large or too deep for the parser says nothing of the next.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error
    isForbidden = true
    return undefined
  }
}
