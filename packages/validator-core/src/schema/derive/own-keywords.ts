// A user's keyword may hold subschemas, as a macro's value does. Their references have to go on leading to the same schemas.

import { reachableFrom } from '../../base/graph/analysis.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { operandOf } from '../../base/graph/node.ts'
import { isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { snapshot } from '../../base/support/snapshot.ts'
import { ref } from '../keywords/applicators/ref.ts'
import { dialectOf, type Entry } from '../read/dialect.ts'

/** Entries for the unknown keywords in a graph that hold references. Extensions are left to the tools that they are for. */
export function keywordsWithReferences(root: SchemaNode): [string, Entry][] {
  const { keywords } = dialectOf(undefined)
  const names = (reachableFrom(root) ?? []).flatMap(({ source, ignored }) =>
    Object.entries(source).flatMap(([name, value]) => {
      const isOwn = !keywords.has(name) && !ignored.includes(name) && !/^(?:x-|~)/.test(name)
      return isOwn && referencesIn(value).length > 0 ? name : []
    }),
  )
  return names.map((name) => [name, { keyword: holding(name), vocabulary: 'extra', rank: Number.MAX_SAFE_INTEGER }])
}

function holding(name: string): Keyword<{ readonly value: unknown; readonly nodes: readonly SchemaNode[] }> {
  return {
    name,
    read: (value, reader) => ({
      value,
      nodes: referencesIn(value).map(({ $ref }) => reader.subschema('any-child', { $ref })),
    }),
    write({ value, nodes }, writer) {
      const copy = snapshot(value)
      for (const [index, holder] of referencesIn(copy).entries()) {
        holder.$ref = writer.reference(operandOf(nodes[index] as SchemaNode, ref) as SchemaNode)
      }
      return { [name]: copy }
    },
  }
}

/** An object that stands in two places is listed twice, as its copies will be. */
function referencesIn(value: unknown, ancestors: readonly unknown[] = []): JsonObject[] {
  if (ancestors.includes(value) || !(Array.isArray(value) || isPlainObject(value))) return []
  const within = Object.values(value).flatMap((child) => referencesIn(child, [...ancestors, value]))
  return isPlainObject(value) && typeof value.$ref === 'string' ? [value, ...within] : within
}
