import { code, lines, literal, when } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { ARRAY } from '../../../base/json/type-set.ts'
import { readSchemaList } from '../operands.ts'

export const prefixItems: Keyword<readonly SchemaNode[], unknown[]> = {
  name: 'prefixItems',
  appliesTo: ARRAY,
  holds: 'schemas',
  read(value, reader) {
    // Zod writes an empty tuple so.
    const isEmptyTuple = Array.isArray(value) && value.length === 0 && reader.sibling('items') !== undefined
    return isEmptyTuple ? undefined : readSchemaList(value, reader, 'child')
  },
  interpret: (nodes, place, run) =>
    run.every(
      nodes,
      (node, index) => index >= place.value.length || run.check(node, childPlace(place, index, place.value[index])),
    ),
  generate: (nodes, array, generator) =>
    lines(
      nodes.map((node, position) => {
        const index = literal(position)
        const check = generator.child(array, index, code`${array.value}[${index}]`, (item) =>
          generator.check(node, item),
        )
        return when(code`${array.value}.length > ${index}`, check)
      }),
    ),
  outline(nodes, outline) {
    outline.prefixItems = nodes
  },
  write: (nodes, writer) => (nodes.length === 0 ? {} : { prefixItems: nodes.map((node) => writer.schema(node)) }),
}
