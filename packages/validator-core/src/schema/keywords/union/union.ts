import type { Primitive } from '../../../base/code/code.ts'
import type { Interpreter } from '../../../base/graph/interpreter.ts'
import type { Branch, SchemaNode } from '../../../base/graph/model.ts'
import { typesOf, valuesOf } from '../../../base/graph/node.ts'
import type { Alternatives, Attempt, Tag } from '../../../base/graph/outline.ts'
import type { Place } from '../../../base/graph/place.ts'
import { OBJECT, type TypeName, type TypeSet, typeNames, typeOf } from '../../../base/json/type-set.ts'
import { type JsonObject, member } from '../../../base/json/values.ts'
import { remember } from '../../../base/support/remember.ts'
import { meantBranch } from './meant-branch.ts'
import { findTag } from './tag.ts'

/** The operand of `anyOf` and `oneOf`. It rules out the branches that a value's type or tag cannot match. */
export class Union implements Alternatives {
  readonly kind = 'union'
  readonly nodes: readonly SchemaNode[]
  /** Exactly one branch must match. */
  readonly isExclusive: boolean
  /** The tag that `discriminator` names, which decides alone. It is set once the graph is read. */
  discriminator: Tag | undefined
  #foundTag: Tag | undefined | 'unsought' = 'unsought'
  #typeNames: readonly TypeName[] | undefined
  #listsAll: boolean | undefined
  #listed: readonly unknown[] | undefined
  readonly #byType = new Map<TypeSet, readonly SchemaNode[]>()

  constructor(nodes: readonly SchemaNode[], isExclusive: boolean) {
    this.nodes = nodes
    this.isExclusive = isExclusive
  }

  get tag(): Tag | undefined {
    if (this.discriminator !== undefined) return this.discriminator
    if (this.#foundTag === 'unsought') this.#foundTag = findTag(this.ofType(OBJECT))
    return this.#foundTag
  }

  get branches(): Branch[] {
    const { discriminator } = this
    return this.nodes.map((node) => {
      if (discriminator === undefined) return { node, conditions: [{ schema: node, passes: true }] }
      return { node, conditions: [{ property: discriminator.property, among: this.tagsOf(node), otherwise: node }] }
    })
  }

  /** The values of the tag that lead to a branch. */
  tagsOf(node: SchemaNode): Primitive[] {
    return [...(this.tag?.byValue ?? [])].filter(([, nodes]) => nodes.includes(node)).map(([value]) => value)
  }

  ofType(type: TypeSet): readonly SchemaNode[] {
    return remember(this.#byType, type, () => this.nodes.filter((node) => typesOf(node) & type))
  }

  get typeNames(): readonly TypeName[] {
    this.#typeNames ??= typeNames(this.nodes.reduce((types, node) => types | typesOf(node), 0))
    return this.#typeNames
  }

  /** All the values that the branches list, if for a value of this type the union is an enumeration in all but name. */
  listedFor(type: TypeSet): readonly unknown[] | undefined {
    const rivals = this.ofType(type)
    this.#listsAll ??= this.nodes.every(valuesOf)
    if (!this.#listsAll && !(rivals.length > 1 && rivals.every(valuesOf))) return undefined
    this.#listed ??= [...new Set(this.nodes.flatMap((node) => valuesOf(node) ?? []))]
    return this.#listed
  }

  /** The only branches that a value can match. */
  candidates(value: unknown): readonly SchemaNode[] {
    const type = typeOf(value)
    const tag = type === OBJECT ? this.tag : undefined
    if (tag === undefined) return this.ofType(type)
    const sent = member(value as JsonObject, tag.property)
    return sent === undefined ? tag.optional : (tag.byValue.get(sent as Primitive) ?? tag.open)
  }

  meant(sent: unknown, attempts: readonly Attempt[], run: Interpreter): SchemaNode | undefined {
    return meantBranch(this.tag, sent, attempts, run)
  }

  /** When no branch passes, the value is described by the one that was meant, so its keys do not all seem unknown. */
  describing(place: Place, run: Interpreter): readonly SchemaNode[] {
    const candidates = this.candidates(place.value)
    if (candidates.length === 1) return candidates
    const passing = candidates.filter((node) => run.test(node, place))
    if (passing.length > 0) return passing
    const attempts = candidates.map((node) => ({ node, place }))
    const meant = this.meant(place.value, attempts, run)
    return meant === undefined ? this.nodes : [meant]
  }
}
