import type { SchemaNode } from '../base/graph/model.ts'
import { operandsOf, possibilities } from '../base/graph/node.ts'
import { ANY, ARRAY, OBJECT, STRING } from '../base/json/type-set.ts'
import { Shapes } from '../run/decode/shape.ts'
import { items } from '../schema/keywords/array/items.ts'
import { collectionFormat } from '../schema/keywords/decoding/collection-format.ts'

export type Location = 'path' | 'query' | 'header' | 'cookie'

/** How a list or an object is written as text: in one of OpenAPI's styles, as JSON, or in a way that it cannot name. */
type Serialization = { readonly style: string; readonly explode: boolean } | 'json' | 'text'

const queryStyles = new Map([
  [',', 'form'],
  [' ', 'spaceDelimited'],
  ['|', 'pipeDelimited'],
])

/** A way of writing that the decoder reads, for a value of these schemas. A scalar needs none. */
export function serializationOf(nodes: readonly SchemaNode[], location: Location): Serialization | undefined {
  const kind = kindOf(nodes)
  if (kind === undefined) return undefined
  if (kind === 'object') return location === 'query' ? { style: 'deepObject', explode: true } : 'json'

  const possible = possibilities(nodes)
  if (kindOf(operandsOf(possible, items).map(({ node }) => node)) !== undefined) return 'json'
  const [separator] = operandsOf(possible, collectionFormat)
  if (location === 'query') {
    // Repeated keys are read whatever the separator, which also serves for tabs.
    const style = queryStyles.get(separator ?? '')
    return { style: style ?? 'form', explode: style === undefined }
  }
  if ((separator ?? ',') !== ',') return 'text'
  return { style: location === 'cookie' ? 'form' : 'simple', explode: false }
}

function kindOf(nodes: readonly SchemaNode[]): 'list' | 'object' | undefined {
  const shape = new Shapes().of(nodes)
  const types = shape.possibleTypes
  // Without a `type`, the other keywords show what is meant.
  if (types === ANY) {
    return operandsOf(shape.nodes, items).length > 0 ? 'list' : shape.declared.size > 0 ? 'object' : undefined
  }
  if (types & ARRAY) return 'list'
  return (types & (OBJECT | STRING)) === OBJECT ? 'object' : undefined
}
