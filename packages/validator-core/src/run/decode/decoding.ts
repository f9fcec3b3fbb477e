import { childPlace, type Place, rootPlace, withValue } from '../../base/graph/place.ts'
import { refuseNesting } from '../../base/json/nesting.ts'
import { type TypeSet, typeOf } from '../../base/json/type-set.ts'
import { clone, isContainer, isPlainObject, type JsonObject, type Key, keysOf, member } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import { Memo } from '../memo.ts'
import { Chooser, namedByTag } from './choose.ts'
import { coerce, readNothing } from './coerce.ts'
import { DefaultValues } from './default-values.ts'
import { Patience } from './patience.ts'
import { ABSENT, type Policy } from './policy.ts'
import { Draft, rewriteItems } from './rewrite.ts'
import { parseContainer } from './scalars.ts'
import type { Property, Shape } from './shape.ts'
import type { Walk } from './walk.ts'

/** The defaults that a policy fills in, if it does. */
export function defaultValuesFor(policy: Policy, settings: Settings): DefaultValues | undefined {
  if (!policy.defaults) return undefined
  const defaults: DefaultValues = new DefaultValues((shape, value) => {
    const run = new Evaluation(settings, undefined, 'start-up')
    const filling = new Decoding({ ...policy, text: undefined }, run, defaults, false)
    const filled = filling.decode(shape, rootPlace(value))
    return filling.accepts(shape, rootPlace(filled)) ? filled : ABSENT
  })
  return defaults
}

/** One pass over a value that prepares, coerces, fills in defaults, and strips what a closed object would refuse. */
export class Decoding implements Walk {
  readonly policy: Policy
  readonly run: Evaluation
  /** Whether the outcome rests on a choice that the changes themselves may overturn. */
  hasChosen = false
  readonly patience: Patience
  readonly #defaults: DefaultValues | undefined
  readonly #prepares: boolean
  #isInJson = false
  #openChoices = 0
  #chosen: Memo<unknown> | undefined

  constructor(
    policy: Policy,
    run: Evaluation,
    defaults: DefaultValues | undefined,
    prepares: boolean,
    patience = new Patience(),
  ) {
    this.patience = patience
    this.policy = policy
    this.run = run
    this.#defaults = defaults
    this.#prepares = prepares
  }

  decode(shape: Shape, place: Place): unknown {
    if (shape.isInert) return place.value
    const decoded = this.#resolve(shape, place)
    const isText = this.policy.text !== undefined && typeof place.value === 'string'
    return isText ? readNothing(shape, place as Place<string>, decoded, this) : decoded
  }

  descend(shape: Shape, place: Place): unknown {
    const { value } = place
    if (!shape.descends || !isContainer(value)) return value
    if (place.depth >= this.run.settings.limits.depth) refuseNesting()
    if (Array.isArray(value)) return this.#array(shape, place as Place<unknown[]>)
    return isPlainObject(value) ? this.#object(shape, place as Place<JsonObject>) : value
  }

  decodeJson(shape: Shape, place: Place<string>, opener: '[' | '{'): unknown {
    // Each branch of a union parses the text anew, so JSON text within JSON text would multiply the work.
    const parsed = this.#isInJson ? undefined : parseContainer(place.value, opener)
    if (parsed === undefined) return undefined
    this.#isInJson = true
    const decoded = coerce(shape, withValue(place, parsed), this)
    this.#isInJson = false
    return decoded
  }

  accepts({ roots }: Shape, place: Place): boolean {
    return roots.every((root) => this.run.test(root, place))
  }

