import type { Writer } from '../../base/graph/keyword.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { conjunction } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { addKeywords } from '../export/add-keywords.ts'
import { Union } from '../keywords/union/union.ts'
import { type Bundle, bundle } from './bundle.ts'
import { LoosenedUnion } from './loosened-union.ts'
import { describing, propertyNamesIn, tagsIn } from './names.ts'
import { checksForOpenConditions } from './open-conditions.ts'
import { ROOT, type Scope, Variant } from './variant.ts'

const REQUIRING = ['required', 'dependentRequired', 'patternRequired']
const OF_PROPERTIES = ['properties', 'patternProperties', 'additionalProperties', 'unevaluatedProperties']

export function writePartial(root: SchemaNode, deep: boolean): JsonObject {
  return bundle((target) => new Optional(target, deep).inline(root, ROOT) as JsonObject)
}

function usesAny(root: SchemaNode, keywords: readonly string[]): boolean {
  return describing(root).some(({ rules }) => rules.some(({ keyword }) => keywords.includes(keyword.name)))
}

/** A value that has no default, and is otherwise whole. */
class WithoutDefault extends Variant {
  protected rename(name: string): string {
    return `${name}WithoutDefault`
  }

  protected affects(node: SchemaNode): boolean {
    return usesAny(node, ['default'])
  }

  protected rewrite({ keyword }: Rule): JsonObject | undefined {
    return keyword.name === 'default' ? {} : undefined
  }
}

/** An object whose properties are neither required nor defaulted. */
class Optional extends Variant {
  readonly #deep: boolean
  readonly #properties: Writer

  constructor(target: Bundle, deep: boolean) {
    super(target)
    this.#deep = deep
    const whole = new WithoutDefault(target).writer(ROOT)
    const nested = this.writer({ beside: [], keepsReferences: true })
    const isNested = (node: SchemaNode): boolean => deep && usesAny(node, [...REQUIRING, ...OF_PROPERTIES])
    this.#properties = { ...whole, schema: (node) => (isNested(node) ? nested : whole).schema(node) }
  }

  protected rename(name: string): string {
    return `Partial${name}`
  }

  protected affects(node: SchemaNode): boolean {
    return usesAny(node, ['default', ...REQUIRING, ...OF_PROPERTIES])
  }

  protected rewrite({ keyword, operand, node }: Rule, scope: Scope): JsonObject | undefined {
    const isTag = (name: string): boolean => tagsIn(scope.beside).includes(name)
    if (keyword.name === 'required') {
      const required = outlineOf(node).required.filter(isTag)
      return required.length > 0 ? { required } : {}
    }
    if (keyword.name === 'default' || REQUIRING.includes(keyword.name)) return {}
    if (OF_PROPERTIES.includes(keyword.name)) return keyword.write?.(operand, this.#properties)
    if (!(operand instanceof Union) || operand.discriminator !== undefined) return undefined
    return new LoosenedUnion(operand, this, scope, {
      keeps: () => true,
      staysRequired: isTag,
      loosens: (branch) => usesAny(branch, this.#deep ? [...REQUIRING, ...OF_PROPERTIES] : REQUIRING),
      admitsWholes: true,
    }).write()
  }

  override inline(node: SchemaNode, outer: Scope): unknown {
    const written = super.inline(node, outer)
    const tags = tagsIn([...outer.beside, ...conjunction([node])])
    const change = { keeps: () => true, staysRequired: (name: string) => tags.includes(name) }
    if (isObject(written))
      addKeywords(written, { allOf: checksForOpenConditions(node, outer.beside, change, this.#properties) })
    return written
  }

  /** A name that only `required` spoke of stays known, or `strip` and filtering would remove it. */
  protected override finish(written: JsonObject, node: SchemaNode, { beside }: Scope): JsonObject {
    const { required, mentioned } = outlineOf(node)
    if (required.length + mentioned.length === 0) return written
    const nodes = beside.flatMap(describing)
    const declared = propertyNamesIn(nodes)
    const hasRest = nodes.map(outlineOf).some((each) => each.additionalProperties ?? each.unevaluatedProperties)
    const bare = [...required, ...mentioned].filter((name) => !declared.includes(name))
    if (bare.length === 0 || declared.length === 0 || hasRest) return written
    const own = isObject(written.properties) ? written.properties : {}
    return { ...written, properties: { ...own, ...Object.fromEntries(bare.map((name) => [name, {}])) } }
  }
}
