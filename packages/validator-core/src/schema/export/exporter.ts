import { SchemaError } from '../../base/errors/schema-error.ts'
import type { Writer } from '../../base/graph/keyword.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { hasOwnId, nameOf } from '../../base/graph/names.ts'
import { escapeSegment } from '../../base/json/pointer.ts'
import { type JsonObject, member, setOwn } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { isAlike } from '../../base/support/snapshot.ts'
import { unusedName } from '../../base/support/unused-name.ts'
import { isLoneReference } from '../keywords/applicators/ref.ts'
import { addKeywords } from './add-keywords.ts'
import { admitNull } from './admit-null.ts'
import { asWritten } from './as-written.ts'
import { copyAsJson } from './copy-as-json.ts'

/** Something in a schema that JSON cannot carry, such as a function. */
interface Unrepresentable {
  /** The URI of the registered schema that holds it, when that is not the one compiled. */
  readonly document: string | undefined
  readonly pointer: string
  readonly value: unknown
}

export interface ExportOptions {
  /** Is told of each thing that JSON cannot carry, which is then left out. Without it, the first is a `SchemaError`. */
  readonly onUnrepresentable?: ((found: Unrepresentable) => void) | undefined
}

/** May give the keywords that stand for a rule, in place of the rule's own. */
export type Rewrite = (rule: Rule) => JsonObject | undefined

/** Where named schemas go, and how each is finished. */
interface Layout {
  /** What a reference to a named schema starts with. */
  readonly prefix: string
  /** The node that `#` refers to, if any. */
  readonly root?: SchemaNode
  finish?(schema: JsonObject): JsonObject
}

/** Writes nodes as 2020-12 schemas. Each named or referenced schema is written once, among the definitions. */
export class Exporter implements Writer {
  readonly definitions: JsonObject = {}
  readonly #names = new Map<SchemaNode, string>()
  /** The nodes that have been defined, by the name that their authors gave them. */
  readonly #namesakes = new Map<string | undefined, SchemaNode[]>()
  /** Definitions wait their turn, so that a long chain of references needs no deep call stack. */
  readonly #unwritten: [name: string, write: () => unknown][] = []
  readonly #layout: Layout
  readonly #options: ExportOptions

  constructor(layout: Layout, options: ExportOptions) {
    this.#layout = layout
    this.#options = options
  }

  schema(node: SchemaNode): unknown {
    return hasOwnId(node) || node.recursive || node === this.#layout.root
      ? { $ref: this.reference(node) }
      : this.inline(node)
  }

