// The passes after decoding walk a value with the schemas that it matches as it now is.

import { selectBranches } from '../../base/graph/branches.ts'
import type { Interpreter } from '../../base/graph/interpreter.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import type { Place } from '../../base/graph/place.ts'
import { Union } from '../../schema/keywords/union/union.ts'
import type { Evaluation } from '../interpreter/evaluation.ts'
import { rewriteMembers } from './rewrite.ts'
import type { Shape } from './shape.ts'

/** Makes a shape's choices for a value. Of a union's matching branches it takes all, or only the first. */
export function applicableShape(open: Shape, place: Place, run: Evaluation, take: 'all' | 'first'): Shape {
  let shape = open
  for (let { choice } = shape; choice !== undefined; choice = shape.choice) {
    const nodes = applicableBranches(choice, place, run)
    shape = shape.choosing(take === 'first' && choice.operand instanceof Union ? nodes.slice(0, 1) : nodes)
  }
  return shape
}

/**
 * Like `applicableShape`, but gives a shape for each matching branch of a union, since one may be free-form
 * where another is not. Only the first such union is told apart, or the shapes would multiply.
 */
export function alternativeShapes(open: Shape, place: Place, run: Evaluation): Shape[] {
  const { choice } = open
  if (!(choice?.operand instanceof Union)) return [applicableShape(open, place, run, 'all')]
  const nodes = applicableBranches(choice, place, run)
  if (nodes.length < 2) return alternativeShapes(open.choosing(nodes), place, run)
  return nodes.map((node) => applicableShape(open.choosing([node]), place, run, 'all'))
}

export function applicableBranches(choice: Rule, place: Place, run: Interpreter): SchemaNode[] {
  return selectBranches(choice, place, run)
    .filter(({ isQuestion }) => !isQuestion)
    .map(({ node }) => node)
}

/** The value with each item or property replaced by what `change` gives for it. */
export function rewriteChildren(
  shape: Shape,
  place: Place,
  run: Evaluation,
  change: (shape: Shape, child: Place) => unknown,
): unknown {
  if (!shape.descends) return place.value
  return rewriteMembers(place, run.settings.limits.depth, (child) => change(shape.child(child.key), child))
}
