import { lines } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { typesOf, valuesOf } from '../../../base/graph/node.ts'
import { ANY } from '../../../base/json/type-set.ts'
import { readSchemaList } from '../operands.ts'

export const allOf: Keyword<readonly SchemaNode[]> = {
  name: 'allOf',
  holds: 'schemas',
  read: (value, reader) => readSchemaList(value, reader, 'same'),
  interpret: (nodes, place, run) => run.every(nodes, (node) => run.check(node, place)),
  generate: (nodes, subject, generator) => lines(nodes.map((node) => generator.check(node, subject))),
  write: (nodes, writer) => ({ allOf: nodes.map((node) => writer.schema(node)) }),
  admits: (nodes) => nodes.reduce((types, node) => types & typesOf(node), ANY),
  enumerates: (nodes) => nodes.map(valuesOf).find((values) => values !== undefined),
  branches: (nodes) => nodes.map((node) => ({ node, conditions: [] })),
}
