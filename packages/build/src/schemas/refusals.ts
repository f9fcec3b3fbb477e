import type { Finding } from '../finding.ts'
import { isValidator } from './mentions.ts'
import { findingIn, type Source } from './source.ts'
import { type Container, isContainer, toPointer } from './values.ts'

/** What a module could not hold as JSON. Every async check is among that, since each is a function. */
export function findRefusals(source: Source): Finding[] {
  const refusals: Finding[] = []
  function walk(value: unknown, path: readonly string[], ancestors: readonly unknown[]): void {
    const refusal = ancestors.includes(value) ? cannot('An object that holds itself', 'Use "$ref".') : refusalOf(value)
    if (refusal !== undefined) refusals.push(findingIn(source, toPointer(path), refusal))
    else if (isContainer(value)) {
      for (const [key, member] of membersOf(value)) walk(member, [...path, key], [...ancestors, value])
    }
  }
  walk(source.schema, [], [])
  return refusals
}

/** Hidden properties count, as TypeBox keeps its refinements in one. */
function membersOf(container: Container): [string, unknown][] {
  if (Array.isArray(container)) return Array.from(container, (item, index) => [String(index), item])
  return Object.getOwnPropertyNames(container)
    .filter((key) => key !== '~standard' && container[key] !== undefined)
    .map((key) => [key, container[key]])
}

function refusalOf(value: unknown): string | undefined {
  if (isValidator(value)) {
    const { vendor } = (value as { '~standard': { vendor?: string } })['~standard']
    return cannot(`A ${vendor} validator`, 'Export its JSON Schema, or convert it in "mapExports".')
  }
  if (typeof value === 'function') {
    const kind = value.constructor.name === 'AsyncFunction' ? 'async function' : 'function'
    return cannot(value.name ? `The ${kind} "${value.name}"` : `An unnamed ${kind}`, 'Compile this schema at run time.')
  }
  if (value instanceof RegExp) return cannot(`The RegExp ${value}`, 'Write it as a string.')
  if (isContainer(value)) {
    const prototype = Object.getPrototypeOf(value)
    const isPlain = Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
    return isPlain ? undefined : cannot(`An instance of ${value.constructor.name}`, 'Write it as JSON.')
  }
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
    return undefined
  }
  return cannot(`The ${typeof value === 'bigint' ? 'bigint' : 'value'} ${String(value)}`, 'JSON has no such value.')
}

function cannot(subject: string, fix: string): string {
  return `${subject} cannot be precompiled. ${fix}`
}