  #resolve(shape: Shape, place: Place): unknown {
    if (shape.choice === undefined) return this.#decided(shape, place)
    if (place.value === null) return null
    // Where the tag decides alone, there is nothing to try, and nothing that decoding could overturn.
    const named = this.policy.text === undefined ? namedByTag(shape.choice.operand, place.value) : undefined
    if (named !== undefined) return this.#resolve(shape.choosing([named]), place)
    this.hasChosen = true
    this.#chosen ??= new Memo()
    // Only within another choice can a value be decoded more than once.
    const table = this.#openChoices > 0 ? this.#chosen.tableFor(shape.key, place.value) : undefined
    if (table?.has(place.value)) return table.get(place.value)
    this.#openChoices++
    const decoded = new Chooser(place, this, (tried, sent) => this.#resolve(tried, sent)).decode(shape)
    this.#openChoices--
    table?.set(place.value, decoded)
    return decoded
  }

  #decided(shape: Shape, sent: Place): unknown {
    const place = this.#prepared(shape, sent, 0)
    if (this.policy.text === undefined) return this.descend(shape, place)
    const coerced = coerce(shape, place, this)
    if (shape.preparations.length === 0) return coerced
    return this.#prepared(shape, withValue(place, coerced), typeOf(sent.value)).value
  }

  /** Applies the preparations for the value's type, except those that `done` has already had. */
  #prepared({ preparations }: Shape, sent: Place, done: TypeSet): Place {
    if (!this.#prepares) return sent
    let place = sent
    for (const { keyword, operand, appliesTo } of preparations) {
      if (appliesTo & typeOf(place.value) && !(appliesTo & done)) {
        place = withValue(place, keyword.prepare?.(operand, place, this.run))
      }
    }
    return place
  }

  #array(shape: Shape, array: Place<unknown[]>): unknown {
    const { tupleLength } = shape
    if (tupleLength === 0 && shape.item(0).isInert) return array.value
    let stop: Key | undefined
    let items = rewriteItems(array, (item, index) => {
      if (stop !== undefined) return item.value
      const itemShape = shape.item(index)
      const { unmatched } = this.patience
      const decoded = this.decode(itemShape, item)
      if (decoded === ABSENT) return index < tupleLength ? this.#blankInTuple(itemShape, item) : ABSENT
      if (this.patience.isSpentSince(unmatched) && !this.accepts(itemShape, withValue(item, decoded))) stop = index
      return decoded
    })
    if (stop !== undefined) this.patience.stops.set(items, stop)
    while (items.length < tupleLength) {
      const filled = this.#defaultOf(shape.item(items.length))
      if (filled === ABSENT) break
      items = [...items, filled]
    }
    return items
  }

  /** Dropping a blank from a tuple would move the items after it. */
  #blankInTuple(shape: Shape, blank: Place): unknown {
    const filled = this.#defaultOf(shape)
    return filled === ABSENT ? blank.value : filled
  }

  #object(shape: Shape, object: Place<JsonObject>): JsonObject {
    const draft = new Draft(object.value)
    const { declared } = shape
    for (const property of declared.values()) this.#property(property, object, draft)
    if (!shape.describesOthers) return draft.value
    for (const key of keysOf(object.value)) {
      if (declared.has(key)) continue
      const property = shape.property(key)
      const { unmatched } = this.patience
      this.#property(property, object, draft)
      const decoded = this.patience.isSpentSince(unmatched) ? member(draft.value, key) : undefined
      if (decoded === undefined || this.accepts(property.shape, childPlace(object, key, decoded))) continue
      this.patience.stops.set(draft.value, key)
      break
    }
    return draft.value
  }

  #property({ name, shape, isRefused }: Property, object: Place<JsonObject>, draft: Draft): void {
    const isStripped = isRefused && this.policy.unknownKeys === 'strip'
    if (shape.isInert && !isStripped) return
    const sent = member(object.value, name)
    const decoded = sent === undefined || isStripped ? ABSENT : this.decode(shape, childPlace(object, name, sent))
    draft.set(name, sent, decoded === ABSENT ? this.#defaultOf(shape) : decoded)
  }

  #defaultOf(shape: Shape): unknown {
    return this.#defaults === undefined ? ABSENT : clone(this.#defaults.of(shape))
  }
}
