import { SchemaError } from '../../base/errors/schema-error.ts'
import { toPointer } from '../../base/json/pointer.ts'
import { isObject, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { isOptionName } from '../../base/options/settings.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { dialectOf } from '../../schema/read/dialect.ts'
import type { RouteSpec } from '../../types/route.ts'
import { isStandardSchema } from '../../validator/libraries/standard-schema.ts'
import { IMPORT_ADVICE, isCheckingKeyword, isModule } from '../../validator/part-schema.ts'
import { checkDescriptiveKeys, DESCRIPTIVE_KEYS, isDescriptiveKey } from './descriptive-keys.ts'

export const PARTS = ['params', 'query', 'headers', 'body'] as const

const CHECKING_KEYS: readonly string[] = [...PARTS, 'extra', 'responses']
const KEYS: readonly string[] = [...CHECKING_KEYS, ...DESCRIPTIVE_KEYS]
const ADVICE = 'Describe "params", "query", "headers" or "body", or pass the body\'s schema alone.'

/** For the keys that other libraries use. */
const HINTS = new Map([
  ['querystring', ' Did you mean "query"?'],
  ['requestBody', ' Did you mean "body"?'],
  ['parameters', ' Describe them under "params", "query" and "headers".'],
  ['cookies', ' They go under "extra", as in extra: { cookies: schema }.'],
  [
    'response',
    ' Use "responses" to check responses. To remove undeclared fields too, as Fastify\'s "response" does, set the option filterResponses.',
  ],
])

const OPENAPI_KEYS = ['servers', 'callbacks']
const OPENAPI_HINT = ' It would check nothing here. Add it to the operation in your OpenAPI document.'

/** A route's description in its long form. One that would neither check nor describe anything is refused, strict or not. */
export function readSpec(input: unknown, customKeywords: readonly string[]): RouteSpec<never> {
  if (typeof input === 'function' || isStandardSchema(input) || input === false) {
    return { body: input } as RouteSpec<never>
  }
  if (!isPlainObject(input)) throw new SchemaError(`A route's description must be an object. ${ADVICE}`)

  const keys = Object.keys(input)
  const isSpec = keys.some((key) => CHECKING_KEYS.includes(key))
  if (!isSpec && keys.some((key) => isCheckingKeyword(key) || customKeywords.includes(key))) return { body: input }

  const unknown = keys.find((key) => !CHECKING_KEYS.includes(key) && !isDescriptiveKey(key))
  if (unknown !== undefined) {
    if (isModule(input)) throw new SchemaError(`A module is no description of a route. ${IMPORT_ADVICE}`)
    const hint =
      HINTS.get(unknown) ??
      (OPENAPI_KEYS.includes(unknown) ? OPENAPI_HINT : undefined) ??
      suggestion(unknown, isSpec ? KEYS : [...KEYS, ...dialectOf(undefined).keywords.keys()])
    const elsewhere = isOptionName(unknown)
      ? 'Options go in the second argument.'
      : 'Other properties of the request go under "extra".'
    const fix = isSpec ? elsewhere : ADVICE
    throw new SchemaError(
      `${isSpec ? 'Unknown route key' : 'Nothing would be checked by'} "${unknown}".${hint || ` ${fix}`}`,
      { pointer: toPointer([unknown]) },
    )
  }
  checkKeys(input)
  checkDescriptiveKeys(input)
  return input
}

function checkKeys(spec: JsonObject): void {
  const { extra = {}, responses = {} } = spec
  if (!isObject(extra) || !isObject(responses)) {
    throw new SchemaError('"extra" and "responses" must be objects that hold schemas.')
  }
  const clash = PARTS.find((part) => part in extra)
  if (clash !== undefined) throw new SchemaError(`"${clash}" goes beside "extra", and not inside it.`)
  const parts = PARTS.filter((part) => part in spec)
    .map((part): [string, unknown] => [part, spec[part]])
    .concat(Object.entries(extra))
  // A mistyped import is `undefined`, and must not quietly turn a check off.
  const missing = parts.find(([, schema]) => schema === undefined || schema === null)
  if (missing !== undefined) {
    throw new SchemaError(`It is ${missing[1]}. Check its import, or leave the key out.`, { part: missing[0] })
  }
  const descriptions = Object.keys(spec).filter((key) => isDescriptiveKey(key) && spec[key] !== undefined)
  if (parts.length + Object.keys(responses).length + descriptions.length === 0) {
    throw new SchemaError(`Nothing would be checked. ${ADVICE}`)
  }
}
