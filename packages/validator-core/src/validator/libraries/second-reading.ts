// `z.preprocess(read, target)` gets its text as it was sent, since `read` may be `(text) => text === 'true'`. But `read`
// may also hand the text on, as when it only drops blanks. Where the target then refuses it, the text is decoded after all.

import { equal } from '../../base/json/equality.ts'
import { childAt } from '../../base/json/pointer.ts'
import { isPlainObject, type JsonObject, keysOf, setOwn } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'

/** `value`, with what `decoded` has at each of some paths. It is `value` itself if that changes nothing. */
export function withDecodedAt(value: unknown, decoded: unknown, paths: readonly (readonly string[])[]): unknown {
  if (paths.length === 0) return value
  const arePaired = Array.isArray(value)
    ? Array.isArray(decoded) && value.length === decoded.length
    : isPlainObject(value) && isPlainObject(decoded)
  if (!arePaired || paths.some((path) => path.length === 0)) return equal(value, decoded) ? value : decoded

  const pathsByKey = new Map<string | undefined, (readonly string[])[]>()
  for (const [key, ...rest] of paths) remember(pathsByKey, key, () => []).push(rest)
  const copy = (Array.isArray(value) ? [] : {}) as JsonObject
  let isChanged = false
  for (const key of keysOf(value as JsonObject)) {
    const before = childAt(value, key)
    const after = withDecodedAt(before, childAt(decoded, key), pathsByKey.get(key) ?? [])
    isChanged ||= after !== before
    if (after !== undefined) setOwn(copy, key, after)
  }
  return isChanged ? copy : value
}
