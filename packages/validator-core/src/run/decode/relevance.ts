// Most of a schema has nothing for decoding to do. These tell which parts can be passed over.

import { anyItemSchemas, propertySchemas, unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { possibilities, sameValueSchemas, typesOf } from '../../base/graph/node.ts'
import { branchesIn, type Choice, outlineOf } from '../../base/graph/outline.ts'
import { CONVERTS, DESCRIBES_OBJECTS, HAS_DEFAULT, has, PREPARES } from '../../base/graph/traits.ts'
import { NULL, OBJECT, STRING } from '../../base/json/type-set.ts'
import { type Policy, workOf } from './policy.ts'

/** Whether a policy leaves every value of some schemas as it is, choices aside. */
export function leavesAlone(nodes: readonly SchemaNode[], policy: Policy): boolean {
  if (policy.text !== undefined) return nodes.every((node) => node.rules.length === 0) || isFreeText(nodes, policy)
  const work = workOf(policy)
  return !nodes.some(
    (node) =>
      has(node, work) &&
      (node.rules.some(({ keyword }) => (policy.converts ? keyword.convert : keyword.prepare) !== undefined) ||
        (node.descends && (policy.unknownKeys !== 'schema' || node.edges.some(({ target }) => has(target, work))))),
  )
}

/** `{ type: 'string' }` takes any text as it is. Only in a path may a list be sent for it. */
function isFreeText(nodes: readonly SchemaNode[], { text }: Policy): boolean {
  const [node] = nodes as [SchemaNode]
  const isTypeAlone = nodes.length === 1 && node.assertions.length === 1 && node.assertions[0]?.name === 'type'
  return isTypeAlone && text !== 'path' && (typesOf(node) & ~NULL) === STRING && !has(node, PREPARES | CONVERTS)
}

/**
 * Whether the way that a choice falls can change how a value of some schemas is decoded. Beside the defaults of
 * `properties`, `then: { required: ['vatId'] }` cannot, and so costs decoding nothing.
 */
export function bearsOnDecoding(choice: Choice, beside: readonly SchemaNode[], policy: Policy): boolean {
  const branches = branchesIn(choice)
  if (branches.some((branch) => has(branch, workOf(policy) & ~DESCRIBES_OBJECTS))) return true
  const nodes = sameValueSchemas(branches)
  if (policy.text !== undefined && nodes.some(describesText)) return true
  if (policy.unknownKeys !== 'schema' && addsKeys(nodes, beside)) return true
  return policy.defaults && nodes.some((node) => mayRefuseDefault(node, beside))
}

function describesText({ descends, assertions }: SchemaNode): boolean {
  return descends || assertions.some(({ appliesTo, keyword }) => appliesTo !== OBJECT && !keyword.branches)
}

function addsKeys(nodes: readonly SchemaNode[], beside: readonly SchemaNode[]): boolean {
  if (nodes.some((node) => node.descends && has(node, DESCRIBES_OBJECTS))) return true
  const known = mentionedNames(beside)
  return [...mentionedNames(nodes)].some((name) => !known.has(name))
}

/** A default is skipped where a branch gives its property or item a schema that refuses it. */
function mayRefuseDefault(node: SchemaNode, beside: readonly SchemaNode[]): boolean {
  if (!node.descends || !beside.some((each) => has(each, HAS_DEFAULT))) return false
  if (anyItemSchemas(node).length > 0 || unnamedPropertySchemas(node).length > 0) return true
  const possible = possibilities(beside)
  return [...(outlineOf(node).properties?.keys() ?? [])].some((name) =>
    propertySchemas(possible, name).schemas.some((schema) => has(schema, HAS_DEFAULT)),
  )
}
