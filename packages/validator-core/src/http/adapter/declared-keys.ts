import { itemSchemas, propertySchemas } from '../../base/graph/child-schemas.ts'
import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import { HAS_READ_ONLY, has } from '../../base/graph/traits.ts'
import type { Key } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'

/** Which keys of a value a schema speaks of. */
export interface DeclaredKeys {
  has(key: string): boolean
  isReadOnly(key: Key): boolean
  within(key: Key): DeclaredKeys
}

const EVERY_KEY: DeclaredKeys = { has: () => true, isReadOnly: () => false, within: () => EVERY_KEY }

const byGraph = new WeakMap<Graph, DeclaredKeys>()

/** Another library's schema that offers no JSON Schema is taken to declare whatever it hands on. */
export function declaredKeys(graph: Graph | undefined): DeclaredKeys {
  return graph === undefined ? EVERY_KEY : remember(byGraph, graph, () => keysOf([graph.root]))
}

function keysOf(schemas: readonly SchemaNode[]): DeclaredKeys {
  const nodes = sameValueSchemas(schemas)
  const mentioned = mentionedNames(nodes)
  const schemasFor = (key: Key): readonly SchemaNode[] =>
    typeof key === 'number' ? itemSchemas(nodes, key) : propertySchemas(nodes, key).schemas
  return {
    has: (key) => mentioned.has(key) || schemasFor(key).some(({ source }) => source !== false),
    isReadOnly: (key) => schemasFor(key).some((schema) => has(schema, HAS_READ_ONLY)),
    within: (key) => keysOf(schemasFor(key)),
  }
}
