// What `unevaluatedItems` and `unevaluatedProperties` share. They work out for themselves what
// their neighbours evaluate, so no other keyword has to keep track of it.

import { type Code, code, either, lines } from '../../base/code/code.ts'
import { generateConditions } from '../../base/graph/branches.ts'
import type { Generator, Subject } from '../../base/graph/generator.ts'
import type { Condition, SchemaNode } from '../../base/graph/model.ts'
import { branchesOf, conjunction, possibilities } from '../../base/graph/node.ts'
import { remember } from '../../base/support/remember.ts'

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
  // A schema applies if any way to it is open. Each gets one variable, however many ways there are.
  const ways = new Map<SchemaNode, { from: SchemaNode; conditions: readonly Condition[] }[]>()
  const schemas = possibilities([owner])
  for (const from of schemas) {
    for (const { node, conditions } of branchesOf(from)) remember(ways, node, () => []).push({ from, conditions })
  }
  const declarations: Code[] = []
  const variables = new Map(conjunction([owner]).map((node) => [node, code`true`]))
  const applies = (node: SchemaNode): Code =>
    remember(variables, node, () => {
      const isOpen = (ways.get(node) ?? []).map(
        ({ from, conditions }) => code`${applies(from)} && ${generateConditions(conditions, subject, generator)}`,
      )
      const variable = generator.variable()
      declarations.push(code`const ${variable} = ${either(isOpen)};`)
      return variable
    })
  const coverages = schemas.flatMap((node) => {
    const coverage = coverageOf(node, owner)
    return coverage === undefined ? [] : { applies: applies(node), coverage }
  })
  return lines([...declarations, use(coverages)])
}
