// Zod drops promises. Zod 3 first tries without waiting, and all versions wait for one refinement after another, and
// stop at the first that throws. If a dropped promise rejects, the process ends. Zod has no hook for this, so its
// functions are wrapped, once, in ones that mark each promise as handled. Results stay the same for every caller.

import { isContainer, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { discard } from '../../base/support/promises.ts'

/** A getter can make new schemas without end. */
const MOST_SCHEMAS = 10_000

/** Zod 3's and Zod 4's names for the schemas that run the user's functions, or may turn out to. */
const RUNS_FUNCTIONS = ['ZodEffects', 'ZodLazy', 'custom', 'transform', 'pipe']

interface ZodNode {
  readonly _def?: JsonObject
  readonly _zod?: JsonObject & { readonly def: JsonObject }
}

const searched = new WeakSet<object>()
const waiting = new WeakSet<object>()
const wrapped = new WeakSet<object>()

/** Call it before each validation. At start-up, a lazy schema's target may not exist yet. */
export function handleDroppedPromises(root: object): void {
  if (searched.has(root)) return
  searched.add(root)
  const nodes = nodesOf(root)
  if (nodes.some(runsFunctions)) nodes.forEach(wrapNode)
}

function runsFunctions({ _zod, _def }: ZodNode): boolean {
  const def = _zod?.def ?? _def
  return [def?.typeName, def?.type, def?.check].some((name) => RUNS_FUNCTIONS.includes(name as string))
}

function nodesOf(root: ZodNode): ZodNode[] {
  const nodes = new Set([root])
  const add = (value: unknown, levels: number): void => {
    if (!isContainer(value) || nodes.size >= MOST_SCHEMAS) return
    if (isNode(value)) nodes.add(value)
    else if (levels > 0 && (Array.isArray(value) || isPlainObject(value))) {
      for (const child of Object.values(value)) add(child, levels - 1)
    }
  }
  for (const { _zod, _def } of nodes) {
    const def = _zod?.def ?? _def ?? {}
    // Reading a default would call the user's function for it.
    for (const key of Object.keys(def)) if (key !== 'defaultValue') add(def[key], 1)
    add(typeof def.shape === 'function' ? def.shape() : _zod?.innerType, 1)
  }
  return [...nodes]
}

function isNode({ _zod, _def }: ZodNode): boolean {
  return isContainer(_zod?.def ?? _def)
}

function wrapNode(node: ZodNode): void {
  if (wrapped.has(node)) return
  wrapped.add(node)
  const { _zod, _def } = node
  if (_zod !== undefined) {
    afterEachCall(_zod.def, 'transform', markHandled)
    rejectOnceWaiting(_zod, 'run', 1)
    rejectOnceWaiting(_zod, 'check', 0)
    return
  }
  afterEachCall(node, '_parse', markHandled)
  for (const name of ['refinement', 'transform']) afterEachCall(_def?.effect, name, markHandled)
  // Zod 3 asks a lazy schema for its target anew each time.
  afterEachCall(_def, 'getter', (target) => {
    if (!wrapped.has(target as object)) nodesOf(target as ZodNode).forEach(wrapNode)
  })
}

function markHandled(result: unknown): void {
  if (result instanceof Promise) discard(result)
}

/**
 * Zod 4 chains promises of its own to ours, and drops those too when a later function throws. So once a promise is
 * under way, a throw becomes a rejection. `position` is that of the parameter which the calls of one parse share.
 */
function rejectOnceWaiting(owner: JsonObject, name: string, position: number): void {
  const original = owner[name]
  if (typeof original !== 'function') return
  Reflect.set(owner, name, function (this: unknown, ...parameters: JsonObject[]): unknown {
    const parse = parameters[position]
    let result: unknown
    try {
      result = original.apply(this, parameters)
    } catch (thrown) {
      if (parse === undefined || !waiting.has(parse)) throw thrown
      result = Promise.reject(thrown)
    }
    if (result instanceof Promise && parse !== undefined && parse.async !== false) waiting.add(parse)
    markHandled(result)
    return result
  })
}

function afterEachCall(owner: unknown, name: string, inspect: (result: unknown) => void): void {
  const original = (owner as JsonObject | undefined)?.[name]
  if (typeof original !== 'function') return
  Reflect.set(owner as object, name, function (this: unknown, ...parameters: unknown[]): unknown {
    const result = original.apply(this, parameters)
    inspect(result)
    return result
  })
}
