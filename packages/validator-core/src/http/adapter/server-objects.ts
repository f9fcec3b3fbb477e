import { isObject, isPlainObject } from '../../base/json/values.ts'
import { isServerObject } from '../request/extra-part.ts'
import { areAlike, childAt, rebuild } from './merge-values.ts'

/** A session or a model. A plain copy would lack its methods, and whoever holds the original would miss later changes. */
export function isInstance(value: unknown): boolean {
  return isObject(value) && !isPlainObject(value)
}

/** An extra's decoded value, with the instances that it held put back, and the uploads whole. */
export function keepServerObjects(decoded: unknown, found: unknown): unknown {
  if (decoded === found) return found
  if (isInstance(found)) return isPlainObject(decoded) ? found : decoded
  if (!areAlike(decoded, found)) return decoded
  if (isServerObject(found)) return { ...(found as object), ...(decoded as object) }
  return rebuild([decoded], (key) => keepServerObjects(childAt(decoded, key), childAt(found, key)))
}
