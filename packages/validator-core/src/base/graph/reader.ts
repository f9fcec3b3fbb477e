import type { JsonObject, Key } from '../json/values.ts'
import type { Draft } from '../options/options.ts'
import type { Settings } from '../options/settings.ts'
import type { Keyword } from './keyword.ts'
import type { Reach, SchemaNode } from './model.ts'

/** What a keyword may ask while its value is read. Paths start at that value. */
export interface Reader extends Complaints, Siblings, Subschemas, Rules {
  readonly draft: Draft | undefined
  readonly settings: Settings
  readonly assertsFormats: boolean
}

/** Tells the schema's author what is wrong with a keyword's value. */
export interface Complaints {
  /** For a mistake that leaves the check unknown. It is a `SchemaError` in every mode. */
  refuse(reason: string, ...path: Key[]): never
  /** For what can be read, but is unlikely to do what its author thinks. */
  doubt(doubt: Doubt, ...path: Key[]): void
  /** Runs once all references are followed, when subschemas can be looked into. */
  later(check: () => void): void
}

/** The schema that the keyword stands in. */
export interface Siblings {
  readonly schema: JsonObject
  /** The value of another keyword of this schema, provided that the dialect has it. */
  sibling(name: string): unknown
  knows(keyword: string): boolean
  /** A reader for another keyword of this schema. */
  at(name: string): Reader
}

/** Turns the schemas that a keyword holds or names into nodes. A node that a reference gives may not be read yet. */
export interface Subschemas {
  subschema(reach: Reach, schema: unknown, ...path: Key[]): SchemaNode
  /** Reads a schema for its mistakes alone. */
  inspect(schema: unknown, ...path: Key[]): void
  reference(uri: string, kind: 'static' | 'dynamic' | 'recursive'): SchemaNode
  /** The schema that a reference names, as written. */
  lookUp(uri: string): unknown
  /** Copies a schema that is given inline or as a lone `$ref`. */
  copy(schema: unknown): Copy
}

interface Rules {
  readonly node: SchemaNode
  /** Adds another keyword's rule under this keyword's name. */
  apply<Operand>(keyword: Keyword<Operand>, operand: Operand | undefined): undefined
  /** A schema of this keyword alone with another value, or `undefined` if that value is malformed. */
  trial(keyword: Keyword, value: unknown): SchemaNode | undefined
  /** The value is a trial's, and so came with a request. */
  readonly isTrial: boolean
}

/** A schema without ids, whose references mean the same wherever it stands. */
export interface Copy {
  readonly schema: unknown
  /** Reads what was made of the copy as a subschema, in the original's dialect. */
  read(changed: unknown): SchemaNode
}

/** A warning, or one of strict mode's errors. */
export interface Doubt {
  readonly code: `GATEPOST_${string}`
  readonly reason: string
  /** It is an error under `strict: true`, a warning under `'warn'`, and nothing under `false`. */
  readonly isStrict?: boolean
  /** Nodes are shared between routes, so whatever depends on the use is asked for each. */
  holdsFor?(use: Use): boolean
}

/** What a schema is being compiled for. */
export interface Use {
  readonly root: SchemaNode
  /** Such as `body` or `200 response`. It is absent for a lone value. */
  readonly part: string | undefined
  readonly isResponse: boolean
  readonly appliesDefaults: boolean
  readonly settings: Settings
}
