/** A set of value types, one bit each, so that intersecting two sets is a single `&`. */
export type TypeSet = number

export const NULL = 1
export const BOOLEAN = 2
export const INTEGER = 4
export const FRACTION = 8
export const STRING = 16
export const ARRAY = 32
export const OBJECT = 64
/** `JSON.parse` reads `1e400` as Infinity. That is no JSON Schema number, yet numeric bounds must refuse it. */
export const NON_FINITE = 128
/** Text is read as a bigint only for `decode: 'bigint'`, and only where a number would lose digits. */
export const BIGINT = 256
export const NOT_JSON = 512

export const NUMBER = INTEGER | FRACTION
export const NUMERIC = NUMBER | NON_FINITE | BIGINT
export const CONTAINER = ARRAY | OBJECT
export const ANY = 1023

export type TypeName = 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null'

export const typesByName: ReadonlyMap<string, TypeSet> = new Map<TypeName, TypeSet>([
  ['string', STRING],
  ['number', NUMBER],
  ['integer', INTEGER],
  ['boolean', BOOLEAN],
  ['array', ARRAY],
  ['object', OBJECT],
  ['null', NULL],
])

export function typeOf(value: unknown): TypeSet {
  if (typeof value === 'string') return STRING
  if (typeof value === 'object') return value === null ? NULL : Array.isArray(value) ? ARRAY : OBJECT
  if (typeof value === 'number') {
    return Number.isInteger(value) ? INTEGER : Number.isFinite(value) ? FRACTION : NON_FINITE
  }
  return typeof value === 'boolean' ? BOOLEAN : typeof value === 'bigint' ? BIGINT : NOT_JSON
}

/** Whether a value can be written as a literal and compared with `===`. */
export function isJsonPrimitive(value: unknown): value is string | number | boolean | null {
  return (typeOf(value) & (NULL | BOOLEAN | NUMBER | STRING)) !== 0
}

/** The fewest type names that cover a set. */
export function typeNames(types: TypeSet): TypeName[] {
  const numeric = types & FRACTION ? 'number' : 'integer'
  return [...typesByName]
    .filter(([name, set]) => types & set && (!(set & NUMBER) || name === numeric))
    .map(([name]) => name as TypeName)
}
