import type { StandardSchemaV1, StandardTypedV1 } from '@standard-schema/spec'
import type { FileTypes, TakesFile, WebFiles } from './files.ts'
import type { ObjectOutput, Output } from './infer.ts'
import type { JsonSchema } from './json-schema.ts'
import type { Flat } from './object.ts'
import type { Option, PartSettings } from './settings.ts'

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

/**
 * The validated parts of a request, with each `extra` beside them. A part with no schema is `unknown`. `Files` says how
 * the framework hands files over.
 */
export type RouteValues<Input, Options = object, Files extends FileTypes = WebFiles> = 0 extends 1 & Input
  ? Values<object, Options, Files>
  : Values<SpecOf<Input>, Options, Files>

// A TypeBox 0.34 type has a `params` of its own.
type SpecOf<Input> = Input extends StandardTypedV1 | { static: unknown; params: unknown[] }
  ? { body: Input }
  : [keyof Input & ('params' | 'query' | 'headers' | 'body' | 'extra' | 'responses')] extends [never]
    ? { body: Input }
    : Input

type Values<Spec, Options, Files extends FileTypes> = Spec extends { extra: infer Extra }
  ? Flat<
      Parts<Spec, Options, Files> & {
        -readonly [Name in keyof Extra]: Output<Picked<Extra[Name]>, PartSettings<Options, Name>>
      }
    >
  : Parts<Spec, Options, Files>

type Parts<Spec, Options, Files extends FileTypes> = Spec extends unknown
  ? {
      params: Spec extends { params: unknown }
        ? ObjectOutput<Picked<Spec['params']>, PartSettings<Options, 'params'>>
        : unknown
      query: Spec extends { query: unknown }
        ? ObjectOutput<Picked<Spec['query']>, PartSettings<Options, 'query'>>
        : unknown
      headers: Spec extends { headers: unknown }
        ? ObjectOutput<Picked<Spec['headers']>, PartSettings<Options, 'headers'>>
        : unknown
      body: Spec extends { body: unknown } ? BodyValue<Picked<Spec['body']>, Options, Files> : unknown
    }
  : never

/** The schema itself, or what its function returns. An ArkType type is callable, yet is the schema. */
type Picked<Part> = Part extends (context: never) => unknown
  ? Part extends StandardTypedV1
    ? Part
    : Awaited<ReturnType<Part>>
  : Part

type BodyValue<Body, Options, Files extends FileTypes> = Body extends { content: infer Content }
  ? ContentValue<keyof Content, Content, Options, Files> | (false extends Option<Body, 'required'> ? undefined : never)
  : WithFiles<Body, Options, Files>

type ContentValue<
  MediaType extends keyof Content,
  Content,
  Options,
  Files extends FileTypes,
> = MediaType extends `${string}${'json' | 'urlencoded'}${string}`
  ? Output<Content[MediaType], PartSettings<Options, 'body'>>
  : WithFiles<Content[MediaType], Options, Files>

type WithFiles<Schema, Options, Files extends FileTypes> = Output<
  Schema,
  PartSettings<
    Options,
    'body',
    TakesFile<Schema, PartSettings<Options, 'body', Files['field']>> extends false ? Files['field'] : Files['body']
  >
>
