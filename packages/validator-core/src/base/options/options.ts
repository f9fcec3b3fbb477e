import type { ResponseValidationError } from '../errors/response-validation-error.ts'
import type { Warning } from '../errors/warning.ts'
import type { FormatDefinition, KeywordDefinition } from './extensions.ts'
import type { Catalogue } from './languages.ts'

export type Draft = 'draft-04' | 'draft-06' | 'draft-07' | '2019-09' | '2020-12'
export type Engine = 'auto' | 'interpreter' | 'generated'
export type UnknownKeys = 'schema' | 'strip' | 'reject'

export type ReadOnly = 'allow' | 'strip' | 'reject'

export interface Limits {
  /** The most issues reported. 50 by default. */
  readonly issues: number
  /** The most nested arrays and objects walked. 256 by default. */
  readonly depth: number
  /** The most async checks that one request runs at a time. 8 by default. */
  readonly concurrency: number
}

export interface SharedOptions<Context = unknown> {
  /** The draft of schemas without `$schema`. By default 2020-12, plus older spellings that can mean nothing else. */
  readonly dialect?: Draft | undefined
  /** Targets for `$ref`: schemas that have ids, or a record from URI to schema. */
  readonly schemas?: readonly object[] | Readonly<Record<string, object | boolean>> | undefined
  /** Whether a likely mistake, such as an unknown keyword, is a `SchemaError`, a warning or neither. True by default. */
  readonly strict?: boolean | 'warn' | undefined
  /** Is told once of each thing that checks less than it seems to. By default, `process.emitWarning` is. */
  readonly onWarning?: ((warning: Warning) => unknown) | undefined
  /** False makes `format` an annotation. */
  readonly assertFormats?: boolean | undefined
  readonly formats?: Readonly<Record<string, FormatDefinition<Context>>> | undefined
  readonly keywords?: readonly (KeywordDefinition<Context> | string)[] | undefined
  /** What becomes of `readOnly` properties. Unless they are allowed, they are neither required nor defaulted. */
  readonly readOnly?: ReadOnly | undefined
  readonly limits?: Partial<Limits> | undefined
  /** Allows `{ $data: pointer }` as a keyword's value. */
  readonly $data?: boolean | undefined
  /** Message catalogues by language tag. */
  readonly languages?: Readonly<Record<string, Catalogue>> | undefined
  /** The language used when the client accepts none of `languages`. `'en'` by default. */
  readonly defaultLanguage?: string | undefined
  /** Reads a date bound that is not ISO text, such as `'30 days ago'`. */
  readonly parseDate?: ((text: string, now: Date) => Date | number | null | undefined) | undefined
  /** The clock for relative date bounds. */
  readonly now?: (() => Date | number) | undefined
  /** By default the interpreter serves the first calls, and generated code the rest. */
  readonly engine?: Engine | undefined
}

export interface Options<Context = unknown> extends SharedOptions<Context> {
  /** Whether to read text as the numbers, booleans and lists that the schema asks for. */
  readonly coerce?: boolean | undefined
  /** Whether to fill in `default` values. False by default. */
  readonly defaults?: boolean | undefined
  /** What becomes of keys that no applicable subschema declares. By default the schema decides. */
  readonly unknownKeys?: UnknownKeys | undefined
}

export interface AsyncOptions<Context = unknown> extends Options<Context> {
  /** Gives the document at a URI that is not among `schemas`. */
  readonly loadSchema?: ((uri: string) => unknown) | undefined
}

/** One value for the whole request, or one for each part that is named. */
export type PerPart<Value> =
  Value | { readonly [part in 'params' | 'query' | 'headers' | 'body' | (string & {})]?: Value }

/** Declared as a method, like the extensions, so that options for one kind of request suit code that takes any. */
type Report<Context> = { call(error: ResponseValidationError, context: Context): unknown }['call']

export interface RequestOptions<Context = unknown> extends SharedOptions<Context> {
  /** Whether to read text as numbers, booleans and lists. By default, only in the parts that arrive as text. */
  readonly coerce?: PerPart<boolean> | undefined
  /** Whether to fill in `default` values. True by default. */
  readonly defaults?: PerPart<boolean> | undefined
  /** What becomes of keys that no applicable subschema declares. By default the schema decides. */
  readonly unknownKeys?: PerPart<UnknownKeys> | undefined
  /** The status of a `ValidationError`. 400 by default. */
  readonly status?: number | undefined
  /** Whether a response keeps only what its schema declares, less its `writeOnly` properties. */
  readonly filterResponses?: boolean | undefined
  /** Is told of a response that does not match its schema, which is then sent all the same. */
  readonly onResponseMismatch?: Report<Context> | undefined
}

/** What a caller may pass with each value. */
export interface CallOptions<Context = unknown> {
  /** Handed to your keywords, formats and schema functions. Adapters pass the request. */
  readonly context?: Context | undefined
  /** A language tag or an `Accept-Language` value. A request's own header is used by default. */
  readonly language?: string | undefined
}
