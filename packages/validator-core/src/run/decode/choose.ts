import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { type Place, withValue } from '../../base/graph/place.ts'
import { isObject, keysOf, member } from '../../base/json/values.ts'
import { mayDeclare } from '../../schema/keywords/object/declared-names.ts'
import { type Attempt, meantBranch } from '../../schema/keywords/union/meant-branch.ts'
import { Union } from '../../schema/keywords/union/union.ts'
import { applicableBranches } from './applicable.ts'
import { LostKeys } from './lost-keys.ts'
import type { Shape } from './shape.ts'
import type { Walk } from './walk.ts'

/** Picks the branches by which one value is decoded. */
export class Chooser {
  readonly #sent: Place
  readonly #walk: Walk
  readonly #decode: (shape: Shape, place: Place) => unknown
  /** By the shape's key. Every attempt starts from the value as sent, so that nothing is prepared twice. */
  readonly #attempts = new Map<string, unknown>()

  constructor(sent: Place, walk: Walk, decode: (shape: Shape, place: Place) => unknown) {
    this.#sent = sent
    this.#walk = walk
    this.#decode = decode
  }

  /** Makes all of a shape's choices, and gives the value as decoded by the branches chosen. */
  decode(open: Shape): unknown {
    let shape = open
    while (shape.choice !== undefined) shape = shape.choosing(this.#branches(shape, shape.choice))
    return this.#attempt(shape).value
  }

  #attempt(shape: Shape): Place {
    if (shape.isInert) return this.#sent
    if (!this.#attempts.has(shape.key)) this.#attempts.set(shape.key, this.#decode(shape, this.#sent))
    return withValue(this.#sent, this.#attempts.get(shape.key))
  }

  #branches(shape: Shape, choice: Rule): readonly SchemaNode[] {
    if (choice.operand instanceof Union) {
      const branch = namedByTag(choice.operand, this.#sent.value) ?? this.#branchOf(choice.operand, shape)
      return branch === undefined ? [] : this.#withCompanions(branch, choice.operand, shape)
    }
    // A condition is asked of the value as decoded so far, with the defaults it already has.
    return applicableBranches(choice, this.#attempt(shape.base), this.#walk.run)
  }

  /** The first branch that accepts the value as it is, else the first that accepts it decoded, else the one meant. */
  #branchOf(union: Union, shape: Shape): SchemaNode | undefined {
    const { run } = this.#walk
    const asItIs = this.#attempt(shape.base)
    const accepting = union.candidates(asItIs.value).find((node) => run.test(node, asItIs))
    if (accepting !== undefined) return accepting

    const failed: Attempt[] = []
    let best: { node: SchemaNode; lost: number } | undefined
    for (const node of union.nodes) {
      const place = this.#attempt(shape.trying([node]))
      if (!union.candidates(place.value).includes(node)) continue
      if (!run.test(node, place)) {
        failed.push({ node, place })
        continue
      }
      // Stripping can make almost any branch accept, so the one that keeps most of what was sent wins.
      const lost = this.#countStripped(place)
      if (lost === 0) return node
      if (best === undefined || lost < best.lost) best = { node, lost }
    }
    if (best === undefined) this.#walk.patience.unmatched++
    return best?.node ?? meantBranch(union, this.#sent.value, failed, run)?.node
  }

  /** Adds the branches of an `anyOf` that match once their own text is read, whose keys would else count as unknown. */
  #withCompanions(first: SchemaNode, union: Union, shape: Shape): SchemaNode[] {
    const { policy, run } = this.#walk
    const { value } = this.#sent
    const chosen = [first]
    if (union.isExclusive || policy.text === undefined || policy.unknownKeys === 'schema' || !isObject(value)) {
      return chosen
    }
    for (const node of union.nodes) {
      const alone = this.#attempt(shape.trying(chosen))
      if (!union.candidates(alone.value).includes(node) || chosen.includes(node) || run.test(node, alone)) continue
      if (!keysOf(value).some(mayDeclare(node))) continue
      const together = this.#attempt(shape.trying([...chosen, node]))
      const allMatch = [...chosen, node].every((branch) => run.test(branch, together))
      if (allMatch && this.#countStripped(together) <= this.#countStripped(alone)) chosen.push(node)
    }
    return chosen
  }

  #countStripped(decoded: Place): number {
    const { policy, run } = this.#walk
    if (policy.unknownKeys !== 'strip') return 0
    return run.once(this.#walk, () => new LostKeys()).count(this.#sent.value, decoded.value)
  }
}

/** The one branch that a value's tag names, if the choice is a union that has a tag. */
export function namedByTag(union: unknown, value: unknown): SchemaNode | undefined {
  if (!(union instanceof Union) || !isObject(value) || union.tag === undefined) return undefined
  const named = union.tag.byValue.get(member(value, union.tag.property) as string)
  return named?.length === 1 ? named[0] : undefined
}
