import type { SchemaNode } from '../../base/graph/model.ts'
import { valuesOf } from '../../base/graph/node.ts'
import { branchesIn, type Choice } from '../../base/graph/outline.ts'
import { has, IS_ASYNC } from '../../base/graph/traits.ts'
import { ARRAY, NOT_JSON, OBJECT } from '../../base/json/type-set.ts'
import { unnamedPropertySchemas } from '../decode/child-schemas.ts'
import type { Shape } from '../decode/shape.ts'
import { listFit, mayLeave, objectFit } from './declared.ts'

/** Composition can give a schema very many shapes. The search for a warning ends after this many. */
const MOST_SHAPES = 2000

const SENT_WHOLE =
  'It does not say what an object or a list here holds, so all of that is sent. Add "properties" or "items", or if that is meant, "additionalProperties": true or "items": true.'
const UNDECIDED =
  'Filtering cannot wait for this async check, and keeps the keys that would leave if it passed. Tell the branches apart by a tag.'

/**
 * The schemas under which more may leave than their author would think, each with the reason. A property that takes
 * anything, as `{}` does, is meant to.
 */
export function findGaps(root: Shape): Map<SchemaNode, string> {
  const found = new Map<SchemaNode, string>()
  const shapes = new Map([[root.key, root]])
  const add = (shape: Shape): unknown => shapes.size < MOST_SHAPES && mayLeave(shape) && shapes.set(shape.key, shape)
  for (const shape of shapes.values()) {
    const { choice, nodes, roots, possibleTypes } = shape
    if (choice !== undefined) {
      for (const node of askedBy(choice)) if (has(node, IS_ASYNC)) found.set(node, UNDECIDED)
      for (const branch of branchesIn(choice)) add(shape.choosing([branch]))
      if (choice.kind === 'conditional') add(shape.choosing([]))
      continue
    }
    const isMeant = (possibleTypes & NOT_JSON && shape !== root) || nodes.some(valuesOf)
    if (!isMeant && roots[0] !== undefined && isSentWhole(shape)) found.set(roots[0], SENT_WHOLE)
    for (const property of shape.declared.values()) add(property.shape)
    for (const schema of nodes.flatMap(unnamedPropertySchemas)) add(shape.sibling([schema]))
    for (let index = 0; index <= shape.tupleLength; index++) add(shape.item(index))
  }
  return found
}

/** The schemas whose verdicts make a choice for a container. */
function askedBy(choice: Choice): readonly SchemaNode[] {
  if (choice.kind === 'conditional') return 'schema' in choice.condition ? [choice.condition.schema] : []
  const rivals = [choice.ofType(ARRAY), choice.tag === undefined ? choice.ofType(OBJECT) : []]
  return rivals.filter(({ length }) => length > 1).flat()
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
