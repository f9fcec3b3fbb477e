// With `kind` required, `if: { kind: 'disc' }, then: { properties: { radius } }` checks the radius of every disc. Once
// `kind` may be absent, nothing would check a `radius`, and `strip` would lose it. So while the condition cannot be
// answered, such a field has to pass one of the outcomes that declare it.

import type { Writer } from '../../base/graph/keyword.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { conjunction } from '../../base/graph/node.ts'
import { branchesIn, type Choice, type Conditional, declares, outlineOf } from '../../base/graph/outline.ts'
import { type JsonObject, setOwn } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import type { Loosening } from './loosened-union.ts'
import { describing, propertyNamesIn, requiredNamesOf } from './names.ts'

/** The checks to add to a schema, given those that are known to apply around it. `writer` writes a property's schema. */
export function checksForOpenConditions(
  node: SchemaNode,
  around: readonly SchemaNode[],
  { keeps, staysRequired }: Pick<Loosening, 'keeps' | 'staysRequired'>,
  writer: Writer,
): JsonObject[] {
  const conditionals = conditionalsIn(conjunction([node]))
  // Several conditionals may declare one field, so they are dealt with together, at the outermost schema.
  if (conditionals.length === 0 || around.includes(node) || outcomesOf(conditionalsIn(around)).includes(node)) return []
  const beside = [...around, ...conjunction([node])]
  const lost = beside.flatMap(requiredNamesOf).filter((name) => !staysRequired(name))
  const outcomes = outcomesOf(conditionals)
  const others = [...beside, ...describing(node).filter((each) => !outcomes.includes(each))]

  const groups = new Map<string, { asked: string[]; properties: JsonObject }>()
  for (const name of propertyNamesIn(outcomes).filter(keeps)) {
    if (others.some((other) => declares(outlineOf(other), name))) continue
    const owners = conditionals.filter((each) => declarationsOf(name, [each]).length > 0)
    const asked = [...new Set(owners.flatMap(namesAskedBy))].filter((each) => lost.includes(each))
    if (asked.length === 0) continue
    const write = (schemas: readonly SchemaNode[]): unknown =>
      joined(
        'allOf',
        schemas.map((schema) => writer.schema(schema)),
      )
    const { properties } = remember(groups, JSON.stringify(asked), () => ({ asked, properties: {} }))
    setOwn(properties, name, joined('anyOf', declarationsOf(name, owners).map(write)))
  }
  return [...groups.values()].map(({ asked, properties }) => ({ if: { required: asked }, else: { properties } }))
}

function choicesIn(nodes: readonly SchemaNode[]): Choice[] {
  return nodes.flatMap((node) => outlineOf(node).choices)
}

function conditionalsIn(nodes: readonly SchemaNode[]): Conditional[] {
  return choicesIn(nodes).filter((choice) => choice.kind === 'conditional')
}

function outcomesOf(conditionals: readonly Conditional[]): SchemaNode[] {
  return conditionals.flatMap(branchesIn).flatMap(describing)
}

function namesAskedBy({ condition }: Conditional): string[] {
  if (!('schema' in condition)) return [condition.property]
  const nodes = describing(condition.schema)
  return [...propertyNamesIn(nodes), ...nodes.flatMap(requiredNamesOf)]
}

/** For each branch that has room for a property, its schemas there. A branch that has none passes the question down. */
function declarationsOf(name: string, choices: readonly Choice[]): SchemaNode[][] {
  const found: SchemaNode[][] = []
  const branches = new Set(choices.flatMap(branchesIn))
  for (const branch of branches) {
    const nodes = conjunction([branch])
    const schemas = nodes.flatMap((node) => outlineOf(node).properties?.get(name) ?? [])
    if (schemas.length === 0) for (const inner of choicesIn(nodes).flatMap(branchesIn)) branches.add(inner)
    else if (schemas.every(({ source }) => source !== false)) found.push(schemas)
  }
  return found
}

function joined(keyword: 'allOf' | 'anyOf', schemas: readonly unknown[]): unknown {
  return schemas.length === 1 ? schemas[0] : { [keyword]: schemas }
}
