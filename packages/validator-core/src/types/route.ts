import type { StandardSchemaV1, StandardTypedV1 } from '@standard-schema/spec'
import type { Output, RequestSettings } from './infer.ts'
import type { JsonSchema } from './json-schema.ts'
import type { Option, Settings } from './settings.ts'
import type { Flat } from './value.ts'

type Schema = JsonSchema | StandardSchemaV1

/** The schema of one request part, or a function that picks it for each request. */
type PartSchema<Context = unknown> = Schema | ((context: Context) => Schema | Promise<Schema>)

/** A body described by media type, as in OpenAPI. */
interface BodySpec {
  /** `false` admits a request with no body. */
  required?: boolean
  content: Readonly<Record<string, Schema>>
}

/**
 * What a route accepts and answers.
 *
 * @example
 * const spec = { query: { properties: { limit: { type: 'integer' } } } } as const satisfies RouteSpec
 */
export interface RouteSpec<Context = unknown> {
  params?: PartSchema<Context>
  query?: PartSchema<Context>
  headers?: PartSchema<Context>
  body?: PartSchema<Context> | BodySpec
  /** Other properties of the request, such as `cookies`. */
  extra?: Readonly<Record<string, PartSchema<Context>>>
  /** Response bodies by status: `200`, `'4XX'` or `'default'`. */
  responses?: { readonly [Status in number | `${1 | 2 | 3 | 4 | 5}XX` | 'default']?: Schema }
  summary?: string
  description?: string
  tags?: readonly string[]
  operationId?: string
  deprecated?: boolean
  /** For OpenAPI: the ways to authenticate, each the scopes that it needs by scheme. It checks nothing. */
  security?: readonly Readonly<Record<string, readonly string[] | undefined>>[]
  externalDocs?: { url: string; description?: string }
  /** Leaves the route out of the OpenAPI document. */
  hide?: boolean
  [extension: `x-${string}`]: unknown
}

/** A route's description, or a bare schema as short for `{ body: schema }`. */
export type RouteInput<Context = unknown> = RouteSpec<Context> | Schema

/** The validated parts of a request, with each `extra` beside them. A part with no schema is `unknown`. */
export type RouteValues<Input, Options = object> = 0 extends 1 & Input
  ? Values<object, RequestSettings<Options>>
  : Values<SpecOf<Input>, RequestSettings<Options>>

// A TypeBox 0.34 type has a `params` of its own.
type SpecOf<Input> = Input extends StandardTypedV1 | { static: unknown; params: unknown[] }
  ? { body: Input }
  : [keyof Input & ('params' | 'query' | 'headers' | 'body' | 'extra' | 'responses')] extends [never]
    ? { body: Input }
    : Input

type Values<Spec, Using extends Settings> = Spec extends unknown
  ? Flat<
      {
        params: Spec extends { params: infer Part } ? TextValue<Part, Using> : unknown
        query: Spec extends { query: infer Part } ? TextValue<Part, Using> : unknown
        headers: Spec extends { headers: infer Part } ? TextValue<Part, Using> : unknown
        body: Spec extends { body: infer Part } ? BodyValue<Picked<Part>, Using> : unknown
      } & (Spec extends { extra: infer Extra }
        ? { -readonly [Name in keyof Extra]: Output<Picked<Extra[Name]>, Using> }
        : unknown)
    >
  : never

/** The schema itself, or what its function returns. An ArkType type is callable, yet is the schema. */
type Picked<Part> = Part extends StandardTypedV1
  ? Part
  : Part extends (context: never) => infer Result
    ? Awaited<Result>
    : Part

type TextValue<Part, Using extends Settings> = Output<Picked<Part>, Using, { type: 'object' }>

type BodyValue<Body, Using extends Settings> = Body extends { content: infer Content }
  ? Output<Content[keyof Content], Using> | (false extends Option<Body, 'required'> ? undefined : never)
  : Output<Body, Using>
