import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { childPlace } from '../../../base/graph/place.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { ARRAY } from '../../../base/json/type-set.ts'
import { maxItems } from '../size.ts'
import { eachItem } from './each-item.ts'
import { prefixItems } from './prefix-items.ts'

interface Items {
  readonly node: SchemaNode
  /** The index of the first item that the schema covers. */
  readonly from: number
}

export const items: Keyword<Items, unknown[]> = {
  name: 'items',
  appliesTo: ARRAY,
  holds: 'schemas',
  read(value, reader) {
    if (Array.isArray(value)) reader.refuse('In 2020-12, a schema for each position goes in "prefixItems".')
    return readItems(value, reader.sibling('prefixItems'), reader)
  },
  interpret({ node, from }, place, run) {
    if (node.source === false) return place.value.length <= from || run.fail(place, { limit: from })
    return run.every(place.value, (item, index) => index < from || run.check(node, childPlace(place, index, item)))
  },
  generate: ({ node, from }, array, generator) =>
    eachItem(array, from, generator, (item) => generator.check(node, item)),
  outline({ node }, outline) {
    outline.items = node
  },
  write: ({ node }, writer) => ({ items: writer.schema(node) }),
  message: maxItems.message,
}

/** The spelling before 2020-12, in which a list of schemas stands for `prefixItems`. */
export const itemsOrPrefix: Keyword<never> = {
  name: 'items',
  holds: 'schemas',
  read(value, reader) {
    if (!Array.isArray(value)) return reader.apply(items, items.read(value, reader))
    if (reader.sibling('prefixItems') !== undefined) reader.refuse('Beside "prefixItems", this must be one schema.')
    return reader.apply(prefixItems, value.length === 0 ? [] : prefixItems.read(value, reader))
  },
}

export const additionalItems: Keyword<never> = {
  name: 'additionalItems',
  holds: 'schemas',
  read(value, reader) {
    const prefix = reader.sibling('items')
    if (Array.isArray(prefix)) return reader.apply(items, readItems(value, prefix, reader))
    if (reader.sibling('prefixItems') !== undefined) {
      const reason = 'Beside "prefixItems", the schema for the remaining items goes in "items".'
      reader.doubt({ code: 'GATEPOST_NO_EFFECT', reason, isStrict: true })
    }
    return undefined
  },
}

function readItems(schema: unknown, prefix: unknown, reader: Reader): Items {
  return { node: reader.subschema('child', schema), from: Array.isArray(prefix) ? prefix.length : 0 }
}
