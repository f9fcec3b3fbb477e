// Where neither type nor tag names a union's branch, the value is filtered by each, and matches those that it then passes.

import type { SchemaNode } from '../../base/graph/model.ts'
import type { Alternatives } from '../../base/graph/outline.ts'
import { placeAtDepth } from '../../base/graph/place.ts'
import { typeOf } from '../../base/json/type-set.ts'
import { isContainer } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import type { Shape } from '../decode/shape.ts'
import type { Copying } from './copying.ts'
import { listFit, objectFit } from './declared.ts'
import { Misfit } from './irregular.ts'

const NO_MATCH = { keyword: 'anyOf', params: {}, message: 'must match one of the alternatives' }

export function copyByTrial(
  shape: Shape,
  candidates: readonly SchemaNode[],
  value: object,
  depth: number,
  copying: Copying,
): unknown {
  const union = shape.choice as Alternatives
  copying.converted ??= new Map()
  copying.copies ??= new Map()
  const copies = remember(copying.copies, value, () => new Map())
  const copyBy = (tried: Shape): unknown =>
    remember(copies, `${depth} ${tried.key}`, () => copying.container(tried, value, depth))
  const copyOf = (nodes: readonly SchemaNode[]): unknown => copyBy(shape.trying(nodes))
  const allMatch = (nodes: readonly SchemaNode[]): boolean =>
    nodes.every((node) => copying.passes(node, copyOf(nodes), depth))
  const size = (nodes: readonly SchemaNode[]): number =>
    countMembers(
      copyOf(nodes),
      copying.run.once(copying, () => new Map()),
    )

  // A free-form branch does not widen one that names keys, and is not even tried beside it: the value may hold a cycle.
  const fitOf = Array.isArray(value) ? listFit : objectFit
  const isFreeForm = (node: SchemaNode): boolean =>
    shape.sibling([node]).choice === undefined && fitOf(shape.sibling([node])) === 'free-form'
  const matching = candidates.filter((node) => !isFreeForm(node) && allMatch([node]))
  const [first = candidates.find((node) => isFreeForm(node) && allMatch([node])), ...others] = matching.sort(
    (one, other) => size([other]) - size([one]),
  )
  if (first !== undefined) {
    // Each matching branch keeps its keys, unless a closed one has no room for the other's.
    const chosen = [first]
    for (const node of others) {
      const joined = [...chosen, node]
      if (allMatch(joined) && size(joined) >= size(chosen)) chosen.push(node)
    }
    return copyBy(shape.choosing(chosen))
  }

  // What is left under one branch may happen to pass another, so the verdict alone would not do.
  const attempts = candidates
    .filter((node) => !isFreeForm(node))
    .map((node) => ({ node, place: placeAtDepth(copyOf([node]), depth) }))
  const meant =
    union.meant(value, attempts, copying.run) ?? union.ofType(typeOf(value)).find((node) => !isFreeForm(node))
  copying.isIrregular = true
  return new Misfit(NO_MATCH, meant === undefined ? (Array.isArray(value) ? [] : {}) : copyOf([meant]))
}

function countMembers(copy: unknown, known: Map<object, number>): number {
  if (!isContainer(copy)) return 0
  return remember(known, copy, () => Object.values(copy).reduce((sum, each) => sum + 1 + countMembers(each, known), 0))
}
