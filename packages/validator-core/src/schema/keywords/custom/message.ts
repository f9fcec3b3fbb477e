import type { Finding } from '../../../base/graph/interpreter.ts'
import type { Complaints } from '../../../base/graph/reader.ts'
import { isListOfStrings, isObject } from '../../../base/json/values.ts'
import type { KeywordDefinition } from '../../../base/options/extensions.ts'
import { atStartUp } from './definition.ts'

export type OwnMessage = Pick<Finding, 'message' | 'authored' | 'translations'>

/** Reads text, or texts by language. Nothing for anything else. */
export function ownMessage(given: unknown): OwnMessage | undefined {
  if (typeof given === 'string') return { message: given, authored: true }
  const texts = isObject(given) ? Object.values(given) : []
  if (!isListOfStrings(texts) || texts[0] === undefined) return undefined
  return { message: texts[0], authored: true, translations: given as Record<string, string> }
}

/** The message that a definition gives for one value of its keyword. */
export function readMessage(
  { message, error }: KeywordDefinition,
  schema: unknown,
  reader: Complaints,
): OwnMessage | undefined {
  if (message === undefined && error === undefined) return undefined
  const given = atStartUp(() => {
    if (message !== undefined) return typeof message === 'function' ? message(schema) : message
    return typeof error?.message === 'function'
      ? fromAjvCode(error.message({ schema, schemaCode: schema }))
      : error?.message
  }, reader)
  return ownMessage(given) ?? reader.refuse("The keyword's message must be text, or texts by language.")
}

/** Ajv's `str` template gives the source of a string, which for plain values is its JSON. */
function fromAjvCode(message: unknown): unknown {
  return typeof message === 'string' ? message : JSON.parse(String(message))
}
