// Once `tel` and `fax` are optional in `oneOf: [{ tel }, { fax }]`, `{}` matches both branches, and `{ tel: 5 }` passes as
// a fax. So the union becomes an `anyOf`, with guards for what the requirements used to rule out.

import type { SchemaNode } from '../../base/graph/model.ts'
import { conjunction, idsOf, typesOf } from '../../base/graph/node.ts'
import { declares, outlineOf } from '../../base/graph/outline.ts'
import { ANY, OBJECT } from '../../base/json/type-set.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { addKeywords } from '../export/add-keywords.ts'
import { writeGuard } from '../keywords/applicators/guard.ts'
import type { Union } from '../keywords/union/union.ts'
import { absent, type Fields, isEmpty, join, nameSchemas, split, without } from './fields.ts'
import { describing, isClosed, propertyNamesIn, requiredNamesOf } from './names.ts'
import type { Scope, Variant } from './variant.ts'

/** What a change does to the branches of a union. */
export interface Loosening {
  /** Whether a name may still be sent. */
  keeps(name: string): boolean
  staysRequired(name: string): boolean
  /** Whether a branch may have lost a requirement. */
  loosens(branch: SchemaNode): boolean
  /** A value that passes a branch of the source has to pass still. */
  readonly admitsWholes: boolean
}

export class LoosenedUnion {
  readonly #union: Union
  readonly #variant: Variant
  readonly #scope: Scope
  readonly #change: Loosening
  readonly #branches: readonly SchemaNode[]
  /** What each branch declares, and the schemas beside the union do not. */
  readonly #fields: ReadonlyMap<SchemaNode, Fields>
  /** The property whose value names one branch, if there is one and it may still be sent. */
  readonly #tag: string | undefined
  readonly #references = new Map<string, string>()

  constructor(union: Union, variant: Variant, scope: Scope, change: Loosening) {
    this.#union = union
    this.#variant = variant
    this.#scope = scope
    this.#change = change
    this.#branches = union.ofType(OBJECT)
    this.#fields = new Map(this.#branches.map((branch) => [branch, this.#fieldsOf(branch)]))
    const { tag } = union
    const decides = tag?.open.length === 0 && [...tag.byValue.values()].every(({ length }) => length === 1)
    this.#tag = decides && change.keeps(tag.property) ? tag.property : undefined
  }

