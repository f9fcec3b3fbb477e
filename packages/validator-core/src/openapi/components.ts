import type { Graph, SchemaNode } from '../base/graph/model.ts'
import { hasOwnId, nameOf } from '../base/graph/names.ts'
import { HAS_DEFAULT, has } from '../base/graph/traits.ts'
import { remember } from '../base/support/remember.ts'
import { type Mark, Marks } from '../run/withhold/marks.ts'
import { viewOf } from '../run/withhold/view.ts'
import { canStandFor, Exporter, meansTheSame, type Rewrite } from '../schema/export/exporter.ts'
import { defaultValue } from '../schema/keywords/decoding/default.ts'
import { pairWithOriginals, rewriteInView, type View } from './views.ts'
import { forTheWire } from './wire-schema.ts'

const SUFFIXES = { readOnly: 'Input', writeOnly: 'Output' } as const

interface Component {
  readonly node: SchemaNode
  readonly rewrite: Rewrite
  readonly name: string
}

/**
 * Writes a document's schemas. Those of one name that read alike share a component, wherever they come from.
 * Where options change how a schema reads, that reading has a component of its own, such as `UserInput`.
 */
export class Components extends Exporter {
  readonly #views = new Map<SchemaNode, View>()
  readonly #names = new Map<Rewrite, Map<SchemaNode, string>>()
  /** By the name that they wanted. */
  readonly #namesakes = new Map<string, Component[]>()

  readonly #withDefaults: Rewrite = (rule) => {
    const view = this.#views.get(rule.node)
    return view && rewriteInView(rule, view)
  }

  readonly #withoutDefaults: Rewrite = (rule) => (rule.keyword === defaultValue ? {} : this.#withDefaults(rule))

  /** Holds for the whole of one `write`, by the end of which the components that it leads to are written too. */
  #rewrite: Rewrite = this.#withDefaults

  constructor() {
    super({ prefix: '#/components/schemas/', finish: forTheWire }, { onUnrepresentable: () => undefined })
  }

  /** The root of a schema as it holds when the properties with a mark are left out. */
  withholding(graph: Graph, mark: Mark): SchemaNode {
    const marks = Marks.of(graph.root, mark)
    if (marks === undefined) return graph.root
    const { root } = viewOf(graph, marks)
    for (const [node, view] of pairWithOriginals(root, graph.root, mark)) this.#views.set(node, view)
    return root
  }

  write(node: SchemaNode, showsDefaults: boolean): unknown {
    this.#rewrite = showsDefaults ? this.#withDefaults : this.#withoutDefaults
    return this.schema(node)
  }

  override schema(node: SchemaNode): unknown {
    // A view's cycles are broken where the original's are, so that no nameless part of it becomes a component.
    const original = this.#views.get(node)?.original ?? node
    return hasOwnId(original) || original.recursive ? { $ref: this.reference(node) } : this.inline(node)
  }

  override reference(node: SchemaNode): string {
    const rewrite = has(node, HAS_DEFAULT) ? this.#rewrite : this.#withDefaults
    const names = remember(this.#names, rewrite, () => new Map())
    return this.referenceTo(remember(names, node, () => this.#define(node, rewrite)))
  }

  override inline(node: SchemaNode): unknown {
    return super.inline(node, this.#rewrite)
  }

  #define(node: SchemaNode, rewrite: Rewrite): string {
    const wanted = this.#wantedName(node, rewrite)
    const namesakes = remember(this.#namesakes, wanted, () => [])
    const twin = namesakes.find((other) => canStandFor(other.node, node, other.rewrite, rewrite))
    if (twin !== undefined) return twin.name
    const name = this.reserve(wanted)
    namesakes.push({ node, rewrite, name })
    this.fill(name, () => this.inline(node))
    return name
  }

  #wantedName(node: SchemaNode, rewrite: Rewrite): string {
    const view = this.#views.get(node)
    return [
      nameOf(node) ?? 'schema',
      view === undefined || meansTheSame(node, view.original, rewrite, rewrite) ? '' : SUFFIXES[view.mark],
      meansTheSame(node, node, rewrite, this.#withDefaults) ? '' : 'WithoutDefaults',
    ].join('')
  }
}
