import type { Code } from '../../base/code/code.ts'
import type { ProgramBuilder } from '../../base/code/program.ts'
import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import type { Limits } from '../../base/options/options.ts'
import { type Arrival, isFields } from './policy.ts'
import { headerArrangement } from './rules/declared-headers.ts'
import { fieldArrangement } from './rules/fields.ts'

/** A step before decoding that puts fields or headers into the form that the schema describes. */
export interface Arrangement {
  arrange(sent: unknown): unknown
  /** An expression that does the same to the variable `sent`. */
  generate(builder: ProgramBuilder): Code
}

export function arrangementFor(
  arrival: Arrival,
  roots: readonly SchemaNode[],
  limits: Limits,
): Arrangement | undefined {
  if (!isFields(arrival) && arrival !== 'header') return undefined
  const nodes = sameValueSchemas(roots)
  const names = [...mentionedNames(nodes)]
  if (arrival !== 'header') return fieldArrangement(names, limits.depth)
  const patterns = nodes.flatMap((node) => outlineOf(node).patternProperties ?? []).map(({ pattern }) => pattern)
  return headerArrangement(names, patterns)
}
