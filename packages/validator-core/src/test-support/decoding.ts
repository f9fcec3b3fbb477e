// Shorthand for the decoding tests.

import { compileRequest } from '@gatepost/validator-core'
import type { Engine } from './engines.ts'

type Schema = Record<string, unknown>

export const integer = { type: 'integer' }
export const number = { type: 'number' }
export const string = { type: 'string' }
export const boolean = { type: 'boolean' }

export function object(properties: Schema, more: Schema = {}): Schema {
  return { type: 'object', properties, ...more }
}

export function closed(properties: Schema, more: Schema = {}): Schema {
  return object(properties, { additionalProperties: false, ...more })
}

export function list(items: unknown, more: Schema = {}): Schema {
  return { type: 'array', items, ...more }
}

export function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

/** A query as a parser that knows no brackets gives it. */
export function fields(search: string): Record<string, unknown> {
  const parameters = new URLSearchParams(search)
  const parsed = Object.create(null)
  for (const key of parameters.keys()) {
    const values = parameters.getAll(key)
    parsed[key] = values.length === 1 ? values[0] : values
  }
  return parsed
}

/** What `outcomeOf` gives for a refused part. Each issue is its pointer and keyword. */
export function refused(...issues: string[]): { issues: string[] } {
  return { issues }
}

/** The decoded part, or else its issues. What is sent is frozen first, so a change to it throws. */
export function outcomeOf(engine: Engine, part: string, schema: unknown, sent: unknown, options: Schema = {}): unknown {
  const result = compileRequest({ [part]: schema } as never, { ...options, engine }).validate({
    [part]: deepFreeze(sent),
  })
  if (result.ok) return (result.value as Schema)[part]
  return refused(...result.error.issues.map(({ pointer, keyword }) => `${pointer} ${keyword}`))
}
