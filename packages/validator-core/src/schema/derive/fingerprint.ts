import { isContainer, isPlainObject } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'

const FNV_OFFSET = 0xcbf29ce484222325n
const FNV_PRIME = 0x100000001b3n

const serials = new WeakMap<object, number>()
let lastSerial = 0

/** A short text that differs for different values. For JSON, it is the same in every process. */
export function fingerprint(value: unknown): string {
  const met = new Set<unknown>()
  const text = JSON.stringify(value, (_, part: unknown) => {
    if (typeof part === 'bigint') return `${part}n`
    if (!isContainer(part) && typeof part !== 'function') return part
    const isData = (Array.isArray(part) || isPlainObject(part)) && !met.has(part)
    met.add(part)
    // Two functions may read alike and differ, and what is met again may be a cycle.
    return isData ? part : remember(serials, part, () => ++lastSerial)
  })
  let hash = FNV_OFFSET
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * FNV_PRIME)
  }
  return hash.toString(36)
}
