import type { TypeName } from '../json/type-set.ts'

type Awaitable<Value> = Value | PromiseLike<Value>

/** Declared as a method so that a function may annotate its parameters with narrower types. */
type Loose<Parameters extends unknown[], Result> = { call(...parameters: Parameters): Result }['call']

// biome-ignore lint/suspicious/noExplicitAny: only the author of an extension knows the types of its values
type Authored = any

/** Where a value sits, under Ajv's names where Ajv has one. */
export interface DataContext<Context = unknown> {
  readonly path: readonly (string | number)[]
  /** The path as a JSON Pointer. */
  readonly instancePath: string
  readonly parentData: Authored
  readonly parentDataProperty: string | number | undefined
  readonly rootData: Authored
  /** What the caller passed. In adapters, the request. */
  readonly context: Context
}

/** Text, or texts by language tag. */
type Message = string | Readonly<Record<string, string>>

export interface KeywordIssue {
  readonly message?: Message
  readonly params?: Readonly<Record<string, unknown>>
  /** Keys that lead from the checked value to the one at fault. */
  readonly path?: readonly (string | number)[]
}

/** True passes. False, a message, or a list that holds issues fails. */
type KeywordOutcome = boolean | string | readonly KeywordIssue[]

type WithSchema<Context, Result> = Loose<
  [schema: Authored, data: Authored, parentSchema: Authored, dataContext: DataContext<Context>],
  Result
>

/**
 * A keyword of your own, in Ajv's shape.
 *
 * @example
 * const even = { keyword: 'even', type: 'integer', validate: (wanted, data) => (data % 2 === 0) === wanted }
 */
export interface KeywordDefinition<Context = unknown> {
  readonly keyword: string | readonly string[]
  /** Values of other types pass without being looked at. */
  readonly type?: TypeName | readonly TypeName[]
  /** The types that the keyword's own value may have. */
  readonly schemaType?: TypeName | readonly TypeName[]
  /** A schema for the keyword's own value. */
  readonly metaSchema?: object | boolean
  /** Keywords that must stand beside this one. */
  readonly dependencies?: readonly string[]
  /** False calls `validate` with the data and its context alone. */
  readonly schema?: boolean
  readonly async?: boolean
  /** Whether the keyword's value may be a `$data` reference. */
  readonly $data?: boolean
  /** Accepted for Ajv's sake. It has no effect. */
  readonly errors?: boolean | 'full'
  readonly message?: Message | Loose<[schema: Authored], Message>
  /** Ajv's spelling of `message`. */
  readonly error?: {
    readonly message: string | Loose<[details: { schema: Authored; schemaCode: Authored }], string | object>
  }
  readonly validate?: WithSchema<Context, Awaitable<KeywordOutcome>>
  readonly compile?: Loose<
    [schema: Authored, parentSchema: Authored],
    Loose<[data: Authored, dataContext: DataContext<Context>], Awaitable<KeywordOutcome>>
  >
  /** Gives a schema that is applied in the keyword's place. */
  readonly macro?: Loose<[schema: Authored, parentSchema: Authored], object | boolean>
  /** Gives the value that the checks see. */
  readonly before?: WithSchema<Context, unknown>
  /** Gives the value that is handed on, once all checks have passed. */
  readonly after?: WithSchema<Context, unknown>
}

type FormatTest<Others extends unknown[]> =
  RegExp | string | Loose<[value: Authored, ...others: Others], Awaitable<boolean>>

/**
 * A format of your own, in Ajv's shapes. True accepts every value.
 *
 * @example
 * const formats = { sku: /^[A-Z]{3}-\d{4}$/, port: { type: 'number', validate: (port) => port < 65536 } }
 */
export type FormatDefinition<Context = unknown> =
  | true
  | FormatTest<[]>
  | {
      readonly type?: 'string' | 'number'
      /** Only in this form does a function get the caller's context. */
      readonly validate: FormatTest<[context: Context]>
      /** Orders two values for `formatMinimum` and its kin. */
      readonly compare?: Loose<[left: Authored, right: Authored], number | undefined>
      readonly async?: boolean
    }
