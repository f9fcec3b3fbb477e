// The keys of a route that only go into its OpenAPI document.

import { SchemaError } from '../../base/errors/schema-error.ts'
import { toPointer } from '../../base/json/pointer.ts'
import { isListOfStrings, isObject, type JsonObject } from '../../base/json/values.ts'

export const DESCRIPTIVE_KEYS: readonly string[] = [
  'summary',
  'description',
  'tags',
  'operationId',
  'deprecated',
  'security',
  'externalDocs',
  'hide',
]

const FORMS = [
  {
    key: 'security',
    fits: (value: unknown) => Array.isArray(value) && value.every(isRequirement),
    wanted: 'a list of scopes by scheme, as in [{ bearer: [] }]. It only describes the route, and enforces nothing',
  },
  {
    key: 'externalDocs',
    fits: (value: unknown) => isObject(value) && typeof value.url === 'string',
    wanted: 'an object with a "url"',
  },
  { key: 'hide', fits: (value: unknown) => typeof value === 'boolean', wanted: 'true or false' },
]

export function isDescriptiveKey(key: string): boolean {
  return DESCRIPTIVE_KEYS.includes(key) || key.startsWith('x-')
}

export function checkDescriptiveKeys(spec: JsonObject): void {
  for (const { key, fits, wanted } of FORMS) {
    if (spec[key] === undefined || fits(spec[key])) continue
    throw new SchemaError(`"${key}" must be ${wanted}.`, { pointer: toPointer([key]) })
  }
}

function isRequirement(value: unknown): boolean {
  return isObject(value) && Object.values(value).every(isListOfStrings)
}
