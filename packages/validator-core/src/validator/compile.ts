import { SchemaError } from '../base/errors/schema-error.ts'
import { isObject } from '../base/json/values.ts'
import type { AsyncOptions, Options } from '../base/options/options.ts'
import { toSettings } from '../base/options/settings.ts'
import { snapshot } from '../base/support/snapshot.ts'
import { listDocuments } from '../schema/read/documents.ts'
import { missingDocumentOf } from '../schema/read/resource.ts'
import type { CheckedValue, ValidatedValue } from '../types/infer.ts'
import type { JsonSchema } from '../types/json-schema.ts'
import type { SentJson } from '../types/sendable.ts'
import { readRecipe } from './read-graph.ts'
import { createValidator, type Validator } from './validator.ts'

type Compiled<Schema, Given, Context> = Validator<
  ValidatedValue<Schema, Given>,
  CheckedValue<Schema, Given>,
  Context,
  SentJson<Schema, Given, true>
>

/**
 * Compiles a JSON Schema, or throws a `SchemaError` that says what is wrong with it.
 *
 * @example
 * const user = compile({ type: 'object', properties: { name: { type: 'string' } }, required: ['name'] })
 * user.is({ name: 'Ada' }) // true
 * user.validate({}) // { ok: false, issues: [{ pointer: '/name', keyword: 'required', … }], truncated: false }
 */
export function compile<
  const Schema extends JsonSchema,
  const Given extends Options<Context> = Record<never, never>,
  Context = unknown,
>(schema: Schema, options?: Given & Options<Context>): Compiled<Schema, Given, Context> {
  return createValidator(readRecipe(schema, options ?? {})) as Compiled<Schema, Given, Context>
}

/**
 * Like `compile`, but asks `loadSchema` for each document that is referred to and missing, once.
 *
 * @example
 * const order = await compileAsync(schema, { loadSchema: (uri) => database.schemas.get(uri) })
 */
export async function compileAsync<
  const Schema extends JsonSchema,
  const Given extends AsyncOptions<Context> = Record<never, never>,
  Context = unknown,
>(schema: Schema, options?: Given & AsyncOptions<Context>): Promise<Compiled<Schema, Given, Context>> {
  const asGiven = snapshot(schema)
  const { loadSchema, ...rest }: AsyncOptions = options ?? {}
  const known = [...listDocuments(toSettings(options ?? {})).values()]
  const schemas = new Map(known.map((document) => [document.uri, document.schema as object]))
  for (;;) {
    try {
      return createValidator(readRecipe(asGiven, { ...rest, schemas: Object.fromEntries(schemas) })) as Compiled<
        Schema,
        Given,
        Context
      >
    } catch (error) {
      const uri = missingDocumentOf(error)
      if (uri === undefined || loadSchema === undefined || schemas.has(uri)) throw error
      schemas.set(uri, await load(uri, loadSchema))
    }
  }
}

async function load(uri: string, loadSchema: (uri: string) => unknown): Promise<object> {
  let loaded: unknown
  try {
    loaded = await loadSchema(uri)
  } catch (cause) {
    throw new SchemaError(`Could not load "${uri}": ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    })
  }
  if (isObject(loaded) || typeof loaded === 'boolean') return loaded as object
  throw new SchemaError(`"loadSchema" gave no schema for "${uri}".`)
}
