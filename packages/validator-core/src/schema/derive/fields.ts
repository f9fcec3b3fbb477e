import type { JsonObject } from '../../base/json/values.ts'

/** Some of an object's properties. */
export interface Fields {
  readonly names: readonly string[]
  readonly patterns: readonly string[]
}

export function join(all: readonly Fields[]): Fields {
  return {
    names: [...new Set(all.flatMap(({ names }) => names))],
    patterns: [...new Set(all.flatMap(({ patterns }) => patterns))],
  }
}

export function split({ names, patterns }: Fields): Fields[] {
  return [
    ...names.map((name) => ({ names: [name], patterns: [] })),
    ...patterns.map((pattern) => ({ names: [], patterns: [pattern] })),
  ]
}

export function without({ names, patterns }: Fields, other: Fields): Fields {
  return {
    names: names.filter((name) => !other.names.includes(name)),
    patterns: patterns.filter((pattern) => !other.patterns.includes(pattern)),
  }
}

export function isEmpty({ names, patterns }: Fields): boolean {
  return names.length + patterns.length === 0
}

/** A schema for objects that have none of the fields. */
export function absent({ names, patterns }: Fields): JsonObject {
  const refuse = (keys: readonly string[]): JsonObject => Object.fromEntries(keys.map((key) => [key, false]))
  return {
    ...(names.length > 0 && { properties: refuse(names) }),
    ...(patterns.length > 0 && { patternProperties: refuse(patterns) }),
  }
}

/** Schemas of which the name of each field passes one. */
export function nameSchemas({ names, patterns }: Fields): JsonObject[] {
  return [...(names.length > 0 ? [{ enum: [...names] }] : []), ...patterns.map((pattern) => ({ pattern }))]
}
