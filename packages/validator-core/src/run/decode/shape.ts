import { itemSchemas, propertySchemas } from '../../base/graph/child-schemas.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { conjunction, idsOf, typesOf } from '../../base/graph/node.ts'
import { type Choice, outlineOf } from '../../base/graph/outline.ts'
import { CONVERTS, HAS_CHOICE, has, PREPARES, type Traits } from '../../base/graph/traits.ts'
import { isIndex } from '../../base/json/pointer.ts'
import { ANY, type TypeSet } from '../../base/json/type-set.ts'
import type { Key } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { unusedName } from '../../base/support/unused-name.ts'
import { AS_SENT, type Policy } from './policy.ts'
import { bearsOnDecoding, leavesAlone } from './relevance.ts'

/** A client can steer which combinations of branches come up, so all shapes are forgotten once there are this many. */
const MOST_COMBINATIONS = 2000

const NONE: readonly never[] = []

/** A choice, and a text that tells it from all others. */
interface OpenChoice {
  readonly choice: Choice
  readonly key: string
}

/** The shapes of one schema under one policy. */
export class Shapes {
  readonly policy: Policy
  /** Whether a choice is worth making, beside the schemas that apply in any case. */
  readonly matters: typeof bearsOnDecoding
  /** How often the shapes have been forgotten. */
  generation = 0
  readonly #kept = new Map<string, Shape>()
  #combinations = 0

  constructor(policy: Policy = AS_SENT, matters: typeof bearsOnDecoding = bearsOnDecoding) {
    this.matters = matters
    this.policy = policy
  }

  /** The shape of some schemas, with all their choices still to make. */
  of(roots: readonly SchemaNode[]): Shape {
    return this.#keep(idsOf(roots), roots, undefined)
  }

  /** The shape of some schemas, with only the given choices still to make. */
  with(roots: readonly SchemaNode[], open: readonly OpenChoice[]): Shape {
    return this.#keep(`${idsOf(roots)} ${open.map(({ key }) => key)}`, roots, open)
  }

  #keep(key: string, roots: readonly SchemaNode[], open: readonly OpenChoice[] | undefined): Shape {
    const known = this.#kept.get(key)
    if (known !== undefined) return known
    if (roots.length > 1 && ++this.#combinations > MOST_COMBINATIONS) {
      this.#kept.clear()
      this.#combinations = 0
      this.generation++
    }
    const shape = new Shape(this, key, roots, open)
    this.#kept.set(key, shape)
    return shape
  }
}

export interface Property {
  readonly name: string
  readonly shape: Shape
  /** It is removed, since `additionalProperties: false` in one of the schemas would refuse it. */
  readonly isStripped: boolean
  /** It has to be sent: it is required, and has no default. */
  readonly isRequired: boolean
  /** Fastify gives `''` for such a param when it was left out. A wildcard, named `*` or by a number, may really be empty. */
  readonly isOptionalParam: boolean
  /** Decoding may change it, remove it or fill it in. */
  readonly needsWork: boolean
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
  readonly traits: Traits
  /** The next choice to make. Unions go first, since a condition may ask about what they decode. */
  readonly choice: Choice | undefined
  /** The types allowed, leaving choices aside. */
  readonly types: TypeSet = ANY
  /** The types allowed by any way of making the choices. */
  readonly possibleTypes: TypeSet = ANY
  /** The policy leaves every value of this shape as it is. */
  readonly isInert: boolean
  /** Some schema applies a subschema to items or properties. */
  readonly descends: boolean = false
  /** The rules that change the value itself: before the verdict, or after it if the policy converts. */
  readonly rewrites: readonly Rule[] = NONE
  readonly tupleLength: number = 0
  /** What `collectionFormat` puts between items. */
  readonly separator: string | undefined
  readonly #shapes: Shapes
  readonly #open: readonly OpenChoice[]
  #remembered: Links | undefined

  constructor(shapes: Shapes, key: string, roots: readonly SchemaNode[], open: readonly OpenChoice[] | undefined) {
    const { policy } = shapes
    const nodes = roots.length === 1 ? conjunction(roots) : [...new Set(roots.flatMap(includedBy))]
    this.key = key
    this.roots = roots
    this.nodes = nodes
    this.traits = 0
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as SchemaNode
      const { prefixItems, separator } = outlineOf(node)
      const rewrites = has(node, PREPARES | CONVERTS) ? rewritesOf(node, policy) : NONE
      this.traits |= node.traits
      this.types = node.assertions.reduce(narrowByOwnTypes, this.types)
      this.descends ||= node.descends
      this.tupleLength = Math.max(this.tupleLength, prefixItems?.length ?? 0)
      this.separator ??= separator
      if (rewrites.length > 0) this.rewrites = this.rewrites.concat(rewrites)
    }
    this.possibleTypes = roots.reduce((types, root) => types & typesOf(root), ANY)
    this.#shapes = shapes
    this.#open = open ?? (this.traits & HAS_CHOICE ? this.#choicesIn(nodes, nodes) : NONE)
    this.choice = (this.#open.find(({ choice }) => choice.kind === 'union') ?? this.#open[0])?.choice
    this.isInert = this.choice === undefined && leavesAlone(nodes, policy)
  }

