// What `JSON.stringify` makes of one value before it looks inside (ECMA-262, SerializeJSONProperty).

import { INTEGER, NOT_JSON } from '../../base/json/type-set.ts'
import type { Key } from '../../base/json/values.ts'
import type { Copying } from './copying.ts'
import { Misfit } from './irregular.ts'
import { isoText } from './iso-text.ts'

const BIGINT_MISFIT = {
  keyword: 'type',
  params: { type: ['string', 'number', 'boolean', 'array', 'object', 'null'] },
  message: 'must not be a bigint, unless its schema asks for an integer',
}

type RawJson = { readonly rawJSON: string }

/** Since Node 21. */
const isRawJson = (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON

/** `undefined` for a value that JSON leaves out. `types` are those that its schema allows. */
export function toJsonValue(given: unknown, key: Key, types: number, copying: Copying): unknown {
  const value = typeof given === 'object' || typeof given === 'function' ? converted(given, key, copying) : given
  switch (typeof value) {
    case 'number':
      return Number.isFinite(value) ? value : null
    case 'bigint':
      return fromBigInt(value, key, types, copying)
    case 'object':
      return isRawJson?.(value) ? fromRawJson(value as RawJson, copying) : value
    case 'function':
    case 'symbol':
      return undefined
    default:
      return value
  }
}

function converted(given: object | null, key: Key, { converted: known }: Copying): unknown {
  if (given === null) return null
  const text = given.constructor === Date ? isoText(given as Date) : undefined
  if (text !== undefined) return text
  const { toJSON } = given as { toJSON?: unknown }
  if (typeof toJSON !== 'function') return unboxed(given)
  if (known?.has(given)) return known.get(given)
  const value = unboxed(toJSON.call(given, String(key)))
  known?.set(given, value)
  return value
}

function unboxed(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return value
  if (value instanceof String) return String(value)
  if (value instanceof Number) return Number(value)
  return value instanceof Boolean || value instanceof BigInt ? value.valueOf() : value
}

function fromRawJson({ rawJSON }: RawJson, copying: Copying): unknown {
  copying.isIrregular = true
  return /^-?\d+$/.test(rawJSON) ? BigInt(rawJSON) : JSON.parse(rawJSON)
}

function fromBigInt(value: bigint, key: Key, types: number, copying: Copying): unknown {
  const asksForInteger = copying.plan.filters && (types & (INTEGER | NOT_JSON)) === INTEGER
  if (asksForInteger && Number.isSafeInteger(Number(value))) return Number(value)
  // Many apps give `BigInt.prototype` one.
  const { toJSON } = value as { toJSON?: (key: string) => unknown }
  const own = asksForInteger || typeof toJSON !== 'function' ? value : toJSON.call(value, String(key))
  if (typeof own !== 'bigint') return toJsonValue(own, key, types, copying)
  copying.isIrregular = true
  return asksForInteger ? value : new Misfit(BIGINT_MISFIT, null)
}
