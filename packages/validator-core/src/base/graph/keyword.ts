import type { Code } from '../code/code.ts'
import type { Constants } from '../code/program.ts'
import type { TypeSet } from '../json/type-set.ts'
import type { JsonObject } from '../json/values.ts'
import type { Generator, Subject } from './generator.ts'
import type { Finding, Interpreter, IssueKind } from './interpreter.ts'
import type { Branch, Rule, SchemaNode } from './model.ts'
import type { Outline } from './outline.ts'
import type { Place } from './place.ts'
import type { Reader } from './reader.ts'

/** A keyword in all its forms. Only `name` and `read` are required. */
export interface Keyword<Operand = unknown, Value = unknown>
  extends IssueKind,
    Syntax<Operand>,
    Assertion<Operand, Value>,
    Facts<Operand>,
    Rewriting<Operand, Value> {
  /** Values of other types pass without being looked at. */
  readonly appliesTo?: TypeSet | undefined
  /** It may look at more than the value: at its parent, its key or the root, as `$data` does. */
  readonly readsSurroundings?: boolean
}

/** How the keyword is read from a schema, and written back. */
interface Syntax<Operand> {
  /** Where the keyword's value holds subschemas: as itself or a list, or as the values of an object. */
  readonly holds?: 'schemas' | 'named-schemas'
  /** Its value may be `{ $data: pointer }`. This is the message, with `%` where the pointer goes. */
  readonly fromData?: string | undefined
  /** Checks the keyword's value and prepares it. `undefined` means that it has no effect. */
  read(value: unknown, reader: Reader): Operand | undefined
  /** The keyword in 2020-12's terms. Without this, its value is copied as written. */
  write?(operand: Operand, writer: Writer): JsonObject
}

/** The keyword's verdict, for each engine. */
interface Assertion<Operand, Value> {
  /** A subschema that passes can make this keyword fail, as under `not`. */
  readonly negates?: boolean
  /** It evaluates its siblings' subschemas a second time, as `unevaluatedProperties` does. */
  readonly revisits?: boolean
  readonly isAsync?: boolean
  interpret?(operand: Operand, place: Place<Value>, run: Interpreter): boolean
  /** Statements that `return false` on failure. Without them, generated code calls `interpret`. */
  generate?(operand: Operand, subject: Subject, generator: Generator): Code
  /** The statements of `generate` name `run`, which is then the `Interpreter`. */
  readonly needsRun?: boolean
  /** The statements of `generate` call a function of the user's. */
  readonly callsUser?: boolean
  /** Under `$data`, the verdict by the value that was found. Nothing if that value has to be read like a schema's. */
  judgeBy?(found: unknown, value: Value): boolean | undefined
  /** The message follows from the operand alone, so it is worded once. */
  readonly hasFixedMessage?: boolean
}

/** What the keyword tells other keywords, and decoding, about the values that pass it. */
interface Facts<Operand> {
  /** The types that a passing value can have. */
  admits?(operand: Operand): TypeSet
  /** The only values that can pass, when there are finitely many. */
  enumerates?(operand: Operand): readonly unknown[] | undefined
  branches?(operand: Operand): readonly Branch[]
  /** The branches that describe one value. Without this, those whose conditions hold. */
  select?(operand: Operand, place: Place, run: Interpreter): readonly Branch[]
  /** Enters the keyword's children, choices or default in the outline of its schema. */
  outline?(operand: Operand, outline: Outline): void
}

/** The few keywords that change a value or a message. */
interface Rewriting<Operand, Value> {
  /** Gives the value that the checks see. */
  prepare?(operand: Operand, place: Place<Value>, run: Interpreter): unknown
  /** An expression for the same. Without it, generated code calls `prepare`. */
  generatePrepare?(operand: Operand, value: Code, constants: Constants): Code
  /** Gives the value that is handed on, once all checks have passed. */
  convert?(operand: Operand, place: Place<Value>, run: Interpreter): unknown
  /** Rewrites a finding that came of one of its sibling rules failing at a place. */
  reword?(operand: Operand, finding: Finding, place: Place, failed: Rule): Finding
}

export interface Writer {
  schema(node: SchemaNode): unknown
  /** Puts a schema among the named definitions, and gives the reference to it. */
  reference(node: SchemaNode): string
}
