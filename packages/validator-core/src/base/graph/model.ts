// The resolved graph, the shape of a keyword, and what each stage offers to keywords.
// These types all refer to one another, which is why they share a file.

import type { Code, Primitive } from '../code/code.ts'
import type { TypeSet } from '../json/type-set.ts'
import type { JsonObject, Key } from '../json/values.ts'
import type { Draft } from '../options/options.ts'
import type { Settings } from '../options/settings.ts'
import type { Place } from './place.ts'

/** One schema, with its references resolved and its dialect read away. */
export interface SchemaNode {
  readonly id: number
  readonly source: JsonObject | boolean
  readonly origin: Origin
  /** Every keyword that has an effect, cheapest first. */
  rules: readonly Rule[]
  /** Those of the rules that can fail. */
  assertions: readonly Rule[]
  edges: readonly Edge[]
  /** The keys that say nothing of the value: they hold schemas for references, or stand beside an old draft's `$ref`. */
  ignored: readonly string[]
  /** Null passes, whatever the rules say. */
  nullable: boolean
  /** Some rule applies a subschema to items or properties. */
  descends: boolean
  /** Some rule rewrites the findings of the others. */
  rewords: boolean
  /** Every cycle in the graph passes through a node with this mark. */
  recursive: boolean
  /** Caches `typesOf`. */
  types: TypeSet | undefined
}

interface Origin {
  /** The URI of the enclosing document, or `''` for the schema being compiled. */
  readonly document: string
  readonly pointer: string
  /** Tells apart the readings of one schema under different dynamic anchors. */
  readonly scope: string
  /** The enclosing schema that has an id or is a document. References resolve against its URI. */
  readonly resource: { readonly uri: string; readonly root: unknown }
}

/** A keyword as one schema uses it. */
export interface Rule<Operand = unknown> {
  readonly keyword: Keyword<Operand>
  readonly operand: Operand
  /** The keyword as the author spelt it, which may be an older draft's name. */
  readonly name: string
  // These two are copied from the keyword, where V8 is slow to find them, since keywords come in many shapes.
  readonly appliesTo: TypeSet
  readonly interpret: Keyword<Operand>['interpret']
  readonly node: SchemaNode
}

/**
 * What a subschema is applied to: the same value, children that no sibling `child` edge covers,
 * or children that other edges may cover too.
 */
export type Reach = 'same' | 'child' | 'any-child'

export interface Edge {
  readonly reach: Reach
  readonly target: SchemaNode
}

export interface Graph {
  readonly root: SchemaNode
  /** Every node that the root leads to, each after the nodes it leads to, cycles aside. */
  readonly nodes: readonly SchemaNode[]
  /** The most containers a walk can enter. It is infinite when the schema is recursive. */
  readonly height: number
  readonly isAsync: boolean
  /** Some keyword has no generated form, so even generated code needs an interpreter to call. */
  readonly callsInterpreter: boolean
  /** Some keyword converts values once they have passed. */
  readonly converts: boolean
  readonly settings: Settings
}

export type Condition =
  | { readonly schema: SchemaNode; readonly passes: boolean }
  | {
      readonly property: string
      readonly among?: readonly Primitive[]
      /** What a value that is no object must pass instead. Without this, the condition fails for it. */
      readonly otherwise?: SchemaNode
    }

/** A subschema that describes the same value as its parent whenever all its conditions hold. */
export interface Branch {
  readonly node: SchemaNode
  readonly conditions: readonly Condition[]
  /** It only asks a question, as `if` does, so its defaults and declarations are not the value's. */
  readonly isQuestion?: boolean
}

export type Params = Record<string, unknown>

/** How an issue is named and worded. */
export interface IssueKind {
  readonly name: string
  message?(params: never): string
}

export interface Keyword<Operand = unknown, Value = unknown> extends IssueKind {
  /** Values of other types pass without being looked at. */
  readonly appliesTo?: TypeSet | undefined
  /** Where the keyword's value holds subschemas: as itself or a list, or as the values of an object. */
  readonly holds?: 'schemas' | 'named-schemas'
  /** A subschema that passes can make this keyword fail, as under `not`. */
  readonly negates?: boolean
  /** It may evaluate its siblings' subschemas a second time. */
  readonly revisits?: boolean
  readonly isAsync?: boolean
  /** Its value may be `{ $data: pointer }`. This is the message, with `%` where the pointer goes. */
  readonly fromData?: string | undefined

  /** Checks the keyword's value and prepares it. `undefined` means that it has no effect. */
  read(value: unknown, reader: Reader): Operand | undefined
  interpret?(operand: Operand, place: Place<Value>, run: Interpreter): boolean
  /** Statements that `return false` on failure. Without them, generated code calls `interpret`. */
  generate?(operand: Operand, subject: Subject, generator: Generator): Code
  /** The keyword in 2020-12's terms. Without this, its value is copied as written. */
  write?(operand: Operand, writer: Writer): JsonObject

