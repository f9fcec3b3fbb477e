import { type Code, code, literal, NOTHING } from '../../../base/code/code.ts'
import type { Generator, Subject } from '../../../base/graph/generator.ts'

/** A loop over an array's items from an index on, or nothing when its body would be empty. */
export function eachItem(
  array: Subject,
  from: number,
  generator: Generator,
  use: (item: Subject, index: Code) => Code,
): Code {
  const index = generator.variable()
  const body = generator.child(array, index, code`${array.value}[${index}]`, (item) => use(item, index))
  if (body === NOTHING) return NOTHING
  return code`for (let ${index} = ${literal(from)}; ${index} < ${array.value}.length; ${index}++) {\n${body}\n}`
}
