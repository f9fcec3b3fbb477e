import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { SchemaError } from '../../base/errors/schema-error.ts'
import { childAt, parsePointer } from '../../base/json/pointer.ts'
import { shorten } from '../../base/json/text.ts'
import { clone, isObject, type JsonObject, type Key } from '../../base/json/values.ts'
import { isPromise } from '../../base/support/promises.ts'
import { dataQuotingTest } from './ajv-data.ts'

interface AjvError {
  readonly keyword: string
  readonly instancePath: string
  readonly schemaPath: string
  readonly params: JsonObject
  readonly message?: string | undefined
}

/** What `ajv.compile()` returns, synchronous or `$async`. */
type AjvFunction<Value> = (((data: unknown) => data is Value) | ((data: unknown) => Promise<Value>)) & {
  errors?: readonly AjvError[] | null | undefined
  readonly schema?: unknown
  readonly schemaEnv?: unknown
}

/** The params in which Ajv names a key, where it reports at the key's parent. */
const KEY_PARAMS = ['missingProperty', 'additionalProperty', 'unevaluatedProperty', 'propertyName']

/**
 * Makes a function compiled by your own Ajv instance usable as a request part.
 * Ajv works on a copy, so its coercion and defaults never change the request's own data.
 *
 * @example
 * app.post('/users', validate({ body: fromAjv(ajv.compile(userSchema)) }), handler)
 */
export function fromAjv<Value = unknown>(compiled: AjvFunction<Value>): StandardSchemaV1<unknown, Value> {
  if (typeof compiled !== 'function') throw new SchemaError('fromAjv() takes the function that ajv.compile() returns.')
  const quotesData = dataQuotingTest(compiled.schemaEnv ?? compiled.schema)
  const withoutData = (error: AjvError): AjvError =>
    quotesData(error.keyword, error.params)
      ? { ...error, params: {}, message: `must satisfy the "${error.keyword}" that another value sets` }
      : error
  function validate(sent: unknown): StandardSchemaV1.Result<Value> | Promise<StandardSchemaV1.Result<Value>> {
    const value = clone(sent) as Value
    const refuse = (errors: readonly AjvError[]): StandardSchemaV1.FailureResult => ({
      issues: errors.map((error) => toIssue(withoutData(error), value)),
    })
    const verdict: unknown = compiled(value)
    if (!isPromise(verdict)) return verdict ? { value } : refuse(compiled.errors ?? [])
    return Promise.resolve(verdict).then(
      () => ({ value }),
      (thrown) =>
        isObject(thrown) && thrown.ajv === true ? refuse(thrown.errors as AjvError[]) : Promise.reject(thrown),
    )
  }
  const schema = (): JsonObject => compiled.schema as JsonObject
  const standard: StandardSchemaV1.Props<unknown, Value> & StandardJSONSchemaV1.Props<unknown, Value> = {
    version: 1,
    vendor: 'ajv',
    validate,
    jsonSchema: { input: schema, output: schema },
  }
  return { '~standard': standard }
}

function toIssue(
  { keyword, instancePath, schemaPath, params: given, message = 'is not valid' }: AjvError,
  root: unknown,
): StandardSchemaV1.Issue {
  const path: Key[] = []
  let parent = root
  for (const key of parsePointer(instancePath) ?? []) {
    path.push(Array.isArray(parent) ? Number(key) : key)
    parent = childAt(parent, key)
  }
  // `tagValue` is what the client sent, and the `errors` that ajv-errors replaced may hold it too.
  const { tagValue: _tagValue, errors: _errors, ...params } = given
  const keyParam = KEY_PARAMS.find((name) => typeof params[name] === 'string')
  if (keyParam !== undefined) {
    params[keyParam] = shorten(params[keyParam] as string)
    path.push(params[keyParam] as string)
  }
  const issue = {
    path,
    keyword,
    params,
    schemaPath,
    message: keyword === 'required' && message.startsWith('must have required') ? 'is required' : message,
  }
  return issue
}
