import { quote } from '../../base/json/quote.ts'
import { isObject, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { explainUnsupportedType } from '../keywords/extras/typebox.ts'
import { mistake, type Target } from './resource.ts'

/** Refuses what stands where a schema should, but is none. */
export function checkSchema({ schema, resource, pointer }: Target): JsonObject | boolean {
  const reason = typeof schema === 'boolean' ? undefined : explainUnreadable(schema)
  if (reason !== undefined) throw mistake(reason, resource.document, pointer)
  return schema as JsonObject | boolean
}

function explainUnreadable(schema: unknown): string | undefined {
  if (isPlainObject(schema) && !Object.prototype.propertyIsEnumerable.call(schema, '~standard')) {
    // Read as a schema, it would have a default and no checks.
    const isModule = Symbol.toStringTag in schema || schema.__esModule === true
    if (isModule && String(Object.keys(schema)) === 'default') {
      return 'This is a module, and would accept anything. Use its "default" export.'
    }
    return explainUnsupportedType(schema)
  }
  return '~standard' in Object(schema)
    ? 'A validator cannot stand inside a JSON Schema. Use its JSON Schema here, or give it to a route as a whole part.'
    : `Expected a schema, which is a plain object or a boolean, but found ${isObject(schema) ? `an instance of ${schema.constructor.name}` : quote(schema)}.`
}
