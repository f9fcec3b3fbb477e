import type { Graph } from '../../base/graph/model.ts'
import type { JsonObject } from '../../base/json/values.ts'
import { Exporter, type ExportOptions } from './exporter.ts'

interface Target {
  readonly uri: string
  readonly definitions: string
  finish?(schema: JsonObject): JsonObject
}

const targets = new Map<string, Target>([
  ['draft-2020-12', { uri: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' }],
  ['draft-07', { uri: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions', finish: toDraft07 }],
])

/** One self-contained schema with the same verdicts as a graph. */
export function toJsonSchema({ root }: Graph, targetName: string, options: ExportOptions): JsonObject {
  const target = targets.get(targetName)
  if (target === undefined) throw new RangeError(`Cannot write "${targetName}". Ask for "draft-2020-12" or "draft-07".`)
  const exporter = new Exporter({ prefix: `#/${target.definitions}/`, root, finish: target.finish }, options)
  const schema = exporter.inline(root)
  return {
    $schema: target.uri,
    ...(typeof schema === 'boolean' ? !schema && { not: {} } : (schema as JsonObject)),
    ...(Object.keys(exporter.definitions).length > 0 && { [target.definitions]: exporter.definitions }),
  }
}

function toDraft07({
  $ref,
  prefixItems,
  items,
  dependentRequired,
  dependentSchemas,
  ...schema
}: JsonObject): JsonObject {
  const newer = ['unevaluatedItems', 'unevaluatedProperties', 'minContains'].find((name) => name in schema)
  if (newer !== undefined) throw new RangeError(`Draft-07 has no way to say "${newer}".`)
  const conjuncts = [...((schema.allOf ?? []) as unknown[])]
  if (prefixItems !== undefined) {
    Object.assign(schema, { items: prefixItems }, items === undefined ? {} : { additionalItems: items })
  } else if (items !== undefined) schema.items = items
  if (dependentRequired !== undefined) schema.dependencies = dependentRequired
  if (dependentSchemas !== undefined) conjuncts.push({ dependencies: dependentSchemas })
  if ($ref !== undefined && conjuncts.length + Object.keys(schema).length === 0) return { $ref }
  // Draft-07 ignores whatever stands beside a reference.
  if ($ref !== undefined) conjuncts.push({ $ref })
  return conjuncts.length === 0 ? schema : { ...schema, allOf: conjuncts }
}
