// The passes after decoding walk a value with the schemas that it matches as it now is.

import type { Evaluation } from '../engines/evaluation.ts'
import { selectBranches } from '../graph/branches.ts'
import { childPlace, type Place } from '../graph/place.ts'
import { refuseNesting } from '../json/nesting.ts'
import { isContainer, isPlainObject, keysOf } from '../json/values.ts'
import { Union } from '../keywords/union/union.ts'
import { Draft, rewriteItems } from './rewrite.ts'
import type { Shape } from './shape.ts'

/** Makes a shape's choices for a value. Of a union's matching branches it takes all, or only the first. */
export function applicableShape(open: Shape, place: Place, run: Evaluation, take: 'all' | 'first'): Shape {
  let shape = open
  for (let { choice } = shape; choice !== undefined; choice = shape.choice) {
    const nodes = selectBranches(choice, place, run).flatMap(({ node, isQuestion }) => (isQuestion ? [] : node))
    shape = shape.choosing(take === 'first' && choice.operand instanceof Union ? nodes.slice(0, 1) : nodes)
  }
  return shape
}

/** The value with each item or property replaced by what `change` gives for it. */
export function rewriteChildren(
  shape: Shape,
  place: Place,
  run: Evaluation,
  change: (shape: Shape, child: Place) => unknown,
): unknown {
  const { value } = place
  if (!isContainer(value) || !shape.nodes.some(({ descends }) => descends)) return value
  if (place.depth >= run.settings.limits.depth) refuseNesting()
  if (Array.isArray(value))
    return rewriteItems(place as Place<unknown[]>, (item, index) => change(shape.item(index), item))
  if (!isPlainObject(value)) return value
  const draft = new Draft(value)
  for (const key of keysOf(value))
    draft.set(key, value[key], change(shape.property(key).shape, childPlace(place, key, value[key])))
  return draft.value
}
