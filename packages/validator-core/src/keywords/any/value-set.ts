import { type Code, code, either, literal, type Primitive } from '../../engines/code.ts'
import type { Generator, Subject } from '../../graph/model.ts'
import { equal } from '../../json/equality.ts'
import { CONTAINER, isJsonPrimitive, type TypeSet, typeOf } from '../../json/type-set.ts'
import { clone, isContainer } from '../../json/values.ts'

/** Up to this many values, a chain of comparisons beats a lookup. */
const FEW_VALUES = 16

/** The values that `const` or `enum` allows. */
export class ValueSet {
  /** Frozen, because issues hand them out. */
  readonly values: readonly unknown[]
  readonly types: TypeSet
  readonly #primitives: ReadonlySet<unknown>
  readonly #containers: readonly object[]

  constructor(values: readonly unknown[]) {
    this.values = Object.freeze(values.map(clone))
    this.types = values.reduce((types: TypeSet, value) => types | typeOf(value), 0)
    this.#primitives = new Set(values.filter((value) => !isContainer(value)))
    this.#containers = values.filter(isContainer).map(clone)
  }

  has(value: unknown): boolean {
    return isContainer(value) ? this.#containers.some((allowed) => equal(allowed, value)) : this.#primitives.has(value)
  }

  generateHas({ value }: Subject, generator: Generator): Code {
    if (!this.values.every(isJsonPrimitive) || this.values.length > FEW_VALUES) {
      return code`${generator.constant(this.types & CONTAINER ? this : this.#primitives)}.has(${value})`
    }
    return either(this.values.map((allowed) => code`${value} === ${literal(allowed as Primitive)}`))
  }
}
