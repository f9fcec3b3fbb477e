// A validator keeps its schema and options as they were when it was compiled, so it works from copies of them.

import { isContainer, isPlainObject, type JsonObject } from '../json/values.ts'
import { remember } from './remember.ts'

const snapshots = new WeakSet<object>()

/** A deep copy of arrays and plain objects, cycles included. Functions, instances and validators are not copied. */
export function snapshot<Value>(value: Value): Value {
  if (!isCopied(value) || snapshots.has(value)) return value
  const copies = new Map<object, JsonObject>()
  const root = copyOnce(value, copies)
  // The map grows while it is walked, which spares the call stack.
  copies.forEach(copyMembers)
  snapshots.add(root)
  return root as Value
}

function isCopied(value: unknown): value is object {
  if (Array.isArray(value)) return true
  if (!isPlainObject(value) || Symbol.toStringTag in value) return false
  return !('~standard' in value && Object.prototype.propertyIsEnumerable.call(value, '~standard'))
}

function copyOnce(original: object, copies: Map<object, JsonObject>): JsonObject {
  let copy = copies.get(original)
  if (copy === undefined) {
    copy = (Array.isArray(original) ? original.slice() : { ...original }) as JsonObject
    copies.set(original, copy)
  }
  return copy
}

function copyMembers(copy: JsonObject, original: object, copies: Map<object, JsonObject>): void {
  if (Array.isArray(copy)) {
    for (let index = 0; index < copy.length; index++) {
      if (typeof copy[index] === 'object' && isCopied(copy[index])) copy[index] = copyOnce(copy[index], copies)
    }
    return
  }
  const names = Object.getOwnPropertyNames(original)
  for (let index = 0; index < names.length; index++) {
    const name = names[index] as string
    const member = copy[name]
    if (typeof member === 'object' && isCopied(member)) copy[name] = copyOnce(member, copies)
    // TypeBox keeps checks in properties that are not enumerable.
    else if (member === undefined) {
      Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor)
    }
  }
}

const latest = new WeakMap<object, ChangeDetector>()

/** Like `snapshot`, for what many validators are given: they get the same copy for as long as the original is unchanged. */
export function sharedSnapshot<Value>(original: Value): Value {
  if (!isCopied(original) || snapshots.has(original)) return original
  const earlier = latest.get(original)
  if (earlier !== undefined && !earlier.hasChanged(original)) return earlier.copy as Value
  const copy = snapshot(original)
  latest.set(original, new ChangeDetector(copy))
  return copy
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
