// How a client is to write a value as text, so that decoding gives the same value back.

import { anyItemSchemas, unnamedPropertySchemas } from '../base/graph/child-schemas.ts'
import type { SchemaNode } from '../base/graph/model.ts'
import { acceptsAll, operandsOf, possibilities, typesOf } from '../base/graph/node.ts'
import { outlineOf } from '../base/graph/outline.ts'
import { ANY, ARRAY, CONTAINER, NOT_JSON, NULL, OBJECT, STRING, type TypeSet } from '../base/json/type-set.ts'
import { collectionFormat } from '../schema/keywords/decoding/collection-format.ts'
import type { Field } from './fields.ts'

export type Location = 'path' | 'query' | 'header' | 'cookie'

interface Style {
  readonly style: string
  readonly explode: boolean
}

/** How a list or an object is written as text: in one of OpenAPI's styles, as JSON, or in a way that it cannot name. */
export type Serialization = Style | 'json' | 'text'

export const REPEATED_KEYS: Style = { style: 'form', explode: true }
const BRACKETS: Style = { style: 'deepObject', explode: true }

const queryStyles = new Map([
  [',', 'form'],
  [' ', 'spaceDelimited'],
  ['|', 'pipeDelimited'],
])

/** For a field, given what each validator says of it. A scalar needs none. */
export function serializationOf(fields: readonly Field[], location: Location): Serialization | undefined {
  const types = typesOfField(fields)
  if (!(types & CONTAINER)) return undefined
  const possible = possibilities(fields.flatMap(({ always, alternatives }) => [...always, ...alternatives]))
  const itemTypes = types & ARRAY ? typesOfAny(possible.flatMap(anyItemSchemas)) || STRING : 0
  // Decoding leaves JSON text as it is where that is a valid string, or a valid item.
  const mayStayText = (types | itemTypes) & STRING

  if (types & OBJECT && location === 'query') return mayStayText || isFlatObject(types, possible) ? BRACKETS : 'json'
  if (types & OBJECT && !mayStayText) return 'json'
  if (!(types & ARRAY)) return undefined
  if (itemTypes & CONTAINER && !mayStayText) return 'json'

  const [separator] = operandsOf(possible, collectionFormat)
  if (location === 'query') {
    // Repeated keys are read whatever the separator, which also serves for tabs.
    const style = queryStyles.get(separator ?? '')
    return style === undefined ? REPEATED_KEYS : { style, explode: false }
  }
  if ((separator ?? ',') !== ',') return 'text'
  return { style: location === 'cookie' ? 'form' : 'simple', explode: false }
}

export function typesOfField(fields: readonly Field[]): TypeSet {
  const nodes = fields.flatMap(({ always }) => always)
  const branches = fields.flatMap(({ alternatives }) => alternatives)
  const types = typesOfAll(nodes)
  return branches.length === 0 ? types : typesOfAny(branches) & (nodes.length === 0 ? ANY : types)
}

/** OpenAPI defines `deepObject` for scalar members only. Even there, null would be sent as an empty string. */
function isFlatObject(types: TypeSet, possible: readonly SchemaNode[]): boolean {
  const members = possible
    .flatMap((node) => [...(outlineOf(node).properties?.values() ?? []), ...unnamedPropertySchemas(node)])
    .filter(({ source }) => source !== false)
  return (types & ~NULL) === OBJECT && members.length > 0 && members.every(survivesAsText)
}

function survivesAsText(node: SchemaNode): boolean {
  const types = typesOfAll([node])
  return !acceptsAll(node) && (types === STRING || !(types & (STRING | CONTAINER)))
}

function typesOfAny(nodes: readonly SchemaNode[]): TypeSet {
  return nodes.reduce((types, node) => types | typesOfAll([node]), 0)
}

/** Without a `type`, the other keywords show what is meant. If none does, the value stays text. */
function typesOfAll(nodes: readonly SchemaNode[]): TypeSet {
  const types = nodes.reduce((all, node) => all & typesOf(node), ANY)
  if (!(types & NOT_JSON)) return types
  const possible = possibilities(nodes)
  if (possible.some((node) => anyItemSchemas(node).length > 0)) return ARRAY
  return possible.some((node) => outlineOf(node).properties !== undefined) ? OBJECT : STRING
}
