import { SchemaError } from '../../base/errors/schema-error.ts'
import type { Writer } from '../../base/graph/keyword.ts'
import type { Edge, SchemaNode } from '../../base/graph/model.ts'
import { nameOf } from '../../base/graph/names.ts'
import { escapeSegment } from '../../base/json/pointer.ts'
import { type JsonObject, member, setOwn } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { isAlike } from '../../base/support/snapshot.ts'
import { unusedName } from '../../base/support/unused-name.ts'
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
  readonly #unwritten: [name: string, node: SchemaNode][] = []
  readonly #layout: Layout
  readonly #options: ExportOptions

  constructor(layout: Layout, options: ExportOptions) {
    this.#layout = layout
    this.#options = options
  }

  schema(node: SchemaNode): unknown {
    const isNamed = node.source === node.origin.resource.root && node.origin.resource.uri !== ''
    return isNamed || node.recursive || node === this.#layout.root ? { $ref: this.reference(node) } : this.inline(node)
  }

  reference(node: SchemaNode): string {
    if (node === this.#layout.root) return '#'
    return this.#layout.prefix + (this.#names.get(node) ?? this.#define(node))
  }

  inline(node: SchemaNode): unknown {
    if (typeof node.source === 'boolean') return node.source
    const written: JsonObject = {}
    const { source, origin } = node
    for (const name of new Set([...Object.keys(source), ...node.rules.map((rule) => rule.name)])) {
      const rules = node.rules.filter((rule) => rule.name === name)
      for (const { keyword, operand } of rules) if (keyword.write) addKeywords(written, keyword.write(operand, this))
      if (rules.some(({ keyword }) => keyword.write) || !asWritten(name, node, rules.length > 0)) continue
      const report = (value: unknown, pointer: string): void =>
        this.#report({ document: origin.document || undefined, pointer, value })
      const copy = copyAsJson(source[name], `${origin.pointer}/${escapeSegment(name)}`, report)
      if (copy !== undefined) addKeywords(written, { [name]: copy })
    }
    const finish = this.#layout.finish ?? ((schema) => schema)
    return node.nullable ? admitNull(finish(written), node) : finish(written)
  }

  #define(node: SchemaNode): string {
    // A named schema may stand in several places or graphs, which makes several nodes of the same meaning.
    const ownName = nameOf(node)
    const namesakes = remember(this.#namesakes, ownName, () => [])
    const twin = namesakes.find((other) => meansTheSame(other, node))
    const wanted = (ownName ?? 'schema').replace(/[^\w.-]/g, '_')
    const name =
      (twin && this.#names.get(twin)) ?? unusedName(wanted, (each) => member(this.definitions, each) !== undefined)
    this.#names.set(node, name)
    if (twin !== undefined) return name
    namesakes.push(node)
    setOwn(this.definitions, name, true)
    if (this.#unwritten.push([name, node]) === 1) {
      for (const [each, unwritten] of this.#unwritten) setOwn(this.definitions, each, this.inline(unwritten))
      this.#unwritten.length = 0
    }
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

/** Two schemas that read alike may still refer to different ones. A pair that is met again is taken to be the same. */
function meansTheSame(first: SchemaNode, second: SchemaNode): boolean {
  const met = new Map<SchemaNode, Set<SchemaNode>>()
  const pairs: [SchemaNode, SchemaNode][] = [[first, second]]
  for (const [one, other] of pairs) {
    const partners = remember(met, one, () => new Set())
    if (one === other || partners.has(other)) continue
    partners.add(other)
    const isSameSize = one.rules.length === other.rules.length && one.edges.length === other.edges.length
    if (!isSameSize || !isAlike(one.source, other.source)) return false
    for (const [index, { target }] of one.edges.entries()) pairs.push([target, (other.edges[index] as Edge).target])
  }
  return true
}

/** Keywords that clash with those already written, as `$ref` and `$dynamicRef` would, go under `allOf`. */
function addKeywords(schema: JsonObject, keywords: JsonObject): void {
  const { allOf = [], ...others } = keywords
  const clashes = Object.keys(others).some((name) => member(schema, name) !== undefined)
  if (!clashes) for (const [name, value] of Object.entries(others)) setOwn(schema, name, value)
  const conjuncts = [...(allOf as unknown[]), ...(clashes ? [others] : [])]
  if (conjuncts.length > 0) schema.allOf = [...((schema.allOf ?? []) as unknown[]), ...conjuncts]
}
