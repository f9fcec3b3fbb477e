import { both, type Code, code, either, literal } from '../../../base/code/code.ts'
import type { Generator } from '../../../base/graph/generator.ts'
import type { Pattern } from '../../../base/patterns/pattern.ts'

/** An expression for whether the string in a variable matches a pattern. */
export function generateMatch(pattern: Pattern, text: Code, generator: Generator): Code {
  const positions = pattern.fixedForm()
  if (positions === undefined) return code`${generator.constant(pattern.tuned())}.test(${text})`
  const characters = positions.map((ranges, index) => {
    const character = code`${text}.charCodeAt(${literal(index)})`
    // Read as unsigned, a character below the range comes out above it.
    return either(
      ranges.map(([first, last]) => code`(${character} - ${literal(first)}) >>> 0 <= ${literal(last - first)}`),
    )
  })
  return both([code`${text}.length === ${literal(positions.length)}`, ...characters])
}
