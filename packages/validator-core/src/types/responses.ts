import type { TakesFile } from './files.ts'
import type { Sendable, SendingSettings, SentJson } from './sendable.ts'
import type { Option } from './settings.ts'

/** For each key of a route's `responses`, its JSON and whether that is filtered. It is `unknown` for a route that has none. */
export type RouteResponses<Spec, Options = object> = Spec extends { responses: infer Schemas }
  ? { -readonly [Status in keyof Schemas]: Described<Schemas[Status], Options, Filters<Options>> }
  : unknown

type Filters<Options> = true extends Option<Options, 'filterResponses'> ? true : false

/** A file is sent as text, bytes or a stream, none of which is checked. */
type Described<Schema, Options, Filtered> =
  TakesFile<Schema, SendingSettings<Options, Filtered>> extends false
    ? { json: SentJson<Schema, Options, Filtered>; filtered: Filtered }
    : unknown

/**
 * What a handler may send with a status: by its own schema, then its range's, then the default. With none, anything may
 * be sent. Without a status, it is the body of any of the responses.
 */
export type ResponseBody<Responses, Status extends number = never> = [keyof Responses] extends [never]
  ? unknown
  : BodyOf<[Status] extends [never] ? Responses[keyof Responses] : ResponseAt<Responses, Status>>

type BodyOf<Response> = Response extends { json: infer Json; filtered: infer Filtered }
  ? Sendable<Json, Filtered>
  : unknown

type ResponseAt<Responses, Status extends number> = Status extends keyof Responses
  ? Responses[Status]
  : `${Status}` extends keyof Responses
    ? Responses[`${Status}`]
    : Range<Status> extends keyof Responses
      ? Responses[Range<Status>]
      : 'default' extends keyof Responses
        ? Responses[number extends Status ? keyof Responses : 'default']
        : unknown

type Range<Status extends number> = `${Status}` extends `${infer Class}${string}` ? `${Class}XX` : 'default'

/**
 * Keeps a route's responses in its middleware's type, for `Handler`. No such member exists at run time. Because of the
 * `object`, middleware that differ only in their responses can stand in for each other.
 */
export type WithResponses<Responses> = { readonly '~responses'?: [Responses] | object }

/** The responses of a middleware's route. */
export type ResponsesOf<Check extends WithResponses<unknown>> = Extract<Check['~responses'], [unknown]>[0]
