import type { Primitive } from '../../../base/code/code.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { type Alternatives, type Attempt, type Choice, mayDeclare } from '../../../base/graph/outline.ts'
import { type Place, withValue } from '../../../base/graph/place.ts'
import { isContainer, isObject, type JsonObject, keysOf, member } from '../../../base/json/values.ts'
import { remember } from '../../../base/support/remember.ts'
import { applicableBranches } from '../applicable.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import type { Trials } from './trial.ts'
import { knownKeyTest } from './unknown-keys.ts'

/** Picks the branches by which one value is decoded. */
export class Trial {
  readonly #sent: Place
  readonly #walk: Walk
  readonly #trials: Trials
  /** By the shape's key. Every attempt starts from the value as sent, so that nothing is prepared twice. */
  readonly #attempts = new Map<string, Place>()

  constructor(sent: Place, walk: Walk, trials: Trials) {
    this.#sent = sent
    this.#walk = walk
    this.#trials = trials
  }

  /** Makes all of a shape's choices, and gives the value as decoded by the branches chosen. */
  decode(open: Shape): unknown {
    let shape = open
    while (shape.choice !== undefined) shape = shape.choosing(this.#branches(shape, shape.choice))
    return this.#attempt(shape).value
  }

  #attempt(shape: Shape): Place {
    if (shape.isInert) return this.#sent
    let attempt = this.#attempts.get(shape.key)
    if (attempt === undefined) {
      // What matches nothing under one branch says nothing of the next.
      const { unmatched } = this.#trials
      attempt = withValue(this.#sent, this.#walk.read(shape, this.#sent))
      this.#trials.unmatched = unmatched
      this.#attempts.set(shape.key, attempt)
    }
    return attempt
  }

  #branches(shape: Shape, choice: Choice): readonly SchemaNode[] {
    // A condition is asked of the value as decoded so far, with the defaults it already has.
    if (choice.kind === 'conditional') return applicableBranches(choice, this.#attempt(shape.base), this.#walk)
    const named = namedByTag(choice, this.#sent.value)
    if (named !== undefined) return named
    const branch = this.#branchOf(choice, shape)
    return branch === undefined ? [] : this.#withCompanions(branch, choice, shape)
  }

  /** The first branch that accepts the value as it is, else the first that accepts it decoded, else the one meant. */
  #branchOf(union: Alternatives, shape: Shape): SchemaNode | undefined {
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
    if (best === undefined) this.#trials.unmatched++
    return best?.node ?? union.meant(this.#sent.value, failed, run)
  }

  /** Adds the branches that match once their own text is read, whose keys would else count as unknown. */
  #withCompanions(first: SchemaNode, union: Alternatives, shape: Shape): SchemaNode[] {
    const { plan, run } = this.#walk
    const { value } = this.#sent
    const chosen = [first]
    if (plan.policy.text === undefined || plan.policy.unknownKeys === 'schema' || !isObject(value)) return chosen
    // A second match makes a `oneOf` fail, as it would in JSON. That is better only than losing a key.
    const isKnown = knownKeyTest(shape.trying([first]))
    const wouldBeLost = (key: string): boolean =>
      !union.isExclusive || !(mayDeclare(first)(key) || (isKnown?.(key) ?? true))
    const keysAtRisk = keysOf(value).filter(wouldBeLost)
    if (keysAtRisk.length === 0) return chosen
    for (const node of union.nodes) {
      if (!keysAtRisk.some(mayDeclare(node))) continue
      const alone = this.#attempt(shape.trying(chosen))
      if (!union.candidates(alone.value).includes(node) || chosen.includes(node) || run.test(node, alone)) continue
      const together = this.#attempt(shape.trying([...chosen, node]))
      const allMatch = [...chosen, node].every((branch) => run.test(branch, together))
      if (allMatch && this.#countStripped(together) <= this.#countStripped(alone)) chosen.push(node)
    }
    return chosen
  }

  #countStripped(decoded: Place): number {
    const { plan, run } = this.#walk
    if (plan.policy.unknownKeys !== 'strip') return 0
    return countLostKeys(
      this.#sent.value,
      decoded.value,
      run.once(this.#trials, () => new Map()),
    )
  }
}

/** The one branch that a value's tag names, if the union has a tag. */
export function namedByTag({ tag }: Alternatives, value: unknown): readonly SchemaNode[] | undefined {
  const named = isObject(value) ? tag?.byValue.get(member(value, tag.property) as Primitive) : undefined
  return named?.length === 1 ? named : undefined
}

/** The keys, at any depth, that decoding took out of a value. `known` keeps unions within unions from counting them again. */
function countLostKeys(sent: unknown, decoded: unknown, known: Map<object, number>): number {
  if (sent === decoded || !isContainer(sent) || !isContainer(decoded)) return 0
  if (Array.isArray(sent) !== Array.isArray(decoded)) return 0
  return remember(known, decoded, () =>
    keysOf(sent as JsonObject).reduce((lost, key) => {
      const kept = member(decoded as JsonObject, key)
      return lost + (kept === undefined ? 1 : countLostKeys((sent as JsonObject)[key], kept, known))
    }, 0),
  )
}
