import { unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { newestOf, valuesOf } from '../../base/graph/node.ts'
import { branchesIn, type Choice } from '../../base/graph/outline.ts'
import { has, IS_ASYNC } from '../../base/graph/traits.ts'
import { ARRAY, CONTAINER, NOT_JSON, OBJECT } from '../../base/json/type-set.ts'
import { remember } from '../../base/support/remember.ts'
import { AS_SENT } from '../decode/policy.ts'
import { type Shape, Shapes } from '../decode/shape.ts'
import { bearsOnCopying, listFit, mayLeave, objectFit } from './declared.ts'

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
export function findGaps(root: SchemaNode): Map<SchemaNode, string> {
  const start = new Shapes(AS_SENT, bearsOnCopying).of([root])
  const found = new Map<SchemaNode, string>()
  const spots = new Set(mayLeave(start) ? [new Spot(start, true)] : [])
  for (const spot of spots) {
    for (const [node, reason] of spot.gaps) found.set(node, reason)
    for (const next of spot.next) if (spots.size < MOST_SHAPES) spots.add(next)
  }
  return found
}

/** By the newest of a shape's roots. Routes that refer into one document so look at each of its schemas only once. */
const knownSpots = new WeakMap<SchemaNode, Map<string, Spot>>()

/** A shape's own gaps, and the shapes that it leads to. */
class Spot {
  readonly gaps: readonly (readonly [SchemaNode, string])[]
  readonly #shape: Shape
  #next: readonly Spot[] | undefined

  constructor(shape: Shape, isRoot: boolean) {
    this.#shape = shape
    this.gaps = gapsOf(shape, isRoot)
  }

  get next(): readonly Spot[] {
    this.#next ??= shapesAfter(this.#shape)
      .filter((shape) => shape.roots.length > 0 && shape.possibleTypes & CONTAINER && mayLeave(shape))
      .map((shape) => {
        const known = remember(knownSpots, newestOf(shape.roots), () => new Map())
        return remember(known, shape.key, () => new Spot(shape, false))
      })
    return this.#next
  }
}

function gapsOf(shape: Shape, isRoot: boolean): [SchemaNode, string][] {
  const { choice, nodes, roots, possibleTypes } = shape
  if (choice !== undefined) return askedBy(choice).flatMap((node) => (has(node, IS_ASYNC) ? [[node, UNDECIDED]] : []))
  const isMeant = (possibleTypes & NOT_JSON && !isRoot) || nodes.some(valuesOf)
  return !isMeant && roots[0] !== undefined && isSentWhole(shape) ? [[roots[0], SENT_WHOLE]] : []
}

function shapesAfter(shape: Shape): Shape[] {
  const { choice, nodes, tupleLength } = shape
  if (choice !== undefined) {
    const branches = branchesIn(choice).map((branch) => shape.choosing([branch]))
    return choice.kind === 'conditional' ? [...branches, shape.choosing([])] : branches
  }
  return [
    ...Array.from(shape.declared.values(), (property) => property.shape),
    ...nodes.flatMap(unnamedPropertySchemas).map((schema) => shape.sibling([schema])),
    ...Array.from({ length: tupleLength + 1 }, (_, index) => shape.item(index)),
  ]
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
