import type { Code } from '../code/code.ts'
import type { TypeSet } from '../json/type-set.ts'
import type { Settings } from '../options/settings.ts'
import type { SchemaNode } from './model.ts'

/** A value in generated code. */
export interface Subject {
  /** A variable. */
  readonly value: Code
  /** What earlier statements have shown the value's type to be. */
  readonly types: TypeSet
  readonly depth: Code
  /** An expression for the value's `Place`. */
  readonly place: Code
  /** The container, if it is in a variable of the same function. */
  readonly parent?: Subject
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
  /** An expression for a new `Interpreter`, for a rare case of a keyword that otherwise needs none. */
  freshRun(): Code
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
