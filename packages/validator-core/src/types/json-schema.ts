/**
 * A JSON Schema of any supported draft. The known keywords are listed so that editors complete them. Any other object
 * is admitted too (imported JSON, your own keywords, another library's schema type): mistakes are found at start-up.
 *
 * @example
 * const name = { type: 'string', minLength: 1 } as const satisfies JsonSchema
 */
export type JsonSchema = boolean | Keywords | object

interface Keywords
  extends CoreKeywords,
    AnnotationKeywords,
    GeneralKeywords,
    NumberKeywords,
    StringKeywords,
    DateKeywords,
    ArrayKeywords,
    ObjectKeywords {}

/** Any text, with `Known` offered as completions. */
type Suggested<Known extends string> = Known | (string & Record<never, never>)

/** A keyword's value, or with the `$data` option a pointer to it in the data. */
type OrData<Value> = Value | { $data: string }

// These two admit any text and any list, but keep TypeScript from widening a schema that a function returns.
type Text = Suggested<Uppercase<string>>
type List<Item> = readonly [] | readonly Item[]

type SchemaList = List<JsonSchema>
type SchemaMap = Readonly<Record<string, JsonSchema>>
type Names = List<Text>
type Constant = Text | number | boolean | null | object

interface CoreKeywords {
  $schema?: Suggested<
    | 'https://json-schema.org/draft/2020-12/schema'
    | 'https://json-schema.org/draft/2019-09/schema'
    | 'http://json-schema.org/draft-07/schema#'
    | 'http://json-schema.org/draft-06/schema#'
    | 'http://json-schema.org/draft-04/schema#'
  >
  $id?: string
  /** Draft 4's spelling of `$id`. */
  id?: string
  $ref?: Suggested<'#'>
  $anchor?: string
  $dynamicRef?: string
  $dynamicAnchor?: string
  $recursiveRef?: '#'
  $recursiveAnchor?: boolean
  $vocabulary?: Readonly<Record<string, boolean>>
  $defs?: SchemaMap
  definitions?: SchemaMap
  /** The schema `source`, changed by a JSON Merge Patch. */
  $merge?: { source: JsonSchema; with: JsonSchema }
  /** The schema `source`, changed by a JSON Patch. */
  $patch?: { source: JsonSchema; with: readonly PatchOperation[] }
}

interface PatchOperation {
  op: 'add' | 'remove' | 'replace' | 'move' | 'copy' | 'test'
  path: string
  from?: string
  value?: unknown
}

interface AnnotationKeywords {
  $comment?: string
  title?: string
  description?: string
  default?: unknown
  examples?: readonly unknown[]
  deprecated?: boolean | string
  readOnly?: boolean
  writeOnly?: boolean
}

type TypeName = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'object' | 'array'
type TypeofName = 'undefined' | 'string' | 'number' | 'bigint' | 'boolean' | 'symbol' | 'object' | 'function'

interface GeneralKeywords {
  type?: TypeName | readonly TypeName[]
  /** Admits `null`, whatever else the schema says. */
  nullable?: boolean
  const?: OrData<Constant>
  enum?: OrData<List<Constant>>
  allOf?: SchemaList
  anyOf?: SchemaList
  oneOf?: SchemaList
  not?: JsonSchema
  if?: JsonSchema
  then?: JsonSchema
  else?: JsonSchema
  /** Names the property that tells the branches of a union apart. */
  discriminator?: { propertyName: string; mapping?: Readonly<Record<string, string>> }
  typeof?: TypeofName | readonly TypeofName[]
  instanceof?: string | Names
  /** Converts the value once it has passed every check. A function may annotate its parameter with the checked type. */
  decode?: 'date' | 'bigint' | 'bytes' | Conversion
  /** One message for every failure, or messages by keyword. */
  errorMessage?: string | Readonly<Record<string, unknown>>
}

