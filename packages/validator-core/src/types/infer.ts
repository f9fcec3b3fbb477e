import type { StandardTypedV1 } from '@standard-schema/spec'
import type { Located } from './references.ts'
import type { Option, Settings, SettingsOf } from './settings.ts'
import type { Value } from './value.ts'

/**
 * The type that a handler gets for a schema: defaults are filled in and `decode` has run. Pass the options to let `$ref`
 * see their `schemas`. A JSON Schema must be written inline or `as const`; a widened one gives `unknown`.
 *
 * @example
 * const page = { type: 'object', properties: { limit: { type: 'integer', default: 20 } } } as const
 * type Page = Infer<typeof page> // { limit: number }
 */
export type Infer<Schema, Options = object> = Output<Schema, RequestSettings<Options>>

/** The `value` of `compile(schema, options).validate()`, which fills in defaults only when asked to. */
export type ValidatedValue<Schema, Options = object> = Output<
  Schema,
  SettingsOf<Options, Options extends { defaults: true } ? true : false, true>
>

/** What `compile(schema, options).is()` proves about a value, which it leaves as it is. */
export type CheckedValue<Schema, Options = object> = 0 extends 1 & Schema
  ? unknown
  : Schema extends StandardTypedV1
    ? StandardTypedV1.InferInput<Schema>
    : Value<[Located<Schema, Schema>], SettingsOf<Options, false, false>>

export type RequestSettings<Options> = SettingsOf<
  Options,
  false extends Option<Options, 'defaults'> ? false : true,
  true
>

/** The result of validating. `Given` is a JSON Schema that the value is known to satisfy beforehand. */
export type Output<Schema, Using extends Settings, Given = true> = 0 extends 1 & Schema
  ? Value<[Located<Given>], Using>
  : Schema extends StandardTypedV1
    ? StandardTypedV1.InferOutput<Schema>
    : Value<[Located<Schema, Schema>, Located<Given>], Using>
