import type { StandardTypedV1 } from '@standard-schema/spec'
import type { Located } from './conjunction.ts'
import type { ObjectValue } from './object.ts'
import type { PartSettings, Settings, SettingsOf, WithheldOnArrival } from './settings.ts'
import type { Indirect, Value } from './value.ts'

/**
 * The type that a handler gets for a schema: defaults are filled in and `decode` has run. With the options, it is a
 * body's type under them. A JSON Schema must be written inline or `as const`; a widened one gives `unknown`.
 *
 * @example
 * const page = { type: 'object', properties: { limit: { type: 'integer', default: 20 } } } as const
 * type Page = Infer<typeof page> // { limit: number }
 */
export type Infer<Schema, Options = object> = Output<Schema, PartSettings<Options, 'body'>>

/** The `value` of `compile(schema, options).validate()`, which fills in defaults only when asked to. */
export type ValidatedValue<Schema, Options = object> = Output<
  Schema,
  SettingsOf<Options, Options extends { defaults: true } ? true : false, true, WithheldOnArrival<Options>>
>

/** What `compile(schema, options).is()` proves about a value, which it leaves as it is. */
export type CheckedValue<Schema, Options = object> = Input<Schema, SettingsOf<Options, false, false>>

/** What a schema takes. */
export type Input<Schema, Using extends Settings> = 0 extends 1 & Schema
  ? unknown
  : Schema extends StandardTypedV1
    ? StandardTypedV1.InferInput<Schema>
    : Sealed<Schema, Using>

/** The result of validating. */
export type Output<Schema, Using extends Settings> = 0 extends 1 & Schema
  ? unknown
  : Schema extends StandardTypedV1
    ? StandardTypedV1.InferOutput<Schema>
    : Sealed<Schema, Using>

/** The result of validating a value that is known to be an object, such as a query. */
export type ObjectOutput<Schema, Using extends Settings> = 0 extends 1 & Schema
  ? Record<string, unknown>
  : Schema extends StandardTypedV1
    ? StandardTypedV1.InferOutput<Schema>
    : Sealed<Schema, Using, true>

/**
 * In generic code, and where a call's result has an expected type, TypeScript explores every branch of a conditional
 * type that it can reach. It does not look past an `infer`, so these keep it out of `Value`, at either end.
 */
type Sealed<Schema, Using, IsObject = false> = [Schema, Using] extends [infer Root, infer Known extends Settings]
  ? (IsObject extends true ? AsObject<Root, Known> : Value<Root, Root, Known>) extends infer Result
    ? Result
    : never
  : never

type AsObject<Schema, Using extends Settings> = keyof Schema & (Indirect | 'const' | 'enum') extends never
  ? ObjectValue<Schema, Schema, Using>
  : Value<Located<Schema, Schema, Located<{ type: 'object' }>>, never, Using>
