import { selectBranches } from '../graph/branches.ts'
import type { Interpreter, Rule, SchemaNode } from '../graph/model.ts'
import { type Place, withValue } from '../graph/place.ts'
import { isObject, keysOf, member } from '../json/values.ts'
import { type Attempt, meantBranch } from '../keywords/union/meant-branch.ts'
import { Union } from '../keywords/union/union.ts'
import type { Shape } from './shape.ts'

/** Decodes the value being chosen for by some shape. */
type Decode = (shape: Shape) => unknown

/** The branches of a shape's next choice that apply to a value. */
export function chooseBranches(shape: Shape, place: Place, decode: Decode, run: Interpreter): readonly SchemaNode[] {
  const choice = shape.choice as Rule
  if (choice.operand instanceof Union) {
    const branch = namedByTag(choice.operand, place.value) ?? chooseFromUnion(choice.operand, shape, place, decode, run)
    return branch === undefined ? [] : [branch]
  }
  // A condition is asked of the value as decoded so far, with the defaults it already has.
  return selectBranches(choice, withValue(place, decode(shape.base)), run).flatMap(({ node, isQuestion }) =>
    isQuestion ? [] : node,
  )
}

function namedByTag(union: Union, value: unknown): SchemaNode | undefined {
  const tag = isObject(value) ? union.tag : undefined
  const named = tag?.byValue.get(member(value as Record<string, unknown>, tag.property) as string)
  return named?.length === 1 ? named[0] : undefined
}

/** The first branch that accepts the value as it is, else the first that accepts it decoded, else the one meant. */
function chooseFromUnion(
  union: Union,
  shape: Shape,
  place: Place,
  decode: Decode,
  run: Interpreter,
): SchemaNode | undefined {
  const asItIs = withValue(place, decode(shape.base))
  const accepting = union.candidates(asItIs.value).find((node) => run.test(node, asItIs))
  if (accepting !== undefined) return accepting

  const failed: Attempt[] = []
  let best: { node: SchemaNode; lost: number } | undefined
  for (const node of union.nodes) {
    const decoded = withValue(place, decode(shape.trying(node)))
    if (!union.candidates(decoded.value).includes(node)) continue
    if (!run.test(node, decoded)) {
      failed.push({ node, place: decoded })
      continue
    }
    // Stripping can make almost any branch accept, so the one that keeps most of what was sent wins.
    const lost = countLostKeys(asItIs.value, decoded.value)
    if (lost === 0) return node
    if (best === undefined || lost < best.lost) best = { node, lost }
  }
  return best?.node ?? meantBranch(union, place.value, failed, run)?.node
}

function countLostKeys(before: unknown, after: unknown): number {
  return isObject(before) && isObject(after)
    ? keysOf(before).filter((key) => member(after, key) === undefined).length
    : 0
}