// Taken from a method, whose parameter may be narrowed by an annotation.
type Conversion = { convert(value: unknown): unknown }['convert']

interface NumberKeywords {
  minimum?: OrData<number>
  maximum?: OrData<number>
  /** A limit; in draft 4, a flag on `minimum`. */
  exclusiveMinimum?: OrData<number | boolean>
  /** A limit; in draft 4, a flag on `maximum`. */
  exclusiveMaximum?: OrData<number | boolean>
  multipleOf?: OrData<number>
  range?: readonly [minimum: number, maximum: number]
  exclusiveRange?: readonly [minimum: number, maximum: number]
}

type FormatName =
  | 'date'
  | 'time'
  | 'date-time'
  | 'time-local'
  | 'date-time-local'
  | 'duration'
  | 'email'
  | 'idn-email'
  | 'hostname'
  | 'idn-hostname'
  | 'ipv4'
  | 'ipv6'
  | 'uri'
  | 'uri-reference'
  | 'uri-template'
  | 'iri'
  | 'iri-reference'
  | 'uuid'
  | 'json-pointer'
  | 'relative-json-pointer'
  | 'regex'
  | 'base64'
  | 'base64url'
  | 'ulid'
  | `${'int' | 'uint'}${8 | 16 | 32 | 64}`

interface StringKeywords {
  minLength?: OrData<number>
  maxLength?: OrData<number>
  pattern?: OrData<string>
  /** A pattern with flags, as `'/^a/i'` or in two parts. */
  regexp?: string | { pattern: string; flags?: string }
  format?: OrData<Suggested<FormatName>>
  contentEncoding?: string
  contentMediaType?: string
  contentSchema?: JsonSchema
  /** Changes the text before it is checked. */
  transform?: readonly (
    | 'trim'
    | 'trimStart'
    | 'trimEnd'
    | 'toLowerCase'
    | 'toUpperCase'
    | 'toEnumCase'
    | 'normalizeNewlines'
  )[]
}

/** ISO text, a timestamp, `'now'`, or text that the `parseDate` option reads. */
type DateBound = OrData<Suggested<'now'> | number>

interface DateKeywords {
  formatMinimum?: DateBound
  formatMaximum?: DateBound
  formatExclusiveMinimum?: DateBound
  formatExclusiveMaximum?: DateBound
  isAfter?: DateBound
  isBefore?: DateBound
  isBetween?: readonly [start: DateBound, end: DateBound]
  isWeekday?: boolean
  isWeekend?: boolean
  isTimeAfter?: DateBound
  isTimeBefore?: DateBound
  isTimeBetween?: readonly [start: DateBound, end: DateBound]
}

interface ArrayKeywords {
  /** The schema of every item; before 2020-12, a list describes a tuple. */
  items?: JsonSchema | SchemaList
  prefixItems?: SchemaList
  additionalItems?: JsonSchema
  unevaluatedItems?: JsonSchema
  contains?: JsonSchema
  minContains?: number
  maxContains?: number
  minItems?: OrData<number>
  maxItems?: OrData<number>
  uniqueItems?: OrData<boolean>
  /** Properties in which no two items may agree. */
  uniqueItemProperties?: Names
  /** The separator of a list that is sent as one text. */
  collectionFormat?: 'csv' | 'ssv' | 'tsv' | 'pipes'
}

interface ObjectKeywords {
  properties?: SchemaMap
  patternProperties?: SchemaMap
  additionalProperties?: JsonSchema
  unevaluatedProperties?: JsonSchema
  propertyNames?: JsonSchema
  required?: OrData<Names>
  /** Patterns that must each match some property name. */
  patternRequired?: Names
  /** Properties that must be absent. */
  prohibited?: Names
  minProperties?: OrData<number>
  maxProperties?: OrData<number>
  dependentRequired?: Readonly<Record<string, Names>>
  dependentSchemas?: SchemaMap
  dependencies?: Readonly<Record<string, JsonSchema | Names>>
}
