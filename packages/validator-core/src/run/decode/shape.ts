import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { conjunction, idsOf, operandsOf, typesOf } from '../../base/graph/node.ts'
import { has, type Traits } from '../../base/graph/traits.ts'
import { ANY, ARRAY, type TypeSet } from '../../base/json/type-set.ts'
import type { Key } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { prefixItems } from '../../schema/keywords/array/prefix-items.ts'
import { collectionFormat } from '../../schema/keywords/decoding/collection-format.ts'
import { additionalProperties } from '../../schema/keywords/object/additional-properties.ts'
import { patternProperties } from '../../schema/keywords/object/pattern-properties.ts'
import { properties } from '../../schema/keywords/object/properties.ts'
import { unevaluatedProperties } from '../../schema/keywords/object/unevaluated-properties.ts'
import { Union } from '../../schema/keywords/union/union.ts'
import { itemSchemas, propertySchemas } from './child-schemas.ts'

/** A client can steer which combinations of branches come up, so all shapes are forgotten once there are this many. */
const MOST_SHAPES = 2000

const NO_RULES: readonly Rule[] = []
const UNNAMED_PROPERTY_KEYWORDS: readonly unknown[] = [additionalProperties, patternProperties, unevaluatedProperties]

/** The shapes of one schema. */
export class Shapes {
  /** The nodes at or below which there is something to do. Without it, that is all of them. */
  readonly active: Traits | undefined
  /** How often the shapes have been forgotten. */
  generation = 0
  readonly #kept = new Map<string, Shape>()

  constructor(active?: Traits) {
    this.active = active
  }

  of(roots: readonly SchemaNode[], open: readonly Rule[] = choicesIn(conjunction(roots))): Shape {
    const choices =
      open.length === 0 ? '' : ` ${open.map((rule) => `${rule.node.id}.${rule.node.rules.indexOf(rule)}`)}`
    const key = idsOf(roots) + choices
    return remember(this.#kept, key, () => {
      if (this.#kept.size >= MOST_SHAPES) {
        this.#kept.clear()
        this.generation++
      }
      return new Shape(this, key, roots, open)
    })
  }
}

export interface Property {
  readonly name: string
  readonly shape: Shape
  /** `additionalProperties: false` in one of the schemas would refuse it. */
  readonly isRefused: boolean
}

/** What a shape remembers of others. It lasts one generation, so that it keeps no forgotten shape alive. */
interface Links {
  readonly generation: number
  readonly items: Shape[]
  tried: Map<unknown, Shape> | undefined
  chosen: Map<unknown, Shape> | undefined
  declared: ReadonlyMap<string, Property> | undefined
  unnamed: Property | undefined
}

/**
 * Everything that is known to describe one value: the schemas that its parent applies, what they include
 * through `$ref` and `allOf`, and the branches chosen so far. Decoding works on shapes and not on single
 * schemas, which is how its rules hold through composition.
 */
export class Shape {
  /** Equal for shapes that say the same, even across generations. */
  readonly key: string
  /** The schemas that the value must pass. A branch is more specific than its parent, so it comes first. */
  readonly roots: readonly SchemaNode[]
  /** The roots, and all that they include unconditionally. */
  readonly nodes: readonly SchemaNode[]
  /** The next union or conditional to decide. Unions go first, since a condition may ask about what they decode. */
  readonly choice: Rule | undefined
  /** The types allowed, leaving choices aside. */
  readonly types: TypeSet
  /** The types allowed by any way of making the choices. */
  readonly possibleTypes: TypeSet
  /** Nothing at or below this shape can change a value. */
  readonly isInert: boolean
  /** Some schema applies a subschema to items or properties. */
  readonly descends: boolean
  /** Some schema speaks of properties that it does not name. */
  readonly describesOthers: boolean
  readonly preparations: readonly Rule[]
  readonly tupleLength: number
  /** What `collectionFormat` puts between items. */
  readonly separator: string | undefined
  readonly #shapes: Shapes
  readonly #open: readonly Rule[]
  readonly #hasPatterns: boolean
  #remembered: Links | undefined

