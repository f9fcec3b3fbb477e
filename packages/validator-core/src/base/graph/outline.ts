import type { Primitive } from '../code/code.ts'
import type { TypeSet } from '../json/type-set.ts'
import type { Pattern } from '../patterns/pattern.ts'
import { remember } from '../support/remember.ts'
import type { Interpreter } from './interpreter.ts'
import type { Condition, Rule, SchemaNode } from './model.ts'
import { possibilities } from './node.ts'
import type { Place } from './place.ts'

/** What one schema says itself of a value's children, branches and default. Decoding needs to know no keyword. */
export interface Outline {
  properties?: ReadonlyMap<string, SchemaNode>
  patternProperties?: readonly PatternProperty[]
  additionalProperties?: SchemaNode
  unevaluatedProperties?: SchemaNode
  prefixItems?: readonly SchemaNode[]
  items?: SchemaNode
  unevaluatedItems?: SchemaNode
  required: readonly string[]
  /** The other names that it speaks of without giving them a schema, as in `dependentRequired`. */
  mentioned: readonly string[]
  /** Those of its `properties` that `pick` or `omit` took out. */
  omitted: readonly string[]
  choices: readonly Choice[]
  default?: { readonly value: unknown }
  /** What `collectionFormat` puts between items. */
  separator?: string
}

export interface PatternProperty {
  readonly pattern: Pattern
  readonly node: SchemaNode
}

/** Subschemas of which the value decides which apply. */
export type Choice = Conditional | Alternatives

/** An `if`, or one entry of `dependentSchemas`. */
export interface Conditional {
  readonly kind: 'conditional'
  readonly condition: Condition
  readonly yes: SchemaNode | undefined
  readonly no: SchemaNode | undefined
}

/** An `anyOf` or a `oneOf`. */
export interface Alternatives {
  readonly kind: 'union'
  readonly nodes: readonly SchemaNode[]
  /** Exactly one branch must match. */
  readonly isExclusive: boolean
  readonly tag: Tag | undefined
  ofType(type: TypeSet): readonly SchemaNode[]
  /** The only branches that a value can match. */
  candidates(value: unknown): readonly SchemaNode[]
  /** Of branches that all fail, the one that the client most likely meant. */
  meant(sent: unknown, attempts: readonly Attempt[], run: Interpreter): SchemaNode | undefined
  /** The branches that a value passes. If there are none, the one that was meant, or else all. */
  describing(place: Place, run: Interpreter): readonly SchemaNode[]
}

/** A branch that fails, tried on the value as it would see it. */
export interface Attempt {
  readonly node: SchemaNode
  readonly place: Place
}

/** A property whose value tells which branches of a union an object can match. */
export interface Tag {
  readonly property: string
  readonly byValue: ReadonlyMap<Primitive, readonly SchemaNode[]>
  /** The branches that allow any value. */
  readonly open: readonly SchemaNode[]
  /** The branches that allow the property to be absent. */
  readonly optional: readonly SchemaNode[]
}

const NONE: readonly never[] = []

export function outlineOf(node: SchemaNode): Outline {
  if (node.outline !== undefined) return node.outline
  // With all members there from the start, all outlines have one layout in V8.
  const outline: Outline = {
    properties: undefined,
    patternProperties: undefined,
    additionalProperties: undefined,
    unevaluatedProperties: undefined,
    prefixItems: undefined,
    items: undefined,
    unevaluatedItems: undefined,
    required: NONE,
    mentioned: NONE,
    omitted: NONE,
    choices: NONE,
    default: undefined,
    separator: undefined,
  }
  for (let index = 0; index < node.rules.length; index++) {
    const { keyword, operand } = node.rules[index] as Rule
    keyword.outline?.(operand, outline)
  }
  node.outline = outline
  return outline
}

export function branchesIn(choice: Choice): readonly SchemaNode[] {
  return choice.kind === 'union' ? choice.nodes : [choice.yes, choice.no].filter((node) => node !== undefined)
}

/** Whether a schema names a property in `properties`, or matches it in `patternProperties`. */
export function declares({ properties, patternProperties }: Outline, name: string): boolean {
  return properties?.has(name) || (patternProperties?.some(({ pattern }) => pattern.test(name)) ?? false)
}

const possibleOutlines = new WeakMap<SchemaNode, Outline[]>()

/** A test for whether a schema declares a name, itself or in any subschema that may apply along with it. */
export function mayDeclare(node: SchemaNode): (name: string) => boolean {
  const outlines = remember(possibleOutlines, node, () => possibilities([node]).map(outlineOf))
  return (name) => outlines.some((outline) => declares(outline, name))
}
