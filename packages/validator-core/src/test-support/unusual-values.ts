// Values as programs hold them, and not as a JSON parser makes them.

type Choices = Iterator<number, number>

const isRecord = (value: unknown): value is Record<string, unknown> => value?.constructor === Object

/** Ways for an object to have a member. Each puts it on the object or on its prototype. */
const holders: ((object: object, prototype: object, key: string, value: unknown) => unknown)[] = [
  (object, _, key, value) => Object.defineProperty(object, key, { value, enumerable: true }),
  (object, _, key, value) => Object.defineProperty(object, key, { get: () => value, enumerable: true }),
  (object, _, key, value) => Object.defineProperty(object, key, { value }),
  (_, prototype, key, value) => Object.defineProperty(prototype, key, { value, enumerable: true }),
  (_, prototype, key, value) => Object.defineProperty(prototype, key, { get: () => value, configurable: true }),
]

/**
 * The value with some of its objects made into class instances, or given getters and inherited or non-enumerable
 * members. Some members become a `Date`, and some an object that also stands elsewhere.
 */
export function unusual(value: unknown, choices: Choices): unknown {
  const choose = (count: number): number => choices.next().value % count
  const earlier: unknown[] = []
  function rewrite(part: unknown): unknown {
    if (choose(30) === 0) return new Date(choose(2))
    if (earlier.length > 0 && choose(12) === 0) return earlier[choose(earlier.length)]
    if (!Array.isArray(part) && !isRecord(part)) return part
    const rewritten = Array.isArray(part) ? part.map(rewrite) : rewriteObject(part)
    earlier.push(rewritten)
    return rewritten
  }
  function rewriteObject(record: Record<string, unknown>): object {
    const kind = choose(4)
    const prototype = [Object.prototype, Object.prototype, {}, class Model {}.prototype][kind] as object
    const object = Object.create(prototype)
    const ways = [1, 3, 5, 5][kind] as number
    for (const [key, member] of Object.entries(record)) {
      holders[key in Object.prototype ? 0 : choose(ways)]?.(object, prototype, key, rewrite(member))
    }
    return object
  }
  return rewrite(value)
}

/** All that can be read of a value, in a form that compares rightly whatever the keys are called. */
export function snapshotOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  if (Array.isArray(value)) return value.map(snapshotOf)
  const prototype = Object.getPrototypeOf(value) ?? Object.prototype
  const inherited = prototype === Object.prototype ? [] : Object.getOwnPropertyNames(prototype)
  const names = [...Object.getOwnPropertyNames(value), ...inherited]
  return { members: names.map((name) => [name, snapshotOf(Reflect.get(value, name))]) }
}
