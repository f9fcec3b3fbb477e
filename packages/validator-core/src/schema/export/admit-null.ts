import type { SchemaNode } from '../../base/graph/model.ts'
import { NULL } from '../../base/json/type-set.ts'
import type { JsonObject } from '../../base/json/values.ts'

const ANNOTATIONS = ['title', 'description', 'default', 'deprecated', 'readOnly', 'writeOnly', 'examples', 'example']

/** The standard's way to say `nullable`, so that other tools read it too. */
export function admitNull(written: JsonObject, { assertions }: SchemaNode): JsonObject {
  const couldRefuseNull = assertions.some(({ name, appliesTo }) => appliesTo & NULL && name !== 'type')
  if (!couldRefuseNull) {
    return written.type === undefined ? written : { ...written, type: [...new Set([written.type, 'null'].flat())] }
  }
  const only = (wanted: boolean): JsonObject =>
    Object.fromEntries(Object.entries(written).filter(([name]) => ANNOTATIONS.includes(name) === wanted))
  return { ...only(true), anyOf: [only(false), { type: 'null' }] }
}
