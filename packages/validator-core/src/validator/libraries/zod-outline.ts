// zod/mini, and Zod before 4.2, offer no JSON Schema. Decoding needs only types, which their definitions tell.

import { isObject, type JsonObject, mapValues } from '../../base/json/values.ts'

/** Zod 4's documented internals, for the authors of libraries. */
export interface ZodType {
  readonly _zod: { readonly def: Definition; readonly optin?: string; readonly innerType?: ZodType }
}

interface Definition {
  readonly type?: string
  readonly coerce?: boolean
  readonly format?: string
  readonly minimum?: number
  readonly length?: number
  readonly pattern?: RegExp
  readonly checks?: readonly ZodType[]
  readonly shape: Readonly<Record<string, ZodType>>
  readonly catchall?: ZodType
  readonly entries: JsonObject
  readonly values: readonly unknown[]
  readonly items: readonly ZodType[]
  readonly options: readonly ZodType[]
  readonly rest?: ZodType | null
  readonly element: ZodType
  readonly valueType: ZodType
  readonly innerType: ZodType
  readonly in: ZodType
  readonly out: ZodType
  readonly left: ZodType
  readonly right: ZodType
}

const WRAPPERS = ['optional', 'nonoptional', 'default', 'prefault', 'catch', 'readonly']
const NEVER_BLANK = ['email', 'url', 'uuid', 'guid', 'datetime', 'date', 'time', 'duration', 'ipv4', 'ipv6', 'ulid']

/** A lazy schema may make a new one at each level, without end. */
const MOST_LAZY = 100

export const NOT_BLANK = { minLength: 1 }

/** The types of a schema's input. Whatever is not understood is `{}`, under which text stays text. */
export function outlineOf(root: ZodType): JsonObject {
  const $defs: JsonObject = {}
  const names = new Map<ZodType, string>()
  let lazyCount = 0
  function outline(schema: ZodType): JsonObject {
    const { type } = schema._zod.def
    // Only these two can hold themselves.
    if (type !== 'object' && type !== 'lazy') return describe(schema, outline)
    if (!names.has(schema)) {
      if (type === 'lazy' && ++lazyCount > MOST_LAZY) return {}
      const name = String(names.size)
      names.set(schema, name)
      $defs[name] = describe(schema, outline)
    }
    return { $ref: `#/$defs/${names.get(schema)}` }
  }
  return { ...outline(root), $defs }
}

function describe({ _zod: { def, innerType } }: ZodType, outline: (inner: ZodType) => JsonObject): JsonObject {
  if (def.type === 'date') return NOT_BLANK
  if (def.coerce) return {}
  if (WRAPPERS.includes(def.type ?? '')) return outline(def.innerType)
  switch (def.type) {
    case 'lazy':
      return outline(innerType as ZodType)
    case 'number':
      return { type: checksOf(def).some(({ format }) => format?.includes('int')) ? 'integer' : 'number' }
    case 'boolean':
    case 'null':
      return { type: def.type }
    case 'string':
      return { type: 'string', minLength: Number(refusesBlank(def)) }
    case 'enum':
      return listing(Object.values(def.entries))
    case 'literal':
      return listing(def.values)
    case 'nullable':
      return { anyOf: [outline(def.innerType), { type: 'null' }] }
    case 'union':
      return { anyOf: def.options.map(outline) }
    case 'intersection':
      return { allOf: [outline(def.left), outline(def.right)] }
    case 'pipe':
      return isPreprocess(def) ? namesOnly(describe(def.out, outline)) : outline(def.in)
    case 'array':
      return { type: 'array', items: outline(def.element) }
    case 'tuple':
      return { type: 'array', prefixItems: def.items.map(outline), items: def.rest ? outline(def.rest) : {} }
    case 'record':
      return { type: 'object', additionalProperties: outline(def.valueType) }
    case 'object': {
      const properties = mapValues(def.shape, outline)
      const required = Object.keys(def.shape).filter((name) => def.shape[name]?._zod.optin === undefined)
      return { type: 'object', properties, required, additionalProperties: def.catchall ? outline(def.catchall) : {} }
    }
    default:
      return {}
  }
}

/** `z.preprocess(read, target)`, whose `read` expects the text as it was sent. */
export function isPreprocess(def: Definition): boolean {
  return def.type === 'pipe' && def.in._zod.def.type === 'transform'
}

/** A schema that asks for no type, but has the same property names, which headers are picked by. */
export function namesOnly({ properties }: JsonObject): JsonObject {
  return isObject(properties) ? { properties: mapValues(properties, () => ({})) } : {}
}

function checksOf(def: Definition): Definition[] {
  return [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)]
}

function refusesBlank(def: Definition): boolean {
  return checksOf(def).some(
    ({ format = '', length = 0, minimum = length, pattern }) =>
      minimum > 0 || NEVER_BLANK.includes(format) || (pattern !== undefined && ''.search(pattern) === -1),
  )
}

function listing(values: readonly unknown[]): JsonObject {
  const isJson = (value: unknown): boolean => value === null || ['string', 'number', 'boolean'].includes(typeof value)
  return values.length > 0 && values.every(isJson) ? { enum: [...new Set(values)] } : {}
}
