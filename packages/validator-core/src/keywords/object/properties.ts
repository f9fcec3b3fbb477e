import { NOTHING } from '../../engines/code.ts'
import type { Keyword, SchemaNode } from '../../graph/model.ts'
import { childPlace } from '../../graph/place.ts'
import { OBJECT } from '../../json/type-set.ts'
import { type JsonObject, member } from '../../json/values.ts'
import { readNamedSchemas } from '../operands.ts'

export interface Properties {
  readonly byName: ReadonlyMap<string, SchemaNode>
  readonly names: readonly string[]
  /** In the order of the names. */
  readonly nodes: readonly SchemaNode[]
}

export const properties: Keyword<Properties, JsonObject> = {
  name: 'properties',
  appliesTo: OBJECT,
  holds: 'named-schemas',
  read(value, reader) {
    const byName = readNamedSchemas(value, reader, 'child')
    return { byName, names: [...byName.keys()], nodes: [...byName.values()] }
  },
  interpret: ({ names, nodes }, place, run) =>
    run.every(names, (name, index) => {
      const value = member(place.value, name)
      return value === undefined || run.check(nodes[index] as SchemaNode, childPlace(place, name, value))
    }),
  generate({ byName }, _, generator) {
    for (const [name, node] of byName) generator.members.property(name, node)
    return NOTHING
  },
  write: ({ byName }, writer) => ({
    properties: Object.fromEntries([...byName].map(([name, node]) => [name, writer.schema(node)])),
  }),
}
