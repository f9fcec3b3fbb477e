// A view is a schema as it holds once `readOnly` or `writeOnly` properties are left out. In a document those stay, with
// their marks, and are only no longer required.

import type { Edge, Rule, SchemaNode } from '../base/graph/model.ts'
import { conjunction } from '../base/graph/node.ts'
import type { JsonObject } from '../base/json/values.ts'
import type { Mark } from '../run/withhold/marks.ts'
import { required } from '../schema/keywords/object/required.ts'

/** What a view's node was made from. */
export interface View {
  readonly original: SchemaNode
  readonly mark: Mark
}

/** Each node of a view that it does not share with the original. */
export function pairWithOriginals(root: SchemaNode, originalRoot: SchemaNode, mark: Mark): Map<SchemaNode, View> {
  const views = new Map<SchemaNode, View>([[root, { original: originalRoot, mark }]])
  // The map grows while it is walked.
  for (const [node, { original }] of views) {
    for (const [index, { target }] of node.edges.entries()) {
      const counterpart = (original.edges[index] as Edge).target
      if (target !== counterpart) views.set(target, { original: counterpart, mark })
    }
  }
  return views
}

/** The keywords for a view's rule, where the text of its schema would be wrong. */
export function rewriteInView({ keyword, operand, name }: Rule, { original, mark }: View): JsonObject | undefined {
  if (name === mark) {
    // Tools look for a mark on the property itself, and would miss one on its items or in another part of an `allOf`.
    const isMarked = conjunction([original]).some(({ rules }) => rules.some((rule) => rule.name === mark))
    return isMarked ? undefined : { [mark]: true }
  }
  if (name !== required.name || !original.rules.some((rule) => rule.keyword === required)) return undefined
  // A second rule holds the names that only some branches need, and those are not listed.
  return keyword === required && (operand as string[]).length > 0 ? { required: operand } : {}
}
