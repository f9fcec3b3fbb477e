// With `$data`, Ajv puts the value that a reference found into an error's params and message.

import { isContainer, isObject, type JsonObject } from '../../base/json/values.ts'

/** The params that hold a keyword's value. */
const VALUE_PARAMS = ['limit', 'multipleOf', 'pattern', 'format', 'allowedValue', 'allowedValues', 'missingProperty']

/**
 * A test for whether an error quotes data. Its `schemaPath` does not say which document it is in,
 * so the test is whether the schemas have a `$data` under that keyword, and not the quoted value itself.
 */
export function dataQuotingTest(environment: unknown): (keyword: string, params: JsonObject) => boolean {
  const written = new Map<string, Set<unknown>>()
  const fromData = new Set<string>()
  for (const container of containersIn(schemasOf(environment))) {
    for (const [key, value] of Object.entries(container)) {
      if (isObject(value) && '$data' in value) fromData.add(key)
      const values = written.get(key) ?? new Set()
      for (const each of [value, ...(Array.isArray(value) ? value : [])]) values.add(each)
      written.set(key, values)
    }
  }
  return (keyword, params) =>
    fromData.has(keyword) && VALUE_PARAMS.some((name) => name in params && !written.get(keyword)?.has(params[name]))
}

/** A compiled function's `schemaEnv` lists what it refers to, each as a schema or as an environment of its own. */
function schemasOf(environment: unknown): unknown[] {
  const found = new Set([environment])
  const isEnvironment = (each: unknown): each is JsonObject => isObject(each) && 'schema' in each && 'refs' in each
  for (const each of found) {
    if (isEnvironment(each)) for (const next of [each.root, ...Object.values(each.refs as object)]) found.add(next)
  }
  return [...found].map((each) => (isEnvironment(each) ? each.schema : each))
}

function containersIn(values: readonly unknown[]): Set<object> {
  const found = new Set(values.filter(isContainer))
  for (const container of found) for (const child of Object.values(container)) if (isContainer(child)) found.add(child)
  return found
}
