import { GIVE_UP } from '../decode/shortcut/context.ts'
import { type Code, code, lines, list, literal, NOTHING, when } from '../engines/code.ts'
import { type Program, ProgramBuilder } from '../engines/program.ts'
import { JSON_TYPE } from './media-type.ts'
import type { Part } from './parts.ts'
import { PARTS } from './spec.ts'

/**
 * The program for a whole everyday request: `(request) => values`, or `undefined` to leave it to the checkers.
 * It only calls the parts' own generated functions, but each from a place of its own, where V8 can inline it.
 */
export function generateRouteShortcut(parts: readonly Part[]): Program | undefined {
  const builder = new ProgramBuilder()
  const sent = (name: string): Code => code`request[${literal(name)}]`
  const values = new Map<string, Code>(PARTS.map((name) => [name, sent(name)]))
  const statements: Code[] = []
  for (const { name, fixed } of parts) {
    const steps = fixed?.generatedSteps?.()
    if (steps === undefined || !values.has(name)) return undefined
    const value = code`value${literal(statements.length)}`
    const isJson = code`request.headers?.['content-type'] === ${literal(JSON_TYPE)} && request.body?.constructor === Object`
    values.set(name, value)
    statements.push(
      lines([
        name === 'body' ? when(code`!(${isJson})`, GIVE_UP) : NOTHING,
        code`const ${value} = ${steps.decode ? code`${builder.constant(steps.decode)}(${sent(name)})` : sent(name)};`,
        when(
          code`${value} === undefined || ${value} === null || !${builder.constant(steps.verdict)}(${value})`,
          GIVE_UP,
        ),
      ]),
    )
  }
  const result = list([...values].map(([name, value]) => code`${literal(name)}: ${value}`))
  return builder.returning(code`(request) => {\n${lines(statements)}\nreturn { ${result} };\n}`)
}
