import type { Rule, SchemaNode } from '../graph/model.ts'
import { conjunction, operandOf, operandsOf, typesOf } from '../graph/node.ts'
import { ANY, NULL, type TypeSet } from '../json/type-set.ts'
import { items } from '../keywords/array/items.ts'
import { prefixItems } from '../keywords/array/prefix-items.ts'
import { unevaluatedItems } from '../keywords/array/unevaluated-items.ts'
import { collectionFormat } from '../keywords/decoding/collection-format.ts'
import { additionalProperties } from '../keywords/object/additional-properties.ts'
import { patternProperties } from '../keywords/object/pattern-properties.ts'
import { properties } from '../keywords/object/properties.ts'
import { unevaluatedProperties } from '../keywords/object/unevaluated-properties.ts'

/** A client can steer which combinations of branches come up, so only this many are kept. */
const MOST_SHAPES = 2000

/** The shapes of one schema. A shape refers only to others that are kept, so the limit bounds them all. */
export class Shapes {
  readonly #kept = new Map<string, Shape>()
  /** The nodes at or below which there is something to do. Without it, that is all of them. */
  readonly active: ReadonlySet<SchemaNode> | undefined

  constructor(active?: ReadonlySet<SchemaNode>) {
    this.active = active
  }

  of(roots: readonly SchemaNode[], nodes: readonly SchemaNode[] = conjunction(roots), decided = 0): Shape {
    let key = `${decided}`
    for (const { id } of roots) key += ` ${id}`
    const known = this.#kept.get(key)
    if (known !== undefined) return known
    const shape = new Shape(this, roots, nodes, decided, this.#kept.size < MOST_SHAPES)
    if (shape.isKept) this.#kept.set(key, shape)
    return shape
  }
}

export interface Property {
  readonly name: string
  readonly shape: Shape
  /** `additionalProperties: false` in one of the schemas would refuse it. */
  readonly isRefused: boolean
}

/**
 * Everything that is known to describe one value: the schemas that its parent applies, what they include
 * through `$ref` and `allOf`, and the branches chosen so far. Decoding works on shapes and not on single
 * schemas, which is how its rules hold through composition.
 */
export class Shape {
  /** The schemas that the value must pass. */
  readonly roots: readonly SchemaNode[]
  /** The roots, and all that they include unconditionally. */
  readonly nodes: readonly SchemaNode[]
  /** The next union or conditional whose branch depends on the value. */
  readonly choice: Rule | undefined
  /** The types allowed, leaving choices aside. */
  readonly types: TypeSet
  readonly isKept: boolean
  /** Nothing at or below this shape can change a value. */
  readonly isInert: boolean
  readonly preparations: readonly Rule[]
  /** Caches `defaultOf`. */
  fallback: { readonly value: unknown } | undefined
  readonly #shapes: Shapes
  readonly #decided: number
  readonly #choices: number
  #links: Map<unknown, Shape> | undefined
  #declared: ReadonlyMap<string, Property> | undefined
  #tupleLength: number | undefined

  constructor(
    shapes: Shapes,
    roots: readonly SchemaNode[],
    nodes: readonly SchemaNode[],
    decided: number,
    isKept: boolean,
  ) {
    const choices: Rule[] = []
    const preparations: Rule[] = []
    let types = ANY
    for (const { rules } of nodes) {
      for (const rule of rules) {
        const { keyword, operand } = rule
        if (keyword.prepare !== undefined) preparations.push(rule)
        if (keyword.branches === undefined) types &= keyword.admits?.(operand) ?? ANY
        else if (keyword.branches(operand).some(({ conditions }) => conditions.length > 0)) choices.push(rule)
      }
    }
    const { active } = shapes
    this.roots = roots
    this.nodes = nodes
    this.choice = choices[decided]
    this.types = types
    this.isKept = isKept
    this.isInert =
      active === undefined ? nodes.every(({ rules }) => rules.length === 0) : !nodes.some((node) => active.has(node))
    this.preparations = preparations
    this.#shapes = shapes
    this.#decided = decided
    this.#choices = choices.length
  }

