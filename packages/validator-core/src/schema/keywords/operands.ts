// Checks on a keyword's own value that several keywords share.

import type { Reach, SchemaNode } from '../../base/graph/model.ts'
import type { Complaints, Reader, Subschemas } from '../../base/graph/reader.ts'
import { isListOfStrings, isObject, type JsonObject, type Key } from '../../base/json/values.ts'
import { compilePattern, type Pattern } from '../../base/patterns/pattern.ts'

export function readBoolean(value: unknown, reader: Complaints): boolean {
  return typeof value === 'boolean' ? value : reader.refuse('Expected true or false.')
}

export function readText(value: unknown, reader: Complaints): string {
  return typeof value === 'string' ? value : reader.refuse('Expected a string.')
}

export function readNumber(value: unknown, reader: Complaints): number {
  return Number.isFinite(value) ? (value as number) : reader.refuse('Expected a number.')
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) >= 0
}

export function readCount(value: unknown, reader: Complaints): number {
  return isCount(value) ? value : reader.refuse('Expected a whole number, 0 or more.')
}

export function readNames(value: unknown, reader: Complaints, ...path: Key[]): readonly string[] {
  return isListOfStrings(value)
    ? Array.from(new Set(value))
    : reader.refuse('Expected an array of property names.', ...path)
}

export function readObject(value: unknown, reader: Complaints): JsonObject {
  return isObject(value) ? value : reader.refuse('Expected an object.')
}

export function readSchemaList(value: unknown, reader: Complaints & Subschemas, reach: Reach): SchemaNode[] {
  if (!Array.isArray(value) || value.length === 0) return reader.refuse('Expected an array of one or more schemas.')
  return Array.from(value, (schema, index) => reader.subschema(reach, schema, index))
}

export function readNamedSchemas(
  value: unknown,
  reader: Complaints & Subschemas,
  reach: Reach,
): Map<string, SchemaNode> {
  const named = readObject(value, reader)
  const nodes = new Map<string, SchemaNode>()
  for (const name of Object.keys(named)) nodes.set(name, reader.subschema(reach, named[name], name))
  return nodes
}

export function readPattern(source: string, flags: string | undefined, reader: Reader, ...path: Key[]): Pattern {
  let pattern: Pattern
  try {
    pattern = compilePattern(source, flags)
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    return reader.refuse(`The pattern is broken. ${error.message}.`, ...path)
  }
  const isRisky = (): boolean => pattern.hasUnguardedRisk()
  // Finding out can load the pattern analysis, which a precompiled module must be able to do without.
  if (!reader.settings.strict) reader.doubt({ ...unguardedRisk, holdsFor: isRisky }, ...path)
  else if (isRisky()) reader.doubt({ ...unguardedRisk, isStrict: true }, ...path)
  return pattern
}

const unguardedRisk = {
  code: 'GATEPOST_RISKY_PATTERN',
  reason:
    'The pattern can take exponential time, and its look-around or back-reference keeps it off the linear engine. ' +
    'Remove the nested repetition, or move the look-around into a pattern of its own under "allOf".',
} as const
