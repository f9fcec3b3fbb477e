import type { JsonObject, Key } from '../json/values.ts'
import type { Draft } from '../options/options.ts'
import type { Settings } from '../options/settings.ts'
import type { Keyword } from './keyword.ts'
import type { Reach, SchemaNode } from './model.ts'

/** What a keyword may ask while its value is read. Paths start at that value. */
export interface Reader {
  readonly schema: JsonObject
  readonly node: SchemaNode
  readonly draft: Draft | undefined
  readonly settings: Settings
  readonly assertsFormats: boolean
  /** The value of another keyword of this schema, provided that the dialect has it. */
  sibling(name: string): unknown
  knows(keyword: string): boolean
  /** A reader for another keyword of this schema. */
  at(name: string): Reader
  subschema(reach: Reach, schema: unknown, ...path: Key[]): SchemaNode
  /** Reads a schema for its mistakes alone. */
  inspect(schema: unknown, ...path: Key[]): void
  reference(uri: string, kind: 'static' | 'dynamic' | 'recursive'): SchemaNode
  /** The schema that a reference names, as written. */
  lookUp(uri: string): unknown
  /** Copies a schema that is given inline or as a lone `$ref`. */
  copy(schema: unknown): Copy
  /** A schema of this keyword alone with another value, or `undefined` if that value is malformed. */
  trial(keyword: Keyword, value: unknown): SchemaNode | undefined
  /** Adds another keyword's rule under this keyword's name. */
  apply<Operand>(keyword: Keyword<Operand>, operand: Operand | undefined): undefined
  /** Runs once the whole graph is read, when subschemas can be looked into. */
  later(check: () => void): void
  refuse(reason: string, ...path: Key[]): never
}

/** A schema without ids, whose references mean the same wherever it stands. */
export interface Copy {
  readonly schema: unknown
  /** Reads what was made of the copy as a subschema, in the original's dialect. */
  read(changed: unknown): SchemaNode
}
