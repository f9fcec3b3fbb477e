// Conversions and the search for unknown keys walk a decoded value, with the schemas that it matches as it now is.

import { interpretCondition } from '../../base/graph/branches.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import type { Choice, Conditional } from '../../base/graph/outline.ts'
import type { Place } from '../../base/graph/place.ts'
import type { Shape } from './shape.ts'
import type { Walk } from './walk.ts'

/** Makes a shape's choices for a value. Of a union's matching branches it takes all, or only the first. */
export function applicableShape(open: Shape, place: Place, walk: Walk, take: 'all' | 'first'): Shape {
  let shape = open
  for (let { choice } = shape; choice !== undefined; choice = shape.choice) {
    const nodes = applicableBranches(choice, place, walk)
    shape = shape.choosing(take === 'first' && nodes.length > 1 ? nodes.slice(0, 1) : nodes)
  }
  return shape
}

/**
 * Like `applicableShape`, but gives a shape for each matching branch of a union, since one may be free-form
 * where another is not. Only the first such union is told apart, or the shapes would multiply.
 */
export function alternativeShapes(open: Shape, place: Place, walk: Walk): Shape[] {
  if (open.choice?.kind !== 'union') return [applicableShape(open, place, walk, 'all')]
  const nodes = applicableBranches(open.choice, place, walk)
  if (nodes.length < 2) return alternativeShapes(open.choosing(nodes), place, walk)
  return nodes.map((node) => applicableShape(open.choosing([node]), place, walk, 'all'))
}

export function applicableBranches(choice: Choice, place: Place, { run }: Walk): readonly SchemaNode[] {
  if (choice.kind === 'union') return choice.describing(place, run)
  return outcomeOf(choice, interpretCondition(choice.condition, place, run))
}

export function outcomeOf({ yes, no }: Conditional, holds: boolean): SchemaNode[] {
  const outcome = holds ? yes : no
  return outcome === undefined ? [] : [outcome]
}
