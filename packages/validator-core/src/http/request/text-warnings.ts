// Schemas that are valid, but that check less than it seems when they describe params, a query, a form, headers or cookies.

import { anyItemSchemas, propertySchemas } from '../../base/graph/child-schemas.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll, idsOf, sameValueSchemas, typesMeantBy, typesOf } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { toPointer } from '../../base/json/pointer.ts'
import { CONTAINER, NOT_JSON, STRING, typesByName } from '../../base/json/type-set.ts'
import { isObject } from '../../base/json/values.ts'
import type { RequestOptions } from '../../base/options/options.ts'
import { type Arrival, isFields } from '../../run/decode/policy.ts'
import { policyFor } from '../../validator/part-policy.ts'
import type { PartSchema } from '../../validator/part-schema.ts'

/** Reports a schema, or one of its keys. */
type Report = (node: SchemaNode, key: string | undefined, reason: string) => void

/** The keywords that are about names which no schema declares. */
const ABOUT_OTHER_NAMES = ['propertyNames', 'prohibited', 'patternRequired', 'minProperties', 'maxProperties']

const NOT_DECODED = 'It has no "type", so text is not decoded, and passes whatever else it asks for.'
const MAY_BE_NESTED = `It has no "type", so a field that is sent twice or with brackets passes unchecked. Add type: 'string'.`

/** Untyped text is looked for in so many schemas at most. */
const MOST_VISITS = 200

export function warnOfTextSchema(
  part: string,
  { graph, isForeign }: PartSchema,
  arrival: Arrival,
  options: RequestOptions<never>,
): void {
  if (graph === undefined || isForeign || graph.settings.precompiled !== undefined) return
  const { root, settings } = graph
  const report: Report = ({ origin }, key, reason) => {
    const pointer = origin.pointer + toPointer(key === undefined ? [] : [key])
    settings.warn('GATEPOST_NO_EFFECT', reason, { part, document: origin.document || undefined, pointer })
  }
  const nodes = sameValueSchemas([root])
  findMisplacedField(root, report)
  const meant = typesOf(root) & NOT_JSON ? typesMeantBy(nodes) : typesOf(root)
  if (meant !== 0 && !(meant & CONTAINER)) {
    report(root, undefined, `It describes one value, but "${part}" is an object. Put it under "properties", by name.`)
  }
  if (part === 'headers') for (const node of nodes) findUnseenHeaders(node, report)
  if (policyFor(part, arrival, options).text !== undefined) findUntypedText(nodes, isFields(arrival), report, new Set())
}

/** Strict mode lets `{ 'x-api-key': { type: 'string' } }` by, as an extension. */
function findMisplacedField(root: SchemaNode, report: Report): void {
  const { source } = root
  if (!isObject(source) || source.properties !== undefined) return
  const isSchema = (value: unknown): boolean => isObject(value) && typesByName.has(value.type as string)
  const isUnread = (key: string): boolean => !root.rules.some(({ name }) => name === key)
  const isField = (key: string): boolean => (key.startsWith('x-') || acceptsAll(root)) && isUnread(key)
  const name = Object.keys(source).find((key) => isSchema(source[key]) && isField(key) && !key.endsWith('Properties'))
  if (name !== undefined) report(root, name, `"${name}" checks nothing here. Put it under "properties".`)
}

function findUnseenHeaders(node: SchemaNode, report: Report): void {
  const { additionalProperties, unevaluatedProperties } = outlineOf(node)
  const checksValues = (schema: SchemaNode | undefined): boolean =>
    schema !== undefined && schema.source !== false && !schema.assertions.every(isTypeText)
  const names = [
    ...node.assertions.map(({ name }) => name).filter((name) => ABOUT_OTHER_NAMES.includes(name)),
    ...(checksValues(additionalProperties) ? ['additionalProperties'] : []),
    ...(checksValues(unevaluatedProperties) ? ['unevaluatedProperties'] : []),
  ]
  for (const name of names) {
    const fix = 'Name the others under "properties" or "patternProperties", with false to refuse one.'
    report(node, name, `"${name}" sees only the headers that the schema declares. ${fix}`)
  }
}

function isTypeText({ keyword, operand }: Rule): boolean {
  return keyword.name === 'type' && ((keyword.admits?.(operand) ?? 0) & STRING) !== 0
}

/** Under `{ minimum: 5 }` text stays text, and any text passes. `owners` are all the schemas for one object or list. */
function findUntypedText(owners: readonly SchemaNode[], canNest: boolean, report: Report, visited: Set<string>): void {
  const names = new Set(owners.flatMap((owner) => [...(outlineOf(owner).properties?.keys() ?? [])]))
  const children = [...[...names].map((name) => propertySchemas(owners, name).schemas), owners.flatMap(anyItemSchemas)]
  for (const schemas of children) {
    const [first] = schemas
    if (first === undefined || (schemas.length === 1 && first.edges.length === 0 && isTyped(first))) continue
    if (visited.size >= MOST_VISITS || visited.has(idsOf(schemas))) continue
    visited.add(idsOf(schemas))
    const nodes = sameValueSchemas(schemas)
    const meant = typesMeantBy(nodes)
    if (meant !== 0 && !nodes.some(isTyped)) {
      if (!(meant & STRING)) report(first, undefined, NOT_DECODED)
      else if (canNest && meant === STRING) report(first, undefined, MAY_BE_NESTED)
    }
    findUntypedText(nodes, canNest, report, visited)
  }
}

/** It names types, or has a conversion, which decides for itself what it takes. */
function isTyped(node: SchemaNode): boolean {
  return (node.source !== false && !(typesOf(node) & NOT_JSON)) || node.rules.some(({ keyword }) => keyword.convert)
}
