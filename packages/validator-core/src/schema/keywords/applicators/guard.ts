// How a derived schema adds a check that declares no name and gives no default. To any validator it is a double
// negation. The comment tells it from one that a user wrote, so that its failure is reported as that of the check inside.

import type { SchemaNode } from '../../../base/graph/model.ts'
import { isObject, type JsonObject } from '../../../base/json/values.ts'

const COMMENT = 'gatepost:guard'

export function writeGuard(check: JsonObject): JsonObject {
  return { not: { $comment: COMMENT, not: check } }
}

/** The check, given what a guard's outer `not` forbids. */
export function guardedBy(forbidden: SchemaNode): SchemaNode | undefined {
  return isObject(forbidden.source) && forbidden.source.$comment === COMMENT ? negatedBy(forbidden) : undefined
}

/** The operand of a schema that has `not` as its only check. */
export function negatedBy({ assertions }: SchemaNode): SchemaNode | undefined {
  const [only, other] = assertions
  return only?.name === 'not' && other === undefined ? (only.operand as SchemaNode) : undefined
}