  /** All choices that are still to make. */
  get choices(): Choice[] {
    return this.#open.map(({ choice }) => choice)
  }

  /** This shape without its open choices. */
  get base(): Shape {
    return this.choice === undefined ? this : this.trying(NONE)
  }

  /** The base with some branches, to try a value against those alone. */
  trying(branches: readonly SchemaNode[]): Shape {
    const links = this.#links
    links.tried ??= new Map()
    return remember(links.tried, keyOf(branches), () => this.#extend(branches, NONE))
  }

  /** The shape once the next choice has fallen on some branches. */
  choosing(branches: readonly SchemaNode[]): Shape {
    const links = this.#links
    links.chosen ??= new Map()
    return remember(links.chosen, keyOf(branches), () =>
      this.#extend(
        branches,
        this.#open.filter(({ choice }) => choice !== this.choice),
      ),
    )
  }

  /** The shape of other schemas under the same policy. */
  sibling(roots: readonly SchemaNode[]): Shape {
    return this.#shapes.of(roots)
  }

  item(index: number): Shape {
    const position = Math.min(index, this.tupleLength)
    const { items } = this.#links
    items[position] ??= this.#shapes.of(itemSchemas(this.nodes, position))
    return items[position]
  }

  /** The properties that the schemas name under `properties`. */
  get declared(): ReadonlyMap<string, Property> {
    const links = this.#links
    if (links.declared !== undefined) return links.declared
    const required = new Set(this.nodes.flatMap((node) => outlineOf(node).required))
    const declared = new Map<string, Property>()
    for (const node of this.nodes) {
      outlineOf(node).properties?.forEach((_, name) => {
        declared.set(name, this.#describe(name, required.has(name) ? 'required' : 'optional'))
      })
    }
    links.declared = declared
    return declared
  }

  /** What becomes of any property that is not declared, unless that depends on its name, as with patterns. */
  get unnamed(): Property | undefined {
    const links = this.#links
    if (links.unnamed === undefined && !this.nodes.some((node) => outlineOf(node).patternProperties)) {
      links.unnamed = this.#describe(
        unusedName('', (name) => this.declared.has(name)),
        'undeclared',
      )
    }
    return links.unnamed
  }

  property(name: string): Omit<Property, 'name'> {
    return this.declared.get(name) ?? this.unnamed ?? this.#describe(name, 'undeclared')
  }

  child(key: Key): Shape {
    return typeof key === 'number' ? this.item(key) : this.property(key).shape
  }

  #describe(name: string, listing: 'required' | 'optional' | 'undeclared'): Property {
    const { policy } = this.#shapes
    const { schemas, isRefused } = propertySchemas(this.nodes, name)
    const shape = this.#shapes.of(schemas)
    const isStripped = isRefused && policy.unknownKeys === 'strip'
    const hasDefault = policy.defaults && shape.nodes.some((node) => outlineOf(node).default !== undefined)
    const isRequired = listing === 'required' && !hasDefault
    const isOptionalParam =
      policy.text === 'path' && listing !== 'undeclared' && !isRequired && name !== '*' && !isIndex(name)
    const needsWork = !shape.isInert || isStripped || hasDefault || isOptionalParam
    return { name, shape, isStripped, isRequired, isOptionalParam, needsWork }
  }

  #extend(branches: readonly SchemaNode[], open: readonly OpenChoice[]): Shape {
    const added = conjunction(branches).filter((node) => !this.nodes.includes(node))
    const choices = [...open, ...this.#choicesIn(added, [...added, ...this.nodes])]
    return this.#shapes.with([...branches, ...this.roots], choices)
  }

  #choicesIn(owners: readonly SchemaNode[], beside: readonly SchemaNode[]): OpenChoice[] {
    return owners.flatMap((node) =>
      outlineOf(node)
        .choices.map((choice, index) => ({ choice, key: `${node.id}.${index}` }))
        .filter(({ choice }) => this.#shapes.matters(choice, beside, this.#shapes.policy)),
    )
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

/** A fact about a shape that is worked out once. It must hold no other shape, which it would keep from being forgotten. */
export function perShape<Fact>(find: (shape: Shape) => Fact): (shape: Shape) => Fact {
  const known = new WeakMap<Shape, Fact>()
  return (shape) => {
    const fact = known.get(shape)
    if (fact !== undefined || known.has(shape)) return fact as Fact
    return known.set(shape, find(shape)).get(shape) as Fact
  }
}

const conjunctions = new WeakMap<SchemaNode, readonly SchemaNode[]>()

/** Remembered, as finding them goes over all of a union's branches, and each branch makes a shape with that union. */
function includedBy(root: SchemaNode): readonly SchemaNode[] {
  return remember(conjunctions, root, () => conjunction([root]))
}

function keyOf(branches: readonly SchemaNode[]): unknown {
  return branches.length < 2 ? branches[0] : idsOf(branches)
}

function rewritesOf({ rules }: SchemaNode, { converts }: Policy): Rule[] {
  return rules.filter(({ keyword }) => (converts ? keyword.convert : keyword.prepare) !== undefined)
}

function narrowByOwnTypes(types: TypeSet, { keyword, operand }: Rule): TypeSet {
  return keyword.branches === undefined ? types & (keyword.admits?.(operand) ?? ANY) : types
}