  reference(node: SchemaNode): string {
    if (node === this.#layout.root) return '#'
    return this.referenceTo(this.#names.get(node) ?? this.#define(node))
  }

  inline(node: SchemaNode, rewrite?: Rewrite): unknown {
    if (typeof node.source === 'boolean') return node.source
    const written: JsonObject = {}
    const write = (rule: Rule): JsonObject | undefined => rewrite?.(rule) ?? rule.keyword.write?.(rule.operand, this)
    for (const name of new Set([...Object.keys(node.source), ...node.rules.map((rule) => rule.name)])) {
      const rules = node.rules.filter((rule) => rule.name === name)
      const forms = rules.map(write).filter((keywords) => keywords !== undefined)
      for (const keywords of forms) addKeywords(written, keywords)
      if (forms.length > 0 || !asWritten(name, node, rules.length > 0)) continue
      const copy = this.copy(node.source[name], name, node)
      if (copy !== undefined) addKeywords(written, { [name]: copy })
    }
    return this.finish(written, node)
  }

  protected copy(value: unknown, keyword: string, { origin }: SchemaNode): unknown {
    return copyAsJson(value, `${origin.pointer}/${escapeSegment(keyword)}`, (part, pointer) =>
      this.#report({ document: origin.document || undefined, pointer, value: part }),
    )
  }

  protected finish(written: JsonObject, node: SchemaNode): JsonObject {
    const finished = this.#layout.finish?.(written) ?? written
    return node.nullable ? admitNull(finished, node) : finished
  }

  protected referenceTo(name: string): string {
    return this.#layout.prefix + name
  }

  /** Takes a free name among the definitions. */
  protected reserve(wanted: string): string {
    const name = unusedName(wanted.replace(/[^\w.-]/g, '_'), (each) => member(this.definitions, each) !== undefined)
    setOwn(this.definitions, name, true)
    return name
  }

  protected fill(name: string, write: () => unknown): void {
    if (this.#unwritten.push([name, write]) > 1) return
    for (const [each, writeEach] of this.#unwritten) setOwn(this.definitions, each, writeEach())
    this.#unwritten.length = 0
  }

  #define(node: SchemaNode): string {
    // A named schema may stand in several places or graphs, which makes several nodes of the same meaning.
    const ownName = nameOf(node)
    const namesakes = remember(this.#namesakes, ownName, () => [])
    const twin = namesakes.find((other) => canStandFor(other, node))
    const name = (twin && this.#names.get(twin)) ?? this.reserve(ownName ?? 'schema')
    this.#names.set(node, name)
    if (twin !== undefined) return name
    namesakes.push(node)
    this.fill(name, () => this.inline(node))
    return name
  }

  #report(found: Unrepresentable): void {
    const { onUnrepresentable } = this.#options
    if (onUnrepresentable === undefined) {
      throw new SchemaError(
        'JSON cannot carry this value. Pass "onUnrepresentable" to be told of it and leave it out.',
        found,
      )
    }
    onUnrepresentable(found)
  }
}

/** Writes one schema's own keywords, with a number in the place of each subschema. */
class Outliner extends Exporter {
  readonly subschemas: SchemaNode[] = []

  override schema(node: SchemaNode): unknown {
    return { $ref: this.reference(node) }
  }

  override reference(node: SchemaNode): string {
    return `${this.subschemas.push(node)}`
  }

  protected override copy(value: unknown): unknown {
    return value
  }

  protected override finish(written: JsonObject, { nullable }: SchemaNode): JsonObject {
    return nullable ? { ...written, nullable } : written
  }
}

interface OwnKeywords {
  readonly written: unknown
  readonly subschemas: readonly SchemaNode[]
  /** How many schemas that only refer to the next one lie on the way to these keywords. */
  readonly aliases: number
}

function ownKeywordsOf(first: SchemaNode, rewrite?: Rewrite): OwnKeywords {
  for (let node = first, aliases = 0; ; aliases++) {
    const outliner = new Outliner({ prefix: '' }, {})
    const written = outliner.inline(node, rewrite)
    if (!isLoneReference(written)) return { written, subschemas: outliner.subschemas, aliases }
    node = outliner.subschemas[0] as SchemaNode
  }
}

/** Whether a definition can serve another schema too. An alias cannot serve its own target, or it would refer to itself. */
export function canStandFor(defined: SchemaNode, node: SchemaNode, asDefined?: Rewrite, rewrite?: Rewrite): boolean {
  return (
    ownKeywordsOf(defined, asDefined).aliases <= ownKeywordsOf(node, rewrite).aliases &&
    meansTheSame(defined, node, asDefined, rewrite)
  )
}

/**
 * Whether two schemas would be written alike, whatever their ids and drafts: a derived schema has its own copy of each
 * definition. A pair that is met again is taken to be the same.
 */
export function meansTheSame(
  first: SchemaNode,
  second: SchemaNode,
  rewriteFirst?: Rewrite,
  rewriteSecond?: Rewrite,
): boolean {
  const met = new Map<SchemaNode, Set<SchemaNode>>()
  const pairs: [SchemaNode, SchemaNode][] = [[first, second]]
  for (const [one, other] of pairs) {
    const partners = remember(met, one, () => new Set())
    if ((one === other && rewriteFirst === rewriteSecond) || partners.has(other)) continue
    partners.add(other)
    const [left, right] = [ownKeywordsOf(one, rewriteFirst), ownKeywordsOf(other, rewriteSecond)]
    if (!isAlike(left.written, right.written)) return false
    for (const [index, node] of left.subschemas.entries()) pairs.push([node, right.subschemas[index] as SchemaNode])
  }
  return true
}