  write(): JsonObject {
    const branches = this.#union.nodes.map((branch) => {
      const written = this.#variant.schema(branch, this.#scope)
      const check = this.#checkToChoose(branch)
      if (check === undefined) return written
      const guarded = isObject(written) && written.$ref === undefined ? written : { allOf: [written] }
      addKeywords(guarded, writeGuard(check))
      return guarded
    })
    if (!this.#union.isExclusive) return { anyOf: branches }
    if (this.#branches.length < 2 || this.#branches.every((each) => this.#isToldApart(each))) return { oneOf: branches }
    const rivals = this.#rivals()
    if (rivals.length < 2) return { anyOf: branches }
    const { bundle } = this.#variant
    const isNoWhole = this.#change.admitsWholes && {
      not: { oneOf: this.#union.nodes.map((each) => bundle.schema(each)) },
    }
    const atMostOne = { if: { anyOf: rivals, ...isNoWhole }, then: { oneOf: this.#rivals() } }
    return { anyOf: branches, allOf: [writeGuard(atMostOne)] }
  }

  /** What a value must show to be taken for a branch, if that would let other branches' fields by unchecked. */
  #checkToChoose(branch: SchemaNode): JsonObject | undefined {
    const own = this.#fields.get(branch)
    if (own === undefined || !this.#change.loosens(branch) || this.#isToldApart(branch)) return undefined
    const foreign = without(join([...this.#fields.values()]), own)
    if (isEmpty(foreign) || conjunction([branch]).some(isClosed)) return undefined
    const tag = this.#tag
    const isTagged = tag !== undefined && requiredNamesOf(branch).includes(tag)
    const telling = this.#tellingFields(branch)
    const isNeutral = this.#shared('NeutralName', () => ({ not: { anyOf: nameSchemas(this.#allTellingFields()) } }))
    const plainCases = [
      { propertyNames: { anyOf: [...nameSchemas(telling), isNeutral] } },
      ...(tag === undefined ? [] : [{ required: [tag] }]),
      ...(this.#change.admitsWholes && !isTagged ? [this.#variant.bundle.schema(branch)] : []),
    ]
    if (isEmpty(telling)) return { anyOf: plainCases }
    const mixture = this.#shared('SomeAlternatives', () => this.#mixture())
    return { if: { anyOf: plainCases }, else: { not: absent(telling), allOf: [mixture] } }
  }

  /** A value may have fields of several branches, if for each field it passes a branch that declares it. */
  #mixture(): JsonObject {
    const groups = new Map<string, { owners: SchemaNode[]; fields: Fields[] }>()
    for (const field of split(this.#allTellingFields())) {
      const owners = this.#branches.filter((branch) => isEmpty(without(field, this.#fields.get(branch) as Fields)))
      remember(groups, idsOf(owners), () => ({ owners, fields: [] })).fields.push(field)
    }
    const passes = (branch: SchemaNode): JsonObject => ({ $ref: this.#variant.reference(branch, this.#scope) })
    return {
      allOf: [...groups.values()].map(({ owners, fields }) => ({
        if: absent(join(fields)),
        else: { anyOf: owners.map(passes) },
      })),
    }
  }

  /** What the guards of all branches ask is written once. */
  #shared(name: string, write: () => JsonObject): JsonObject {
    if (!this.#references.has(name))
      this.#variant.bundle.define(name, write, (reference) => this.#references.set(name, reference))
    return { $ref: this.#references.get(name) }
  }

  /** A value that passes two of these has what sets each of two branches apart, which `oneOf` forbids. */
  #rivals(): JsonObject[] {
    const allowed = this.#scope.beside.reduce((types, node) => types & typesOf(node), ANY & ~OBJECT)
    const { nodes } = this.#union
    return nodes.flatMap((branch): JsonObject[] => {
      const required = this.#tag === undefined ? this.#requiredOnlyBy(branch).filter(this.#change.keeps) : []
      const overlaps = nodes.some((other) => other !== branch && typesOf(other) & typesOf(branch) & allowed)
      if (required.length === 0 && !overlaps) return []
      const claim = required.length > 0 ? { required } : { not: { type: 'object' } }
      return [{ ...claim, allOf: [this.#variant.schema(branch, { ...this.#scope, keepsReferences: true })] }]
    })
  }

  #isToldApart(branch: SchemaNode): boolean {
    const tags = requiredNamesOf(branch).filter((name) => name === this.#tag)
    return [...tags, ...this.#requiredOnlyBy(branch)].some(this.#change.staysRequired)
  }

  #requiredOnlyBy(branch: SchemaNode): string[] {
    if (!this.#branches.includes(branch)) return []
    const others = new Set(this.#branches.flatMap((other) => (other === branch ? [] : requiredNamesOf(other))))
    return [...new Set(requiredNamesOf(branch))].filter((name) => !others.has(name))
  }

  /** The fields of a branch that some other does not have. */
  #tellingFields(branch: SchemaNode): Fields {
    const own = this.#fields.get(branch) as Fields
    return join([...this.#fields.values()].map((other) => without(own, other)))
  }

  #allTellingFields(): Fields {
    return join(this.#branches.map((branch) => this.#tellingFields(branch)))
  }

  #fieldsOf(branch: SchemaNode): Fields {
    const nodes = describing(branch)
    const isOwn = (name: string): boolean =>
      this.#change.keeps(name) && !this.#scope.beside.some((node) => declares(outlineOf(node), name))
    const patterns = nodes.flatMap((node) => outlineOf(node).patternProperties ?? [])
    return { names: propertyNamesIn(nodes).filter(isOwn), patterns: patterns.map(({ pattern }) => pattern.source) }
  }
}
