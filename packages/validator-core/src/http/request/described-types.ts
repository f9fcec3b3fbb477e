// What a part's schema was written for. `{ required: ['id'] }` was written for objects, though by the standard any text passes it.

import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { sameValueSchemas, typesMeantBy, typesOf } from '../../base/graph/node.ts'
import { NOT_JSON, NULL, type TypeSet } from '../../base/json/type-set.ts'

/** The types that a schema names, as in `type`, or has keywords for. */
export function describedTypes({ root }: Graph): TypeSet {
  return namedTypes(root) | typesWithKeywords(root)
}

/** The types that a schema or one of its branches asks for. */
export function namedTypes(root: SchemaNode): TypeSet {
  let named = 0
  for (const node of sameValueSchemas([root])) {
    if (!(typesOf(node) & NOT_JSON)) named |= typesOf(node)
    else if (node.nullable) named |= NULL
  }
  return named
}

export function typesWithKeywords(root: SchemaNode): TypeSet {
  return typesMeantBy(sameValueSchemas([root]))
}
