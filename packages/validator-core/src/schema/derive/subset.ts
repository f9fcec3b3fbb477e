import { SchemaError } from '../../base/errors/schema-error.ts'
import { unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { branchesOf, conjunction, possibilities, typesOf } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { has, MAY_TAKE_FILE } from '../../base/graph/traits.ts'
import { quote } from '../../base/json/quote.ts'
import { OBJECT } from '../../base/json/type-set.ts'
import { isObject, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { addKeywords } from '../export/add-keywords.ts'
import { negatedBy } from '../keywords/applicators/guard.ts'
import { dependentRequired } from '../keywords/object/dependent-required.ts'
import { dependentSchemas } from '../keywords/object/dependent-schemas.ts'
import { omittedNames, writeOmitted } from '../keywords/object/omitted-names.ts'
import { type Properties, properties } from '../keywords/object/properties.ts'
import { required } from '../keywords/object/required.ts'
import { Union } from '../keywords/union/union.ts'
import { type Bundle, bundle } from './bundle.ts'
import { LoosenedUnion } from './loosened-union.ts'
import { describing, isClosed, matchesPattern, propertyNamesIn, requiredNamesOf, tagsIn } from './names.ts'
import { checksForOpenConditions } from './open-conditions.ts'
import { ROOT, type Scope, Variant } from './variant.ts'

export function writeSubset(root: SchemaNode, operation: 'pick' | 'omit', names: readonly string[]): JsonObject {
  const nodes = describing(root)
  const declared = declaredIn(nodes)
  const omittedBefore = conjunction([root]).flatMap((node) => outlineOf(node).omitted)
  for (const name of names) {
    const isDeclared = declared.includes(name) || nodes.some((node) => matchesPattern(node, name))
    if (isDeclared && !omittedBefore.includes(name)) continue
    const hint = suggestion(
      name,
      declared.filter((each) => each !== name),
    )
    throw new SchemaError(`${operation}() was given ${quote(name)}, which the schema does not declare.${hint}`)
  }
  const picked = operation === 'pick' ? names : undefined
  const removed = [
    ...new Set([...omittedBefore, ...(picked ? declared.filter((name) => !picked.includes(name)) : names)]),
  ]
  return bundle((target) => {
    const written = new Subset(target, removed, picked).inline(root, ROOT) as JsonObject
    // What is closed refuses a name already, and would report it a second time.
    // A schema that is left with no file lets files by even so, except under the names that are listed.
    const files = propertyNamesIn(nodes).filter((name) => nodes.some((node) => takesFileAs(name, node)))
    const lastFiles = files.every((name) => removed.includes(name)) ? files : []
    const refused = removed.filter((name) => lastFiles.includes(name) || !isClosedTo(name, root, picked !== undefined))
    if (picked && nodes.some(checksUnnamed) && !conjunction([root]).some(isClosed)) {
      // The checks of a map's entries are gone, so its entries are taken out too.
      addKeywords(written, { propertyNames: picked.length > 0 && { enum: [...picked] } })
      written.properties ??= {}
    } else if (refused.length > 0) addKeywords(written, writeOmitted(refused))
    return written
  })
}

function declaredIn(nodes: readonly SchemaNode[]): string[] {
  const spokenOf = nodes.map(outlineOf).flatMap(({ required, mentioned }) => [...required, ...mentioned])
  return [...new Set([...propertyNamesIn(nodes), ...spokenOf, ...tagsIn(nodes)])]
}

function takesFileAs(name: string, node: SchemaNode): boolean {
  const schema = outlineOf(node).properties?.get(name)
  return schema !== undefined && has(schema, MAY_TAKE_FILE)
}

function checksUnnamed(node: SchemaNode): boolean {
  const { additionalProperties, unevaluatedProperties } = outlineOf(node)
  return unnamedPropertySchemas(node).some((schema) => {
    const { source } = schema
    if (source === false) return schema !== additionalProperties && schema !== unevaluatedProperties
    return source !== true && Object.keys(source).length > 0
  })
}

/** Whether a schema is sure to refuse a name, once no `properties` holds it. `pick` leaves no patterns. */
function isClosedTo(name: string, root: SchemaNode, isPick: boolean): boolean {
  const known = new Map<SchemaNode, boolean>()
  function refuses(node: SchemaNode): boolean {
    const { choices, unevaluatedProperties } = outlineOf(node)
    if (isClosed(node) && (isPick || !matchesPattern(node, name))) return true
    if (unevaluatedProperties?.source === false && !mayEvaluate(name, node)) return true
    return choices.some((choice) => choice.kind === 'union' && choice.nodes.every(isClosedBranch))
  }
  const isClosedBranch = (node: SchemaNode): boolean =>
    remember(known, node, () => !(typesOf(node) & OBJECT) || conjunction([node]).some(refuses))
  return isClosedBranch(root)
}

function mayEvaluate(name: string, owner: SchemaNode): boolean {
  const all = possibilities([owner])
  const questions = possibilities(all.flatMap(branchesOf).flatMap(({ node, isQuestion }) => (isQuestion ? node : [])))
  return (
    propertyNamesIn(questions).includes(name) ||
    all.flatMap(unnamedPropertySchemas).some(({ source }) => source !== false)
  )
}

/** An object without some of its properties. */
class Subset extends Variant {
  readonly #removed: readonly string[]
  readonly #picked: readonly string[] | undefined
  readonly #keeps = (name: string): boolean => this.#picked?.includes(name) ?? !this.#removed.includes(name)

  constructor(target: Bundle, removed: readonly string[], picked: readonly string[] | undefined) {
    super(target)
    this.#removed = removed
    this.#picked = picked
  }

  protected rename(name: string): string {
    return `${name}Subset`
  }

  protected affects(node: SchemaNode): boolean {
    const nodes = describing(node)
    if (this.#picked && nodes.flatMap(unnamedPropertySchemas).some(({ source }) => source !== false)) return true
    return (
      !declaredIn(nodes).every(this.#keeps) ||
      nodes.some((each) => each.rules.some((rule) => rule.name === 'minProperties' || this.#lostTie(rule)))
    )
  }

  protected rewrite(rule: Rule, scope: Scope): JsonObject | undefined {
    const { keyword, operand } = rule
    const keeps = this.#keeps
    // The root lists these anew.
    if (keyword === omittedNames)
      return (operand as Properties).names.every((name) => this.#removed.includes(name)) ? {} : undefined
    if (keyword === properties) {
      const { names, nodes } = operand as Properties
      const kept = { names: names.filter(keeps), nodes: nodes.filter((_, index) => keeps(names[index] as string)) }
      return properties.write?.(kept, this.bundle)
    }
    if (keyword === required) {
      const names = (operand as string[]).filter(keeps)
      return names.length > 0 ? { required: names } : {}
    }
    if (keyword === dependentRequired || keyword === dependentSchemas) {
      const kept = (operand as [string, string[] | SchemaNode][]).flatMap(([name, dependent]) =>
        keeps(name) ? [[name, Array.isArray(dependent) ? dependent.filter(keeps) : dependent]] : [],
      )
      return kept.length > 0 ? keyword.write?.(kept, this.writer(scope)) : {}
    }
    const tie = this.#lostTie(rule)
    if (tie !== undefined) return { not: { not: this.schema(tie, scope) } }
    if (operand instanceof Union) return this.#rewriteUnion(operand, scope)
    return this.#picked && this.#rewriteUnnamed(rule)
  }

  override inline(node: SchemaNode, outer: Scope): unknown {
    const written = super.inline(node, outer)
    const change = { keeps: this.#keeps, staysRequired: this.#keeps }
    if (isObject(written))
      addKeywords(written, { allOf: checksForOpenConditions(node, outer.beside, change, this.bundle) })
    return written
  }

  protected override finish(written: JsonObject, node: SchemaNode, { beside }: Scope): JsonObject {
    const finished = { ...written }
    if (typeof written.minProperties === 'number') {
      const counted = new Set(beside.flatMap(requiredNamesOf).filter((name) => !this.#keeps(name)))
      finished.minProperties = Math.max(0, written.minProperties - counted.size)
    }
    for (const key of ['default', 'example']) if (key in written) finished[key] = this.#project(written[key])
    if (Array.isArray(written.examples)) finished.examples = written.examples.map((each) => this.#project(each))
    const adopted = this.#adopt(node)
    if (adopted.length > 0) {
      finished.properties = { ...(isObject(written.properties) && written.properties), ...Object.fromEntries(adopted) }
    }
    return finished
  }

  /** An export ties a branch to an undeclared tag by a double negation, which nothing could pass once the tag is gone. */
  #lostTie({ name, operand }: Rule): SchemaNode | undefined {
    const tie = name === 'not' ? negatedBy(operand as SchemaNode) : undefined
    return tie === undefined || requiredNamesOf(tie).every(this.#keeps) ? undefined : tie
  }

  #rewriteUnion(union: Union, scope: Scope): JsonObject | undefined {
    const keeps = this.#keeps
    const isDecided = union.discriminator !== undefined && keeps(union.discriminator.property)
    if (isDecided || (union.discriminator === undefined && !union.nodes.some((each) => this.affects(each))))
      return undefined
    const losesRequirement = (node: SchemaNode): boolean =>
      [...outlineOf(node).required, ...outlineOf(node).mentioned].some((name) => !keeps(name))
    return new LoosenedUnion(union, this, scope, {
      keeps,
      staysRequired: keeps,
      loosens: (branch) => union.discriminator !== undefined || describing(branch).some(losesRequirement),
      admitsWholes: false,
    }).write()
  }

  /** Under `pick`, nothing may open the object to other names, or they would leave in a response. */
  #rewriteUnnamed({ keyword, node }: Rule): JsonObject | undefined {
    if (keyword.name === 'patternProperties') return {}
    if (keyword.name === 'additionalProperties') return isClosed(node) ? undefined : {}
    if (keyword.name !== 'unevaluatedProperties') return undefined
    // Which names it checks depends on the branches that match, so it cannot hand its check on to `properties`.
    return outlineOf(node).unevaluatedProperties?.source === true ? {} : { unevaluatedProperties: false }
  }

  /** The picked names that a schema checked by a pattern or as additional, each with those checks. */
  #adopt(node: SchemaNode): [string, unknown][] {
    const { patternProperties = [], additionalProperties } = outlineOf(node)
    return (this.#picked ?? []).flatMap((name): [string, unknown][] => {
      const named = propertyNamesIn([node]).includes(name) ? outlineOf(node).properties?.get(name) : undefined
      const matching = patternProperties.flatMap((entry) => (entry.pattern.test(name) ? entry.node : []))
      const isAdditional = named === undefined && matching.length === 0 && !isClosed(node)
      const gained = isAdditional && additionalProperties ? [additionalProperties] : matching
      if (gained.length === 0) return []
      const schemas = [...(named ? [named] : []), ...gained].map((schema) => this.bundle.schema(schema))
      return [[name, schemas.length === 1 ? schemas[0] : { allOf: schemas }]]
    })
  }

  #project(value: unknown): unknown {
    return isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).filter(([name]) => this.#keeps(name)))
      : value
  }
}
