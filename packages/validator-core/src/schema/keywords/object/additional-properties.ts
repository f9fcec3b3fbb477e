import { NOTHING } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, keysOf } from '../../../base/json/values.ts'
import { namesDeclaredBy } from './declared-names.ts'
import { checkUndeclared } from './each-property.ts'

export const additionalProperties = {
  name: 'additionalProperties',
  appliesTo: OBJECT,
  holds: 'schemas',
  read: (value, reader) => ({ owner: reader.node, node: reader.subschema('child', value) }),
  interpret({ owner, node }, place, run) {
    const declared = namesDeclaredBy(owner)
    return run.every(
      keysOf(place.value),
      (key) => declared.has(key) || checkUndeclared(node, place, key, 'additionalProperty', run),
    )
  },
  generate({ owner, node }, _, generator) {
    namesDeclaredBy(owner).planOthers(node, generator)
    return NOTHING
  },
  outline({ node }, outline) {
    outline.additionalProperties = node
  },
  write: ({ node }, writer) => ({ additionalProperties: writer.schema(node) }),
  message: () => 'is not allowed',
} satisfies Keyword<{ readonly owner: SchemaNode; readonly node: SchemaNode }, JsonObject>
