import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { isRemembered, typesOf, valuesOf } from '../../../base/graph/node.ts'
import { isObject } from '../../../base/json/values.ts'
import { readText } from '../operands.ts'

export const ref: Keyword<SchemaNode> = {
  name: '$ref',
  read: (value, reader) => reader.reference(readText(value, reader), 'static'),
  interpret: (target, place, run) => run.check(endOfChain(target), place),
  generate: (target, subject, generator) => generator.check(endOfChain(target), subject),
  write: (target, writer) => ({ $ref: writer.reference(target) }),
  admits: (target) => typesOf(endOfChain(target)),
  enumerates: (target) => valuesOf(endOfChain(target)),
  branches: (target) => [{ node: target, conditions: [] }],
}

/** Follows references that lead straight to others in a loop, since a chain of them may be longer than the stack. */
function endOfChain(first: SchemaNode): SchemaNode {
  let node = first
  while (node.rules.length === 1 && node.rules[0]?.keyword === ref && !node.nullable && !isRemembered(node)) {
    node = node.rules[0].operand as SchemaNode
  }
  return node
}

export function isLoneReference(schema: unknown): schema is { $ref: string } {
  return isObject(schema) && typeof schema.$ref === 'string' && Object.keys(schema).length === 1
}

// The reader settles dynamic scope, so by the time they are rules these are ordinary references.

export const dynamicRef: Keyword<never> = {
  name: '$dynamicRef',
  read: (value, reader) => reader.apply(ref, reader.reference(readText(value, reader), 'dynamic')),
}

export const recursiveRef: Keyword<never> = {
  name: '$recursiveRef',
  read: (value, reader) => reader.apply(ref, reader.reference(readText(value, reader), 'recursive')),
}
