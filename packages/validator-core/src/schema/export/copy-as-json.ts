import { escapeSegment } from '../../base/json/pointer.ts'
import { isJsonPrimitive } from '../../base/json/type-set.ts'
import { isPlainObject } from '../../base/json/values.ts'

type Report = (value: unknown, pointer: string) => void

/** A deep copy, or `undefined` if the value holds anything that JSON cannot carry. Each such thing is reported. */
export function copyAsJson(value: unknown, pointer: string, report: Report): unknown {
  let isWhole = true
  function copy(part: unknown, at: string, ancestors: readonly unknown[]): unknown {
    if (isJsonPrimitive(part)) return part
    const isCycle = ancestors.includes(part)
    const within = (child: unknown, key: string | number): unknown =>
      copy(child, `${at}/${escapeSegment(key)}`, [...ancestors, part])
    if (!isCycle && Array.isArray(part)) return Array.from(part, within)
    if (!isCycle && isPlainObject(part)) {
      return Object.fromEntries(
        Object.entries(part).flatMap(([key, child]) => (child === undefined ? [] : [[key, within(child, key)]])),
      )
    }
    isWhole = false
    return report(part, at)
  }
  const copied = value === undefined ? undefined : copy(value, pointer, [])
  return isWhole ? copied : undefined
}
