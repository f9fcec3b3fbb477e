import type { Graph, SchemaNode } from '../base/graph/model.ts'
import { hasOwnId, nameOf } from '../base/graph/names.ts'
import { HAS_DEFAULT, has } from '../base/graph/traits.ts'
import { equal } from '../base/json/equality.ts'
import { remember } from '../base/support/remember.ts'
import { type Mark, Marks } from '../run/withhold/marks.ts'
import { viewOf } from '../run/withhold/view.ts'
import { Exporter } from '../schema/export/exporter.ts'
import { defaultValue } from '../schema/keywords/decoding/default.ts'
import { pairWithOriginals, rewriteInView, type View } from './views.ts'
import { forTheWire } from './wire-schema.ts'

const SUFFIXES = { readOnly: 'Input', writeOnly: 'Output' } as const

/** A node as it is to be written among the components. */
interface Component {
  readonly node: SchemaNode
  readonly showsDefaults: boolean
  name?: string
  preview?: Preview
}

/** What a component would say, with a number and a name in the place of each reference. */
interface Preview {
  readonly written: unknown
  readonly references: Component[]
}

/**
 * Writes a document's schemas. Those of one name that read alike share a component, wherever they come from.
 * Where options change how a schema reads, that reading has a component of its own, such as `UserInput`.
 */
export class Components extends Exporter {
  readonly #views = new Map<SchemaNode, View>()
  readonly #components = new Map<string, Component>()
  /** Those that have been written, by the name that they wanted. */
  readonly #namesakes = new Map<string, Component[]>()
  // The keywords call back for their subschemas, so these two hold for whatever is being written.
  #showsDefaults = true
  #previewed: Component[] | undefined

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
    return this.#writing(showsDefaults, undefined, () => this.schema(node))
  }

  override schema(node: SchemaNode): unknown {
    // A view's cycles are broken where the original's are, so that both read alike.
    const original = this.#views.get(node)?.original ?? node
    return hasOwnId(original) || original.recursive ? { $ref: this.reference(node) } : this.inline(node)
  }

  override reference(node: SchemaNode): string {
    const component = this.#componentFor(node, this.#showsDefaults)
    if (this.#previewed === undefined) return this.referenceTo(component.name ?? this.#name(component))
    return `${this.#previewed.push(component)} ${nameOf(node)}`
  }

  override inline(node: SchemaNode): unknown {
    const view = this.#views.get(node)
    return super.inline(node, (rule) =>
      rule.keyword === defaultValue && !this.#showsDefaults ? {} : view && rewriteInView(rule, view),
    )
  }

  #componentFor(node: SchemaNode, wantsDefaults: boolean): Component {
    const showsDefaults = wantsDefaults || !has(node, HAS_DEFAULT)
    return remember(this.#components, `${node.id} ${showsDefaults}`, () => ({ node, showsDefaults }))
  }

  #name(component: Component): string {
    const wanted = this.#wantedName(component)
    const namesakes = remember(this.#namesakes, wanted, () => [])
    const twin = namesakes.find((other) => this.#readAlike(other, component))
    component.name = twin?.name ?? this.reserve(wanted)
    if (twin === undefined) {
      namesakes.push(component)
      this.fill(component.name, () => this.#inlineComponent(component, undefined))
    }
    return component.name
  }

  #wantedName(component: Component): string {
    const { node, showsDefaults } = component
    const view = this.#views.get(node)
    const differsFrom = (other: SchemaNode, shows: boolean): boolean =>
      !this.#readAlike(component, this.#componentFor(other, shows))
    return [
      nameOf(node) ?? 'schema',
      view !== undefined && differsFrom(view.original, showsDefaults) ? SUFFIXES[view.mark] : '',
      differsFrom(node, true) ? 'WithoutDefaults' : '',
    ].join('')
  }

  /** A pair that is met again is taken to read alike, which ends the search in a cycle. */
  #readAlike(first: Component, second: Component): boolean {
    const met = new Map<Component, Set<Component>>()
    const pairs: [Component, Component][] = [[first, second]]
    for (const [one, other] of pairs) {
      const partners = remember(met, one, () => new Set())
      if (one === other || partners.has(other) || (one.name !== undefined && one.name === other.name)) continue
      partners.add(other)
      const [left, right] = [this.#previewOf(one), this.#previewOf(other)]
      if (!equal(left.written, right.written) || left.references.length !== right.references.length) return false
      for (const [index, reference] of left.references.entries()) {
        pairs.push([reference, right.references[index] as Component])
      }
    }
    return true
  }

  #previewOf(component: Component): Preview {
    if (component.preview === undefined) {
      const references: Component[] = []
      const written = this.#inlineComponent(component, references)
      component.preview = { written, references }
    }
    return component.preview
  }

  #inlineComponent({ node, showsDefaults }: Component, previewed: Component[] | undefined): unknown {
    return this.#writing(showsDefaults, previewed, () => this.inline(node))
  }

  #writing(showsDefaults: boolean, previewed: Component[] | undefined, write: () => unknown): unknown {
    const outer = [this.#showsDefaults, this.#previewed] as const
    this.#showsDefaults = showsDefaults
    this.#previewed = previewed
    const written = write()
    ;[this.#showsDefaults, this.#previewed] = outer
    return written
  }
}
