import { type Code, code, either, literal, type Primitive } from '../../../base/code/code.ts'
import type { Generator, Subject } from '../../../base/graph/generator.ts'
import { equal } from '../../../base/json/equality.ts'
import { CONTAINER, isJsonPrimitive, type TypeSet, typeOf } from '../../../base/json/type-set.ts'
import { clone, isContainer, isPlainObject, mapValues } from '../../../base/json/values.ts'

/** Up to this many values, a chain of comparisons beats a lookup. */
export const FEW_VALUES = 16

/** The values that `const` or `enum` allows. */
export class ValueSet {
  /** Frozen, because issues hand them out. */
  readonly values: readonly unknown[]
  readonly types: TypeSet
  /** For a long list, its primitives as a set and its containers apart. */
  readonly #index: { readonly primitives: ReadonlySet<unknown>; readonly containers: readonly unknown[] } | undefined

  constructor(values: readonly unknown[]) {
    this.values = Array.from(values, frozenCopy)
    this.types = this.values.reduce((types: TypeSet, value) => types | typeOf(value), 0)
    Object.freeze(this.values)
    if (values.length > FEW_VALUES) {
      this.#index = { primitives: new Set(this.values), containers: this.values.filter(isContainer) }
    }
  }

  has(value: unknown): boolean {
    if (isContainer(value)) return (this.#index?.containers ?? this.values).some((allowed) => equal(allowed, value))
    return this.#index?.primitives.has(value) ?? this.values.includes(value)
  }

  generateHas({ value }: Subject, generator: Generator): Code {
    if (!this.values.every(isJsonPrimitive) || this.values.length > FEW_VALUES) {
      return code`${generator.constant(this.types & CONTAINER ? this : (this.#index?.primitives ?? this))}.has(${value})`
    }
    return either(this.values.map((allowed) => code`${value} === ${literal(allowed as Primitive)}`))
  }
}

function frozenCopy(value: unknown): unknown {
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy))
  return isPlainObject(value) ? Object.freeze(mapValues(value, frozenCopy)) : clone(value)
}
