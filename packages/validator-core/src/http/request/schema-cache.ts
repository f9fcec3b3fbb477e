import { isContainer, isPlainObject } from '../../base/json/values.ts'
import { BoundedCache } from '../../base/support/bounded-cache.ts'
import { remember } from '../../base/support/remember.ts'
import { isStandardSchema } from '../../validator/libraries/standard-schema.ts'

const CAPACITY = 500

/** What was made of the schemas that a function has returned, so that equal ones are compiled once. */
export class SchemaCache<Made> {
  readonly #byContent = new BoundedCache<string, Made>(CAPACITY)
  readonly #identities = new WeakMap<object, number>()
  readonly #make: (schema: unknown) => Made
  #nextIdentity = 0

  constructor(make: (schema: unknown) => Made) {
    this.#make = make
  }

  // The content is read each time, since the same object may have been changed in the meantime.
  get(schema: unknown): Made {
    return remember(this.#byContent, this.#keyOf(schema, []), () => this.#make(schema))
  }

  /** Like JSON with sorted keys, but whatever JSON would lose, such as a function, stands for its identity. */
  #keyOf(value: unknown, ancestors: readonly unknown[]): string {
    if (typeof value === 'string') return JSON.stringify(value)
    if (!isContainer(value) && typeof value !== 'function') {
      return `${typeof value === 'bigint' ? 'n' : ''}${String(value)}`
    }
    if (ancestors.includes(value)) return `^${ancestors.indexOf(value)}`
    const within = [...ancestors, value]
    if (Array.isArray(value)) return `[${value.map((item) => this.#keyOf(item, within))}]`
    if (!isPlainObject(value) || isStandardSchema(value)) {
      return `#${remember(this.#identities, value, () => this.#nextIdentity++)}`
    }
    // Hidden properties count, as TypeBox keeps checks in them.
    return `{${Object.getOwnPropertyNames(value)
      .filter((key) => key !== '~standard')
      .sort()
      .map((key) => `${JSON.stringify(key)}:${this.#keyOf(value[key], within)}`)}}`
  }
}