  /** The types that a passing value can have. */
  admits?(operand: Operand): TypeSet
  /** The only values that can pass, when there are finitely many. */
  enumerates?(operand: Operand): readonly unknown[] | undefined
  branches?(operand: Operand): readonly Branch[]
  /** The branches that describe one value. Without this, those whose conditions hold. */
  select?(operand: Operand, place: Place, run: Interpreter): readonly Branch[]
  /** Gives the value that the checks see. */
  prepare?(operand: Operand, place: Place<Value>, run: Interpreter): unknown
  /** Gives the value that is handed on, once all checks have passed. */
  convert?(operand: Operand, place: Place<Value>, run: Interpreter): unknown
  /** Rewrites a finding that came of one of its sibling rules failing at a place. */
  reword?(operand: Operand, finding: Finding, place: Place, failed: Rule): Finding
}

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

/** A failure, before it is worded for a client. */
export interface Finding {
  readonly place: Place
  readonly keyword: string
  readonly params: Params
  readonly message: string
  /** The rule that failed, unless the failure is the request's as a whole. */
  readonly rule: Rule | undefined
  /** Where another library says the failing keyword is. */
  readonly schemaPath?: string
  /** The schema's author wrote the message, so no catalogue replaces it. */
  readonly authored?: boolean
  /** The author's message by language tag. */
  readonly translations?: Readonly<Record<string, string>> | undefined
}

/** Keywords that need the caller's context or other values skip `start-up`. While `decoding`, those values may still be text. */
export type Stage = 'start-up' | 'decoding' | 'checking'

export interface Interpreter {
  readonly settings: Settings
  readonly stage: Stage
  readonly context: unknown
  readonly isExplaining: boolean
  /** An earlier rule of the schema being explained has failed. */
  readonly hasFailed: boolean
  /** Grows whenever an answer that is not known yet is taken for a pass. */
  readonly assumptions: number
  /** Applies a subschema whose failures are the client's to mend. */
  check(node: SchemaNode, place: Place): boolean
  /** Applies a subschema for its verdict alone. */
  test(node: SchemaNode, place: Place): boolean
  /** Like `Array.every`, but goes on past a failure while there is room to report more. */
  every<Item>(items: readonly Item[], passes: (item: Item, index: number) => boolean): boolean
  fail(place: Place, params: Params, kind?: IssueKind): false
  report(finding: Omit<Finding, 'rule'>): false
  /** What a subschema would report, without reporting it. */
  rehearse(node: SchemaNode, place: Place): readonly Finding[]
  /** Reports what a rehearsal found. */
  adopt(findings: readonly Finding[]): false
  /** A value that is worked out once for each validation. */
  once<Value>(key: object, make: () => Value): Value
  /** Passes a check that cannot be made at this stage. */
  assume(): true
  /** The outcome of an async check, or `undefined` until it has run. */
  ask<Outcome>(asker: object, question: string, start: () => Promise<Outcome>): { outcome: Outcome } | undefined
}

/** A value in generated code. */
export interface Subject {
  /** A variable. */
  readonly value: Code
  /** What earlier statements have shown the value's type to be. */
  readonly types: TypeSet
  readonly depth: Code
  /** An expression for the value's `Place`. */
  readonly place: Code
}

/** What keywords ask of an object's properties, gathered so that one pass serves them all. */
export interface MemberPlan {
  require(name: string): void
  property(name: string, node: SchemaNode): void
  /** Applies a schema to each property whose name passes a test, which comes in both forms. */
  matching(
    node: SchemaNode,
    matches: (name: string) => boolean,
    test: (key: Code) => Code,
    except?: Iterable<string>,
  ): void
}

export interface Generator {
  readonly settings: Settings
  /** The plan for the object whose keywords are being generated. */
  readonly members: MemberPlan
  /** A name for a value that the code needs at run time. */
  constant(value: unknown): Code
  variable(): Code
  isType(subject: Subject, types: TypeSet): Code
  /** An expression for a property's value, which is `undefined` when it is absent. */
  member(subject: Subject, name: string): Code
  /** Declares a variable for an item or property, and gives it to `use`. */
  child(parent: Subject, key: Code, value: Code, use: (child: Subject) => Code): Code
  /** Statements that `return false` unless the subject passes. */
  check(node: SchemaNode, subject: Subject): Code
  /** An expression for whether the subject passes. */
  test(node: SchemaNode, subject: Subject): Code
}

export interface Writer {
  schema(node: SchemaNode): unknown
  /** Puts a schema among the named definitions, and gives the reference to it. */
  reference(node: SchemaNode): string
}
