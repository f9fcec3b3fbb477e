import type { SchemaNode } from '../../base/graph/model.ts'
import { valuesOf } from '../../base/graph/node.ts'
import { branchesIn } from '../../base/graph/outline.ts'
import { NOT_JSON } from '../../base/json/type-set.ts'
import { unnamedPropertySchemas } from '../decode/child-schemas.ts'
import type { Shape } from '../decode/shape.ts'
import { listFit, mayLeave, objectFit } from './declared.ts'

/** Composition can give a schema very many shapes. The search for a warning ends after this many. */
const MOST_SHAPES = 2000

/**
 * The schemas under which a container is sent whole: a bare `{ type: 'object' }`, a list with nothing said of its items,
 * or a root that takes anything. A property that takes anything, as `{}` does, is meant to.
 */
export function findFreeForm(root: Shape): SchemaNode[] {
  const found = new Set<SchemaNode>()
  const shapes = new Map([[root.key, root]])
  const add = (shape: Shape): unknown => shapes.size < MOST_SHAPES && mayLeave(shape) && shapes.set(shape.key, shape)
  for (const shape of shapes.values()) {
    const { choice, nodes, roots, possibleTypes } = shape
    if (choice !== undefined) {
      for (const branch of branchesIn(choice)) add(shape.choosing([branch]))
      if (choice.kind === 'conditional') add(shape.choosing([]))
      continue
    }
    const isMeant = (possibleTypes & NOT_JSON && shape !== root) || nodes.some(valuesOf)
    if (!isMeant && roots[0] !== undefined && isSentWhole(shape)) found.add(roots[0])
    for (const property of shape.declared.values()) add(property.shape)
    for (const schema of nodes.flatMap(unnamedPropertySchemas)) add(shape.sibling([schema]))
    for (let index = 0; index <= shape.tupleLength; index++) add(shape.item(index))
  }
  return [...found]
}

function isSentWhole(shape: Shape): boolean {
  const { nodes, tupleLength } = shape
  const isBounded = nodes.some(({ rules }) =>
    rules.some(({ name, operand }) => name === 'maxItems' && Number(operand) <= tupleLength),
  )
  const hasOpenEnd =
    listFit(shape) !== 'refused' && listFit(shape) !== 'unexpected' && shape.item(tupleLength).roots.length === 0
  return objectFit(shape) === 'free-form' || (hasOpenEnd && !isBounded)
}
