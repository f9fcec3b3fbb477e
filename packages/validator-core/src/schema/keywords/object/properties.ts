import { NOTHING } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, member } from '../../../base/json/values.ts'
import { readObject } from '../operands.ts'

export interface Properties {
  readonly names: readonly string[]
  /** In the order of the names. */
  readonly nodes: readonly SchemaNode[]
}

export function schemaNamed({ names, nodes }: Properties, name: string): SchemaNode | undefined {
  const index = names.indexOf(name)
  return index === -1 ? undefined : nodes[index]
}

export const properties: Keyword<Properties, JsonObject> = {
  name: 'properties',
  appliesTo: OBJECT,
  holds: 'named-schemas',
  read(value, reader) {
    const schemas = readObject(value, reader)
    const names = Object.keys(schemas)
    if (schemas.additionalProperties === false) {
      const reason = 'Here "additionalProperties" names a property, and closes nothing. Move it beside "properties".'
      reader.doubt({ code: 'GATEPOST_NO_EFFECT', reason }, 'additionalProperties')
    }
    return { names, nodes: names.map((name) => reader.subschema('child', schemas[name], name)) }
  },
  interpret: ({ names, nodes }, place, run) =>
    run.every(names, (name, index) => {
      const value = member(place.value, name)
      return value === undefined || run.check(nodes[index] as SchemaNode, childPlace(place, name, value))
    }),
  generate({ names, nodes }, _, generator) {
    for (const [index, name] of names.entries()) generator.members.property(name, nodes[index] as SchemaNode)
    return NOTHING
  },
  outline({ names, nodes }, outline) {
    outline.properties = new Map(nodes.map((node, index) => [names[index] as string, node]))
  },
  write: ({ names, nodes }, writer) => ({
    properties: Object.fromEntries(nodes.map((node, index) => [names[index], writer.schema(node)])),
  }),
}