  constructor(shapes: Shapes, key: string, roots: readonly SchemaNode[], open: readonly Rule[]) {
    const nodes = roots.length === 1 ? conjunction(roots) : [...new Set(roots.flatMap((root) => conjunction([root])))]
    const rules = rulesOf(nodes)
    this.key = key
    this.roots = roots
    this.nodes = nodes
    this.choice = open.find(isUnion) ?? open[0]
    this.types = rules.reduce(narrowByOwnTypes, ANY)
    this.possibleTypes = roots.reduce((types, root) => types & typesOf(root), ANY)
    this.isInert = !nodes.some((node) => (shapes.active ? has(node, shapes.active) : node.rules.length > 0))
    this.descends = nodes.some(({ descends }) => descends)
    this.describesOthers = this.descends && rules.some(({ keyword }) => UNNAMED_PROPERTY_KEYWORDS.includes(keyword))
    this.preparations = rules.some(prepares) ? rules.filter(prepares) : NO_RULES
    this.tupleLength = this.descends ? Math.max(0, ...operandsOf(nodes, prefixItems).map(({ length }) => length)) : 0
    this.separator = this.types & ARRAY ? operandsOf(nodes, collectionFormat)[0] : undefined
    this.#shapes = shapes
    this.#open = open.length === 0 ? NO_RULES : open
    this.#hasPatterns = this.describesOthers && rules.some(({ keyword }) => keyword === patternProperties)
  }

  /** This shape without its open choices. */
  get base(): Shape {
    return this.choice === undefined ? this : this.trying([])
  }

  /** The base with some branches, to try a value against those alone. */
  trying(branches: readonly SchemaNode[]): Shape {
    return remember(this.#branchLinks('tried'), keyOf(branches), () => this.#extend(branches, []))
  }

  /** The shape once the next choice has fallen on some branches. */
  choosing(branches: readonly SchemaNode[]): Shape {
    return remember(this.#branchLinks('chosen'), keyOf(branches), () =>
      this.#extend(
        branches,
        this.#open.filter((rule) => rule !== this.choice),
      ),
    )
  }

  item(index: number): Shape {
    const position = Math.min(index, this.tupleLength)
    const { items } = this.#links
    items[position] ??= this.#shapes.of(itemSchemas(this.nodes, position))
    return items[position]
  }

  /** The properties that the schemas name. */
  get declared(): ReadonlyMap<string, Property> {
    const links = this.#links
    if (links.declared !== undefined) return links.declared
    const declared = new Map<string, Property>()
    for (const { names } of operandsOf(this.nodes, properties)) {
      for (const name of names) declared.set(name, this.#describe(name))
    }
    links.declared = declared
    return links.declared
  }

  /** Whether there may be something to do at a property that no schema names. */
  get actsOnOthers(): boolean {
    const others = [
      ...operandsOf(this.nodes, additionalProperties),
      ...operandsOf(this.nodes, patternProperties).flat(),
      ...operandsOf(this.nodes, unevaluatedProperties),
    ]
    return others.some(({ node }) => !this.#shapes.of([node]).isInert)
  }

  property(name: string): Property {
    const declared = this.declared.get(name)
    if (declared !== undefined || this.#hasPatterns) return declared ?? this.#describe(name)
    const links = this.#links
    links.unnamed ??= this.#describe(name)
    return { name, shape: links.unnamed.shape, isRefused: links.unnamed.isRefused }
  }

  child(key: Key): Shape {
    return typeof key === 'number' ? this.item(key) : this.property(key).shape
  }

  #describe(name: string): Property {
    const { schemas, isRefused } = propertySchemas(this.nodes, name)
    return { name, shape: this.#shapes.of(schemas), isRefused }
  }

  #extend(branches: readonly SchemaNode[], open: readonly Rule[]): Shape {
    const added = conjunction(branches).filter((node) => !this.nodes.includes(node))
    return this.#shapes.of([...branches, ...this.roots], [...open, ...choicesIn(added)])
  }

  #branchLinks(kind: 'tried' | 'chosen'): Map<unknown, Shape> {
    const links = this.#links
    links[kind] ??= new Map()
    return links[kind]
  }

  get #links(): Links {
    const { generation } = this.#shapes
    if (this.#remembered?.generation !== generation) {
      this.#remembered = {
        generation,
        items: [],
        tried: undefined,
        chosen: undefined,
        declared: undefined,
        unnamed: undefined,
      }
    }
    return this.#remembered
  }
}

function keyOf(branches: readonly SchemaNode[]): unknown {
  return branches.length < 2 ? branches[0] : idsOf(branches)
}

function rulesOf(nodes: readonly SchemaNode[]): readonly Rule[] {
  return nodes.length === 1 ? (nodes[0] as SchemaNode).rules : nodes.flatMap(({ rules }) => rules)
}

function prepares({ keyword }: Rule): boolean {
  return keyword.prepare !== undefined
}

function isUnion({ operand }: Rule): boolean {
  return operand instanceof Union
}

function narrowByOwnTypes(types: TypeSet, { keyword, operand }: Rule): TypeSet {
  return keyword.branches === undefined ? types & (keyword.admits?.(operand) ?? ANY) : types
}

/** The rules whose branches depend on the value. */
function choicesIn(nodes: readonly SchemaNode[]): Rule[] {
  return rulesOf(nodes).filter(({ keyword, operand }) =>
    keyword.branches?.(operand).some(({ conditions }) => conditions.length > 0),
  )
}
