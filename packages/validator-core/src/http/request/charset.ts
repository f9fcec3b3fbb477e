// Most parsers take every body for UTF-8. The bytes are gone by now, but a wrong guess leaves marks.

import { isContainer, isPlainObject } from '../../base/json/values.ts'
import { isFile } from '../../base/support/files.ts'

/** Whether a body that names another charset has replacement characters, or escapes that could not be decoded. */
export function isMisread(body: unknown): boolean {
  const seen = new Set([body])
  for (const value of seen) {
    if (typeof value === 'string' && /[\uFFFD\0]|%[89a-f][\da-f]/i.test(value)) return true
    if (isContainer(value) && !isFile(value)) {
      for (const [key, member] of Object.entries(value)) seen.add(key).add(member)
    }
  }
  return false
}

/** A form in UTF-16 parses without an error, into names that have a zero byte beside each letter. */
export function looksLikeUtf16(fields: unknown): boolean {
  return isPlainObject(fields) && Object.keys(fields).some((name) => name.includes('\0'))
}
