// The resolved graph: what reading makes of a schema, and all that later stages know of it.

import type { Primitive } from '../code/code.ts'
import type { TypeSet } from '../json/type-set.ts'
import type { JsonObject } from '../json/values.ts'
import type { Settings } from '../options/settings.ts'
import type { Keyword } from './keyword.ts'
import type { Outline } from './outline.ts'
import type { Traits } from './traits.ts'

/** One schema, with its references resolved and its dialect read away. */
export interface SchemaNode {
  /** No two nodes share one, even in different graphs. */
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
  /** One value can reach it in very many ways, as through definitions that each include the next two. */
  repeated: boolean
  /** At most how many nodes a check of one value applies, if those with the marks above count as one. */
  weight: number
  /** What its keywords do. Once the node is analysed, that includes those of all the nodes that it leads to. */
  traits: Traits
  /** The most containers that a walk from here can enter: infinite under recursion, and -1 until it is analysed. */
  height: number
  /** Caches `typesOf`. */
  types: TypeSet | undefined
  /** Caches `outlineOf`. */
  outline: Outline | undefined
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
  // These two are kept once an issue has needed them.
  message: string | undefined
  schemaPath: string | undefined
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
