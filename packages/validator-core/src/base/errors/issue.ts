import type { TypeName } from '../json/type-set.ts'

type Limit = { readonly limit: number }
/** A file's is in bytes. */
type Length = Limit & { readonly unit?: 'byte' }
type Comparison<Bound> = { readonly comparison: '<' | '<=' | '>' | '>='; readonly limit: Bound }
type Dependency = {
  readonly property: string
  readonly missingProperty: string
  readonly deps: string
  readonly depsCount: number
}
type DateBound = string | number
type None = Record<never, never>

/**
 * The `params` of an issue by its `keyword`. Add your own keywords by declaration merging.
 *
 * @example
 * declare module '@gatepost/validator-core' {
 *   interface IssueParams { even: { wanted: boolean } }
 * }
 */
export interface IssueParams {
  type: { readonly type: TypeName | 'file' | readonly (TypeName | 'file')[] }
  enum: { readonly allowedValues: readonly unknown[] }
  const: { readonly allowedValue: unknown }
  minimum: Comparison<number>
  maximum: Comparison<number>
  exclusiveMinimum: Comparison<number>
  exclusiveMaximum: Comparison<number>
  multipleOf: { readonly multipleOf: number }
  minLength: Length
  maxLength: Length
  pattern: { readonly pattern: string }
  format: { readonly format: string }
  contentEncoding: { readonly contentEncoding: string }
  contentMediaType: { readonly contentMediaType: string }
  minItems: Limit
  maxItems: Limit
  items: Limit
  additionalItems: Limit
  unevaluatedItems: None
  uniqueItems: { readonly i: number; readonly j: number }
  contains: { readonly minContains: number; readonly maxContains?: number }
  minProperties: Limit
  maxProperties: Limit
  required: { readonly missingProperty: string }
  dependentRequired: Dependency
  dependencies: Dependency
  additionalProperties: { readonly additionalProperty: string }
  unevaluatedProperties: { readonly unevaluatedProperty: string }
  propertyNames: { readonly propertyName: string }
  anyOf: None
  oneOf: { readonly passingSchemas: readonly number[] | null }
  discriminator: { readonly error: 'tag' | 'mapping'; readonly tag: string; readonly allowedValues: readonly unknown[] }
  not: None
  'false schema': None
  formatMinimum: Comparison<DateBound>
  formatMaximum: Comparison<DateBound>
  formatExclusiveMinimum: Comparison<DateBound>
  formatExclusiveMaximum: Comparison<DateBound>
  isAfter: Comparison<DateBound>
  isBefore: Comparison<DateBound>
  isBetween: { readonly from: DateBound; readonly to: DateBound }
  isWeekday: { readonly isWeekday: boolean }
  isWeekend: { readonly isWeekend: boolean }
  isTimeAfter: Comparison<string>
  isTimeBefore: Comparison<string>
  isTimeBetween: { readonly from: string; readonly to: string }
  typeof: { readonly typeof: readonly string[] }
  instanceof: { readonly instanceof: readonly string[] }
  regexp: { readonly pattern: string }
  patternRequired: { readonly missingPattern: string }
  uniqueItemProperties: { readonly property: string; readonly i: number; readonly j: number }
  /** From a Standard Schema. `code` is the library's own name for the failure, where it has one. */
  standardSchema: { readonly vendor: string; readonly code?: string }
  decode: { readonly decode: string }
  depth: Limit
  readOnly: None
  writeOnly: None
  /** From `parse`. `position` counts UTF-16 units from 0, and `line` and `column` count from 1. */
  syntax: { readonly position: number; readonly line: number; readonly column: number }
  mediaType: { readonly allowedMediaTypes: readonly string[] }
  charset: { readonly allowedCharsets: readonly string[] }
  /** From `problemDetails()`, for a part that a multipart parser refused. */
  upload: { readonly reason: 'tooLarge' | 'unexpected' }
}

interface IssueOf<Keyword extends keyof IssueParams> {
  /** The request part. It is absent when a lone value was validated. */
  readonly in?: 'params' | 'query' | 'headers' | 'body' | (string & {})
  /** The keys that lead to the value at fault, or to where a missing one belongs. */
  readonly path: readonly (string | number)[]
  /** The path as a JSON Pointer. */
  readonly pointer: string
  readonly keyword: Keyword
  readonly params: IssueParams[Keyword]
  readonly message: string
  /** Where the failing keyword is in the schema. */
  readonly schemaPath: string
}

/** One thing for the client to mend. `params` narrows on `keyword`. */
export type Issue = { [Keyword in keyof IssueParams]: IssueOf<Keyword> }[keyof IssueParams]
