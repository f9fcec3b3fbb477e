import type { Input } from './infer.ts'
import type { SettingsOf } from './settings.ts'

export type SendingSettings<Options, Filtered> = Filtered extends true
  ? SettingsOf<Options, false, false, 'writeOnly', number | bigint>
  : SettingsOf<Options, false, false>

/** The JSON that may leave under a schema. */
export type SentJson<Schema, Options, Filtered> = Input<Schema, SendingSettings<Options, Filtered>>

/**
 * What is written as a `Json`: a `Date` gives a string, and a database row may give an object. Spelt out, it doubles in
 * size at every level. So a type that may end up in a declaration file holds the `Json`, and applies this where it is used.
 */
export type Sendable<Json, Filtered> = unknown extends Json
  ? unknown
  : Members<Json, Filtered> | ([Json] extends [never] ? never : { toJSON(): Members<Json, Filtered> })

type Members<Json, Filtered> = Json extends readonly unknown[]
  ? Json[number][] extends Json
    ? readonly Sendable<Json[number], Filtered>[]
    : { readonly [Index in keyof Json]: Sendable<Json[Index], Filtered> }
  : Json extends object
    ? Record<string, unknown> extends Json
      ? string extends keyof Json
        ? object
        : Properties<Json, Filtered>
      : Properties<Json, Filtered>
    : Json

// The index signature lets a literal have other keys. A class instance fits no index signature, so it needs the plain form.
type Properties<Json, Filtered> = {
  [Name in keyof Json]: Sendable<Json[Name], Filtered>
} extends infer Plain
  ? Plain | (Filtered extends true ? Plain & Record<string, unknown> : never)
  : never
