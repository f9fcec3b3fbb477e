import type { Writer } from '../../base/graph/keyword.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { hasOwnId, nameOf } from '../../base/graph/names.ts'
import { conjunction, idsOf } from '../../base/graph/node.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { annotations } from '../keywords/any/annotations.ts'
import { allOf } from '../keywords/applicators/all-of.ts'
import { conditional } from '../keywords/applicators/if.ts'
import { ref } from '../keywords/applicators/ref.ts'
import { dependentSchemas } from '../keywords/object/dependent-schemas.ts'
import { schemaOf } from '../keywords/union/discriminator.ts'
import { Union } from '../keywords/union/union.ts'
import type { Bundle } from './bundle.ts'
import { tagsIn } from './names.ts'

/** Where a schema is written. */
export interface Scope {
  /** The schemas that are known to apply to the same value. */
  readonly beside: readonly SchemaNode[]
  /** References lead to changed definitions. Otherwise, what they lead to is written in their place. */
  readonly keepsReferences: boolean
}

export const ROOT: Scope = { beside: [], keepsReferences: false }

const DESCRIPTIVE = ['default', 'readOnly', 'writeOnly', ...annotations.map(({ name }) => name)]

/** Writes a schema, and all that describe the same value, with some change. An `if` and a `not` stay as they are. */
export abstract class Variant {
  readonly bundle: Bundle
  readonly #references = new Map<string, string>()

  constructor(bundle: Bundle) {
    this.bundle = bundle
  }

  /** The name of the changed form of a named schema. */
  protected abstract rename(name: string): string
  /** Whether the change may make any difference to a schema. */
  protected abstract affects(node: SchemaNode): boolean
  /** The keywords that stand for a rule, if the change concerns it. */
  protected abstract rewrite(rule: Rule, scope: Scope): JsonObject | undefined

  /** Changes the keywords of a schema, once they are written. */
  protected finish(written: JsonObject, _node: SchemaNode, _scope: Scope): JsonObject {
    return written
  }

  schema(node: SchemaNode, scope: Scope): unknown {
    if (!this.affects(node)) return this.bundle.schema(node)
    const isShared = node.repeated || (scope.keepsReferences && (node.recursive || hasOwnId(node)))
    return isShared ? { $ref: this.reference(node, scope) } : this.inline(node, scope)
  }

  reference(node: SchemaNode, scope: Scope): string {
    if (!this.affects(node)) return this.bundle.reference(node)
    // A definition serves many places, so of its surroundings it heeds only the discriminators.
    const beside = scope.beside.filter((each) => tagsIn([each]).length > 0)
    const key = `${node.id} ${idsOf(beside)}`
    if (!this.#references.has(key)) {
      this.bundle.define(
        this.rename(nameOf(schemaOf(node)) ?? nameOf(node) ?? 'Schema'),
        () => this.inline(node, { beside, keepsReferences: false }),
        (reference) => this.#references.set(key, reference),
      )
    }
    return this.#references.get(key) as string
  }

  inline(node: SchemaNode, outer: Scope): unknown {
    const scope = { ...outer, beside: [...new Set([...outer.beside, ...conjunction([node])])] }
    const written = this.bundle.inline(node, (rule) => this.rewrite(rule, scope) ?? this.follow(rule, scope))
    return isObject(written) ? unwrap(this.finish(written, node, scope), node) : written
  }

  writer(scope: Scope): Writer {
    return { schema: (node) => this.schema(node, scope), reference: (node) => this.reference(node, scope) }
  }

  /** Takes the change into the subschemas of a rule that describe the same value. */
  protected follow({ keyword, operand }: Rule, scope: Scope): JsonObject | undefined {
    if (keyword === ref) {
      const target = operand as SchemaNode
      const staysApart = scope.keepsReferences || target.repeated
      return staysApart ? { $ref: this.reference(target, scope) } : { allOf: [this.inline(target, scope)] }
    }
    if (keyword === conditional) {
      const { question, yes, no } = operand as Parameters<NonNullable<typeof conditional.write>>[0]
      const outcomes = Object.entries({ then: yes, else: no })
      return {
        if: this.bundle.schema(question),
        ...Object.fromEntries(outcomes.flatMap(([name, node]) => (node ? [[name, this.schema(node, scope)]] : []))),
      }
    }
    if (operand instanceof Union) {
      // A discriminator's mapping finds its branches by reference.
      const keepsReferences = scope.keepsReferences || operand.discriminator !== undefined
      return keyword.write?.(operand, this.writer({ ...scope, keepsReferences }))
    }
    return keyword === allOf || keyword === dependentSchemas ? keyword.write?.(operand, this.writer(scope)) : undefined
  }
}

/** A schema that only referred to another, or extended it, becomes that schema. */
function unwrap(written: JsonObject, { rules }: SchemaNode): JsonObject {
  const { allOf: members, ...others } = written
  if (!Array.isArray(members) || members.length !== 1 || rules.some(({ name }) => name === 'allOf')) return written
  const addsNothing = Object.keys(others).every((key) => DESCRIPTIVE.includes(key))
  return addsNothing && isObject(members[0]) ? { ...members[0], ...others } : written
}