  /** The types allowed by any way of making the choices. */
  get possibleTypes(): TypeSet {
    return this.roots.reduce((types, root) => types & typesOf(root), ANY)
  }

  get allowsNull(): boolean {
    return (this.possibleTypes & NULL) !== 0
  }

  /** What `collectionFormat` puts between items. */
  get separator(): string | undefined {
    return operandsOf(this.nodes, collectionFormat)[0]
  }

  /** This shape without its open choices. */
  get base(): Shape {
    return this.choice === undefined ? this : this.#link('base', () => this.#extend([], this.#choices))
  }

  /** The base with one branch, to try a value against that branch alone. */
  trying(branch: SchemaNode): Shape {
    return this.#link(branch, () => this.#extend([branch], this.#choices))
  }

  /** The shape once the next choice has fallen on some branches. */
  choosing(branches: readonly SchemaNode[]): Shape {
    const make = (): Shape => this.#extend(branches, this.#decided + 1)
    return branches.length > 1 ? make() : this.#link(-2 - (branches[0]?.id ?? -1), make)
  }

  get tupleLength(): number {
    this.#tupleLength ??= Math.max(0, ...operandsOf(this.nodes, prefixItems).map(({ length }) => length))
    return this.#tupleLength
  }

  item(index: number): Shape {
    const position = Math.min(index, this.tupleLength)
    return this.#link(position, () => {
      const nodes = this.nodes.flatMap(
        (node) => operandOf(node, prefixItems)?.[position] ?? operandOf(node, items)?.node ?? [],
      )
      return this.#shapes.of(
        nodes.length > 0 ? nodes : operandsOf(this.nodes, unevaluatedItems).map(({ node }) => node),
      )
    })
  }

  /** The properties that the schemas name. */
  get declared(): ReadonlyMap<string, Property> {
    if (this.#declared !== undefined) return this.#declared
    const declared = new Map<string, Property>()
    for (const { names } of operandsOf(this.nodes, properties)) {
      for (const name of names) if (!declared.has(name)) declared.set(name, this.#describe(name))
    }
    if (!this.isKept || [...declared.values()].every(({ shape }) => shape.isKept)) this.#declared = declared
    return declared
  }

  /** Whether any schema speaks of properties that it does not name. */
  get describesOthers(): boolean {
    const general: readonly unknown[] = [additionalProperties, patternProperties, unevaluatedProperties]
    return this.nodes.some(({ rules }) => rules.some(({ keyword }) => general.includes(keyword)))
  }

  property(name: string): Property {
    return this.declared.get(name) ?? this.#describe(name)
  }

  #describe(name: string): Property {
    const nodes: SchemaNode[] = []
    let isRefused = false
    for (const node of this.nodes) {
      const before = nodes.length
      const named = operandOf(node, properties)?.byName.get(name)
      if (named !== undefined) nodes.push(named)
      for (const entry of operandOf(node, patternProperties) ?? []) if (entry.pattern.test(name)) nodes.push(entry.node)
      const additional = nodes.length === before ? operandOf(node, additionalProperties)?.node : undefined
      if (additional !== undefined) nodes.push(additional)
      isRefused ||= additional?.source === false
    }
    if (nodes.length === 0) for (const { node } of operandsOf(this.nodes, unevaluatedProperties)) nodes.push(node)
    return { name, shape: this.#shapes.of(nodes), isRefused }
  }

  #extend(branches: readonly SchemaNode[], decided: number): Shape {
    // The known nodes stay in front, so the choices made so far stay the first ones.
    return this.#shapes.of([...this.roots, ...branches], conjunction([...this.nodes, ...branches]), decided)
  }

  #link(key: unknown, make: () => Shape): Shape {
    const known = this.#links?.get(key)
    if (known !== undefined) return known
    const shape = make()
    this.#links ??= new Map()
    if (shape.isKept) this.#links.set(key, shape)
    return shape
  }
}
