// Most parsers take every body for UTF-8. The bytes are gone by now, but a wrong guess leaves marks.

import { isContainer, isPlainObject, type JsonObject, member } from '../../base/json/values.ts'
import { decodeLeniently } from '../../base/support/decode-leniently.ts'
import { isFile } from '../../base/support/files.ts'

const NON_ASCII_ESCAPES = /(?:%[89a-f][\da-f])+/gi

/** Whether a body that names another charset has replacement characters, or escapes that a form's parser gave up on. */
export function isMisread(body: unknown, isUrlEncoded: boolean): boolean {
  const seen = new Set([body])
  for (const value of seen) {
    if (typeof value === 'string' && (/[\uFFFD\0]/.test(value) || (isUrlEncoded && hasBadEscape(value)))) return true
    if (isContainer(value) && !isFile(value)) {
      for (const [key, member] of Object.entries(value)) seen.add(key).add(member)
    }
  }
  return false
}

/** A parser leaves `Zo%EB` as it is. It would have decoded `caf%C3%A9`, so that is part of a value, such as a URL. */
function hasBadEscape(text: string): boolean {
  return (text.match(NON_ASCII_ESCAPES) ?? []).some((escapes) => decodeLeniently(escapes) === escapes)
}

/** The name of some field of a form. What is no form in UTF-8 parses without an error, but into names that show it. */
export function sampleName(fields: unknown, decoded: unknown): string {
  if (!isPlainObject(fields)) return ''
  // V8 is slow to list those of a parser's object, so one is taken from the decoded copy if it can be.
  const candidate = isPlainObject(decoded) ? firstName(decoded) : undefined
  return (candidate !== undefined && member(fields, candidate) !== undefined ? candidate : firstName(fields)) ?? ''
}

function firstName(fields: JsonObject): string | undefined {
  for (const name in fields) return name
  return undefined
}
