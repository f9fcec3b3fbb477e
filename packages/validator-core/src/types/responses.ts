import type { TakesFile } from './files.ts'
import type { Input } from './infer.ts'
import type { Option, SettingsOf } from './settings.ts'

/** What a handler may send, for each key of a route's `responses`. It is `unknown` for a route that has none. */
export type RouteResponses<Spec, Options = object> = Spec extends { responses: infer Schemas }
  ? { -readonly [Status in keyof Schemas]: Content<Schemas[Status], Options, Filters<Options>> }
  : unknown

type Filters<Options> = true extends Option<Options, 'filterResponses'> ? true : false

/**
 * The body for a status: by its own schema, then its range's, then the default. With none, anything may be sent.
 * Without a status, it is the body of any of the responses.
 */
export type ResponseBody<Responses, Status extends number = never> = [keyof Responses] extends [never]
  ? unknown
  : [Status] extends [never]
    ? Responses[keyof Responses]
    : BodyAt<Responses, Status>

type BodyAt<Responses, Status extends number> = Status extends keyof Responses
  ? Responses[Status]
  : `${Status}` extends keyof Responses
    ? Responses[`${Status}`]
    : Range<Status> extends keyof Responses
      ? Responses[Range<Status>]
      : 'default' extends keyof Responses
        ? Responses[number extends Status ? keyof Responses : 'default']
        : unknown

type Range<Status extends number> = `${Status}` extends `${infer Class}${string}` ? `${Class}XX` : 'default'

/** The values whose JSON satisfies a schema, once it has been filtered if `Filtered` says so. */
export type Sendable<Schema, Options, Filtered> = BeforeJson<
  Input<Schema, SendingSettings<Options, Filtered>>,
  Filtered
>

type SendingSettings<Options, Filtered> = Filtered extends true
  ? SettingsOf<Options, false, false, 'writeOnly', number | bigint>
  : SettingsOf<Options, false, false>

/** A file is sent as text, bytes or a stream, none of which is checked. */
type Content<Schema, Options, Filtered> =
  TakesFile<Schema, SendingSettings<Options, Filtered>> extends false ? Sendable<Schema, Options, Filtered> : unknown

/** What `JSON.stringify` turns into a `Json`: a `Date` gives a string, and a database row may give an object. */
type BeforeJson<Json, Filtered> = unknown extends Json
  ? unknown
  : Members<Json, Filtered> | ([Json] extends [never] ? never : { toJSON(): Members<Json, Filtered> })

type Members<Json, Filtered> = Json extends readonly unknown[]
  ? Json[number][] extends Json
    ? readonly BeforeJson<Json[number], Filtered>[]
    : { readonly [Index in keyof Json]: BeforeJson<Json[Index], Filtered> }
  : Json extends object
    ? Record<string, unknown> extends Json
      ? string extends keyof Json
        ? object
        : Properties<Json, Filtered>
      : Properties<Json, Filtered>
    : Json

// The index signature lets a literal have other keys. A class instance fits no index signature, so it needs the plain form.
type Properties<Json, Filtered> = {
  [Name in keyof Json]: BeforeJson<Json[Name], Filtered>
} extends infer Plain
  ? Plain | (Filtered extends true ? Plain & Record<string, unknown> : never)
  : never

/**
 * Keeps a route's responses in its middleware's type, for `Handler`. No such member exists at run time. Because of the
 * `object`, middleware that differ only in their responses can stand in for each other.
 */
export type WithResponses<Responses> = { readonly '~responses'?: [Responses] | object }

/** The responses of a middleware's route. */
export type ResponsesOf<Check extends WithResponses<unknown>> = Extract<Check['~responses'], [unknown]>[0]
