import { Evaluation } from '../engines/evaluation.ts'
import { Memo } from '../engines/memo.ts'
import { operandsOf } from '../graph/node.ts'
import { childPlace, type Place, rootPlace, withValue } from '../graph/place.ts'
import { refuseNesting } from '../json/nesting.ts'
import { typeOf } from '../json/type-set.ts'
import { clone, isContainer, isPlainObject, type JsonObject, keysOf, member } from '../json/values.ts'
import { defaultValue } from '../keywords/decoding/default.ts'
import { chooseBranches } from './choose.ts'
import { coerce, type Decoder, readBlank, readNull } from './coerce.ts'
import { ABSENT, type Policy } from './policy.ts'
import { Draft, rewriteItems } from './rewrite.ts'
import { isBlank } from './scalars.ts'
import type { Property, Shape } from './shape.ts'

/** One pass over a value that prepares, coerces, fills in defaults, and strips what a closed object would refuse. */
export class Decoding implements Decoder {
  readonly policy: Policy
  /** Whether the outcome rests on a choice that the changes themselves may overturn. */
  hasChosen = false
  unpacked = 0
  readonly #run: Evaluation
  readonly #prepares: boolean
  #chosen: Memo<unknown> | undefined

  constructor(policy: Policy, run: Evaluation, prepares: boolean) {
    this.policy = policy
    this.#run = run
    this.#prepares = prepares
  }

  /** The decoded value, or `ABSENT` for a blank that counts as not sent. */
  decode(shape: Shape, place: Place): unknown {
    if (shape.isInert) return place.value
    const { text } = this.policy
    if (text === undefined || typeof place.value !== 'string') return this.#resolve(shape, place)
    const decoded = this.#resolve(shape, place)
    if (text === 'field' && isBlank(place.value)) return readBlank(shape, withValue(place, decoded), place.value, this)
    return place.value === 'null' ? readNull(shape, withValue(place, decoded), this) : decoded
  }

  accepts({ roots }: Shape, place: Place): boolean {
    return roots.every((root) => this.#run.test(root, place))
  }

  #resolve(shape: Shape, place: Place): unknown {
    if (shape.choice === undefined) return this.#decided(shape, place)
    if (place.value === null && shape.allowsNull) return null
    this.#chosen ??= new Memo()
    const table = this.#chosen.tableFor(shape, place.value)
    if (table?.has(place.value)) return table.get(place.value)
    const decoded = this.#choose(shape, place)
    table?.set(place.value, decoded)
    return decoded
  }

  #choose(open: Shape, place: Place): unknown {
    // Every attempt starts from the value as sent, so that nothing is prepared twice.
    const attempts = new Map<Shape, unknown>()
    const decode = (shape: Shape): unknown => {
      if (!attempts.has(shape)) attempts.set(shape, shape.isInert ? place.value : this.#resolve(shape, place))
      return attempts.get(shape)
    }
    let shape = open
    while (shape.choice !== undefined) shape = shape.choosing(chooseBranches(shape, place, decode, this.#run))
    this.hasChosen = true
    return decode(shape)
  }

  #decided(shape: Shape, sent: Place): unknown {
    const place = this.#prepared(shape, sent, 0)
    if (this.policy.text === undefined) return this.descend(shape, place)
    const coerced = coerce(shape, place, this)
    return shape.preparations.length === 0
      ? coerced
      : this.#prepared(shape, withValue(place, coerced), typeOf(sent.value)).value
  }

  /** Applies the preparations for the value's type, except those that `done` has already had. */
  #prepared({ preparations }: Shape, sent: Place, done: number): Place {
    let place = sent
    for (const { keyword, operand, appliesTo } of this.#prepares ? preparations : []) {
      if (appliesTo & typeOf(place.value) && !(appliesTo & done))
        place = withValue(place, keyword.prepare?.(operand, place, this.#run))
    }
    return place
  }

  descend(shape: Shape, place: Place): unknown {
    const { value } = place
    if (!isContainer(value) || !shape.nodes.some(({ descends }) => descends)) return value
    if (place.depth >= this.#run.settings.limits.depth) refuseNesting()
    if (Array.isArray(value)) return this.#array(shape, place as Place<unknown[]>)
    return isPlainObject(value) ? this.#object(shape, place as Place<JsonObject>) : value
  }

  #array(shape: Shape, array: Place<unknown[]>): unknown {
    const { tupleLength } = shape
    const rest = shape.item(tupleLength)
    if (tupleLength === 0 && rest.isInert) return array.value
    return rewriteItems(array, (item, index) => {
      const decoded = this.decode(index < tupleLength ? shape.item(index) : rest, item)
      // Dropping a blank from a tuple would move the items after it.
      return decoded === ABSENT && index < tupleLength ? item.value : decoded
    })
  }

  #object(shape: Shape, object: Place<JsonObject>): JsonObject {
    const draft = new Draft(object.value)
    const { declared } = shape
    for (const property of declared.values()) this.#property(property, object, draft)
    if (!shape.describesOthers) return draft.value
    for (const key of keysOf(object.value)) if (!declared.has(key)) this.#property(shape.property(key), object, draft)
    return draft.value
  }

  #property({ name, shape, isRefused }: Property, object: Place<JsonObject>, draft: Draft): void {
    const isStripped = isRefused && this.policy.unknownKeys === 'strip'
    if (shape.isInert && !isStripped) return
    const sent = member(object.value, name)
    const decoded = sent === undefined || isStripped ? ABSENT : this.decode(shape, childPlace(object, name, sent))
    draft.set(name, sent, decoded === ABSENT && this.policy.defaults ? clone(this.defaultOf(shape)) : decoded)
  }

  /** The first default that the whole shape accepts, with the defaults inside it filled in. Otherwise `ABSENT`. */
  defaultOf(shape: Shape): unknown {
    if (shape.fallback !== undefined) return shape.fallback.value
    // Set first, so that a default which would contain itself ends there.
    shape.fallback = { value: ABSENT }
    for (const { value } of operandsOf(shape.nodes, defaultValue)) {
      const run = new Evaluation(this.#run.settings, undefined, 'start-up')
      const filling = new Decoding({ ...this.policy, text: undefined }, run, false)
      const filled = rootPlace(filling.decode(shape, rootPlace(value)))
      if (!filling.accepts(shape, filled)) continue
      shape.fallback = { value: filled.value }
      break
    }
    return shape.fallback.value
  }
}
