// How a derived schema says which names `pick` or `omit` took out. To any validator it is a `propertyNames` that refuses
// them. The comment tells it from one that a user wrote, whose names `strip` and filtering do not remove.

import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { isListOfStrings, isObject, type JsonObject } from '../../../base/json/values.ts'
import { isAlike } from '../../../base/support/snapshot.ts'
import { type Properties, properties } from './properties.ts'

export function writeOmitted(names: readonly string[]): JsonObject {
  return { propertyNames: { $comment: 'gatepost:omitted', not: { enum: [...names] } } }
}

/** Nothing unless the value of `propertyNames` is just what `writeOmitted` gives. */
export function omittedIn(value: unknown): readonly string[] | undefined {
  const names = isObject(value) && isObject(value.not) ? value.not.enum : undefined
  return isListOfStrings(names) && isAlike(value, writeOmitted(names).propertyNames) ? names : undefined
}

export function readOmitted(value: unknown, reader: Reader): Properties | undefined {
  const names = omittedIn(value)
  return names && { names, nodes: names.map(() => reader.subschema('child', false)) }
}

/** It checks like `properties` with `false` for each name, but neighbours such as `additionalProperties` do not see it. */
export const omittedNames: Keyword<Properties, JsonObject> = {
  ...properties,
  outline({ names, nodes }, outline) {
    const refusals = names.map((name, index) => [name, nodes[index] as SchemaNode] as const)
    outline.properties = new Map([...(outline.properties ?? []), ...refusals])
    outline.omitted = names
  },
  write: ({ names }) => writeOmitted(names),
}
