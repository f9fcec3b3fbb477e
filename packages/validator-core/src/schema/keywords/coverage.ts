// What `unevaluatedItems` and `unevaluatedProperties` share. They work out for themselves what
// their neighbours evaluate, so no other keyword has to keep track of it.

import { type Code, code, lines } from '../../base/code/code.ts'
import { flattenBranches, generateConditions } from '../../base/graph/branches.ts'
import type { Generator, Subject } from '../../base/graph/generator.ts'
import type { SchemaNode } from '../../base/graph/model.ts'

export interface Unevaluated {
  /** The schema that has the keyword. */
  readonly owner: SchemaNode
  readonly node: SchemaNode
}

interface GuardedCoverage<Coverage> {
  /** `true`, or a variable that says whether the schema with this coverage applies. */
  readonly applies: Code
  readonly coverage: Coverage
}

/** Declares whether each subschema that evaluates anything applies, and gives the result to `use`. */
export function generateCoverage<Coverage>(
  owner: SchemaNode,
  subject: Subject,
  generator: Generator,
  coverageOf: (schema: SchemaNode, owner: SchemaNode) => Coverage | undefined,
  use: (coverages: readonly GuardedCoverage<Coverage>[]) => Code,
): Code {
  const declarations: Code[] = []
  const coverages = flattenBranches(owner).flatMap(({ node, conditions }) => {
    const coverage = coverageOf(node, owner)
    if (coverage === undefined) return []
    if (conditions.length === 0) return { applies: code`true`, coverage }
    const applies = generator.variable()
    declarations.push(code`const ${applies} = ${generateConditions(conditions, subject, generator)};`)
    return { applies, coverage }
  })
  return lines([...declarations, use(coverages)])
}
