import type { Keyword, SchemaNode } from '../graph/model.ts'
import { ANY } from '../json/type-set.ts'
import type { JsonObject } from '../json/values.ts'
import type { DynamicScope } from './dynamic-scope.ts'
import type { Target } from './resource.ts'

const NO_NAMES: readonly string[] = []

export function emptyNode(
  id: number,
  source: JsonObject | boolean,
  { resource, pointer }: Target,
  scope: DynamicScope,
): SchemaNode {
  return {
    id,
    source,
    origin: { document: resource.document, pointer, scope: scope.key, resource },
    rules: [],
    assertions: [],
    edges: [],
    ignored: NO_NAMES,
    nullable: false,
    descends: false,
    rewords: false,
    recursive: false,
    types: undefined,
  }
}

export function addRule<Operand>(node: SchemaNode, keyword: Keyword<Operand>, operand: Operand, name: string): void {
  const { appliesTo = ANY, interpret, reword } = keyword
  const rule = { keyword, operand, name, appliesTo, interpret, node }
  node.rules.push(rule)
  if (interpret !== undefined) node.assertions.push(rule)
  if (reword !== undefined) node.rewords = true
}
