// A validator keeps its schema and options as they were when it was compiled, so it works from copies of them.

import { isContainer, isPlainObject, type JsonObject } from '../json/values.ts'
import { remember } from './remember.ts'

/** A tree of up to this many containers is copied without noting each, which would double the cost for everyday schemas. */
const SMALL_TREE = 200

/** A deep copy of arrays and plain objects, cycles included. Functions, instances, modules and validators are not. */
export function snapshot<Value>(value: Value): Value {
  if (!isCopied(value)) return value
  let room = SMALL_TREE
  const copyTree = (original: object): object => (--room < 0 ? original : copyMembers(shallowCopy(original), copyTree))
  const tree = copyTree(value)
  return (room < 0 ? copyGraph(value) : tree) as Value
}

function copyGraph(root: object): object {
  const copies = new Map<object, JsonObject>()
  const copyOnce = (original: object): object => remember(copies, original, () => shallowCopy(original))
  const copy = copyOnce(root)
  // The map grows while it is walked, which spares the call stack.
  for (const each of copies.values()) copyMembers(each, copyOnce)
  return copy
}

// Schemas come in many shapes, and V8 looks up `in` and `.` anew for each. These built-ins cost the same for all.

function isCopied(value: unknown): value is object {
  if (!isContainer(value)) return false
  if (Array.isArray(value)) return true
  const isPlain = Object.getPrototypeOf(value) === Object.prototype || isPlainObject(value)
  if (!isPlain || Object.hasOwn(value, Symbol.toStringTag)) return false
  return !(Object.hasOwn(value, '~standard') && Object.keys(value).includes('~standard'))
}

function shallowCopy(original: object): JsonObject {
  if (Array.isArray(original)) return original.slice() as unknown as JsonObject
  const copy = { ...original }
  const names = Object.getOwnPropertyNames(original)
  if (names.length === Object.keys(original).length) return copy
  // TypeBox keeps checks in properties that are not enumerable.
  for (const name of names.filter((each) => !Object.hasOwn(copy, each))) {
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor)
  }
  return copy
}

function copyMembers(container: JsonObject, copy: (original: object) => object): object {
  if (Array.isArray(container)) {
    for (let index = 0; index < container.length; index++) {
      const item = container[index]
      if (typeof item === 'object' && isCopied(item)) container[index] = copy(item)
    }
  } else {
    for (const key in container) {
      const member = container[key]
      if (typeof member === 'object' && isCopied(member) && Object.hasOwn(container, key)) container[key] = copy(member)
    }
  }
  return container
}

const latest = new WeakMap<object, ChangeDetector>()

/** Like `snapshot`, for what many validators are given: they get the same copy for as long as the original is unchanged. */
export function sharedSnapshot<Value>(original: Value): Value {
  if (!isCopied(original)) return original
  const earlier = latest.get(original)
  if (earlier !== undefined && !earlier.hasChanged(original)) return earlier.copy as Value
  const copy = snapshot(original)
  const detector = new ChangeDetector(copy)
  // A snapshot never changes, and so is its own.
  latest.set(original, detector).set(copy as object, detector)
  return copy
}

/** The copy that `sharedSnapshot` last gave, with no look at what has changed since. Without one, the value itself. */
export function lastSnapshot<Value extends object | boolean>(original: Value): Value {
  return (latest.get(original as object)?.copy ?? original) as Value
}

const END = Symbol('end of object')

/** Tells whether a value still says what its snapshot does. It is asked again and again, of megabytes. */
export class ChangeDetector {
  readonly copy: unknown
  /** Each container of the original, followed by what it should hold. A flat list is many times faster than a walk. */
  #expected: unknown[] | undefined

  constructor(copy: unknown) {
    this.copy = copy
  }

  hasChanged(original: unknown): boolean {
    if (original === this.copy) return false
    if (!isSameKind(original, this.copy)) return true
    this.#expected ??= listExpectations(original as object, this.copy as object)
    return original !== this.#expected[0] || !holds(this.#expected)
  }
}

function isSameKind(one: unknown, other: unknown): boolean {
  return isCopied(one) && isCopied(other) && Array.isArray(one) === Array.isArray(other)
}

function listExpectations(originalRoot: object, copyRoot: object): unknown[] {
  const expected: unknown[] = []
  const originals = new Map([[copyRoot, originalRoot]])
  const expect = (original: unknown, copy: unknown): unknown =>
    isSameKind(original, copy) ? remember(originals, copy as object, () => original as object) : copy
  for (const [copy, original] of originals as Map<JsonObject, JsonObject>) {
    expected.push(original)
    if (Array.isArray(copy)) {
      expected.push(copy.length)
      for (let index = 0; index < copy.length; index++) expected.push(expect(original[index], copy[index]))
    } else {
      for (const key in copy) expected.push(key, expect(original[key], copy[key]))
      expected.push(END)
    }
  }
  return expected
}

function holds(expected: readonly unknown[]): boolean {
  for (let at = 0; at < expected.length; ) {
    const container = expected[at++] as JsonObject
    if (Array.isArray(container)) {
      if (container.length !== expected[at++]) return false
      for (let index = 0; index < container.length; index++) if (container[index] !== expected[at++]) return false
    } else {
      for (const key in container) if (key !== expected[at++] || container[key] !== expected[at++]) return false
      if (expected[at++] !== END) return false
    }
  }
  return true
}

/** Deep equality for schemas and options, which may hold themselves, functions and RegExps. */
export function isAlike(one: unknown, other: unknown): boolean {
  if (one === other) return true
  const met = new Map<unknown, Set<unknown>>()
  const pairs = [[one, other]] as [JsonObject, JsonObject][]
  for (const [left, right] of pairs) {
    if (Object.is(left, right) || met.get(left)?.has(right)) continue
    if (!isSameKind(left, right)) {
      if (isSameInstance(left, right)) continue
      return false
    }
    remember(met, left, () => new Set()).add(right)
    const keys = definedKeys(left)
    if (keys.length !== definedKeys(right).length) return false
    for (const key of keys) pairs.push([left[key], right[key]] as [JsonObject, JsonObject])
  }
  return true
}

function isSameInstance(one: unknown, other: unknown): boolean {
  if (!isContainer(one) || !isContainer(other)) return false
  if (one instanceof RegExp && other instanceof RegExp) return String(one) === String(other)
  return one instanceof Date && other instanceof Date && one.getTime() === other.getTime()
}

function definedKeys(container: JsonObject): string[] {
  return Object.keys(container).filter((key) => container[key] !== undefined)
}
