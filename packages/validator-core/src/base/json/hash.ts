import { contentOf } from './content.ts'
import { refuseNesting } from './nesting.ts'
import { isContainer, type JsonObject } from './values.ts'
import { isWiderThan, listKeys } from './wide-objects.ts'

// A seed that a client cannot know keeps it from sending values that all collide.
const seed = (Math.random() * 2 ** 32) | 0
const float = new Float64Array(1)
const floatParts = new Uint16Array(float.buffer)

/** Hashes JSON values so that equal ones hash alike, giving up on any that is larger than a budget. */
export class Hasher {
  #budget = 0

  /** `undefined` when the value holds more than `budget` values and characters. */
  hash(value: unknown, budget: number, levels: number): number | undefined {
    this.#budget = budget
    const hash = this.#value(value, levels)
    return this.#budget < 0 ? undefined : hash
  }

  #value(value: unknown, levels: number): number {
    this.#budget--
    if (typeof value === 'string') return this.#text(value)
    if (typeof value === 'number') return hashNumber(value)
    if (typeof value === 'bigint') return this.#text(String(value))
    if (!isContainer(value)) return mix(seed, value === null ? 1 : value ? 2 : 3)
    if (levels <= 0) refuseNesting()
    return Array.isArray(value) ? this.#array(value, levels - 1) : this.#object(value as JsonObject, levels - 1)
  }

  #text(text: string): number {
    this.#budget -= text.length
    if (this.#budget < 0) return 0
    let hash = mix(seed, 4)
    for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index))
    return hash
  }

  #array(items: readonly unknown[], levels: number): number {
    let hash = mix(seed, 5)
    for (let index = 0; index < items.length && this.#budget >= 0; index++) {
      hash = mix(mix(hash, 6), this.#value(items[index], levels))
    }
    return hash
  }

  #object(object: JsonObject, levels: number): number {
    const content = contentOf(object)
    if (content !== undefined) return this.#array(content, levels)
    if (this.#budget < 0 || isWiderThan(object, this.#budget)) {
      this.#budget = -1
      return 0
    }
    // A sum, because the order of keys must not matter.
    let sum = 0
    for (const key of listKeys(object)) {
      if (this.#budget < 0) break
      sum = (sum + mix(mix(this.#text(key), 7), this.#value(object[key], levels))) | 0
    }
    return mix(seed, sum)
  }
}

function hashNumber(value: number): number {
  // Adding zero turns -0 into 0, which it equals.
  float[0] = value + 0
  let hash = seed
  for (let index = 0; index < floatParts.length; index++) hash = mix(hash, floatParts[index] as number)
  return hash
}

function mix(hash: number, input: number): number {
  const product = Math.imul(hash ^ input, 0x9e3779b1)
  return product ^ (product >>> 15)
}
