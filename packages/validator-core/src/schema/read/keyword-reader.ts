import { SchemaError } from '../../base/errors/schema-error.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { Reach, SchemaNode } from '../../base/graph/model.ts'
import type { Copy, Doubt, Reader } from '../../base/graph/reader.ts'
import { escapeSegment, toPointer } from '../../base/json/pointer.ts'
import type { JsonObject, Key } from '../../base/json/values.ts'
import type { Draft } from '../../base/options/options.ts'
import type { Settings } from '../../base/options/settings.ts'
import { isLoneReference } from '../keywords/applicators/ref.ts'
import type { Entry } from './dialect.ts'
import type { DynamicScope } from './dynamic-scope.ts'
import { addEdge, addRule, emptyNode } from './nodes.ts'
import { portableCopy } from './portable-copy.ts'
import type { Resolver } from './resolver.ts'
import { mistake, type Target } from './resource.ts'
import type { PlacedDoubt, Section } from './section.ts'
import { unresolvedReference } from './unresolved-reference.ts'
import { splitFragment } from './uri.ts'

/** What the reader of one keyword asks of the reader of the whole graph. */
export interface GraphBuilder {
  readonly settings: Settings
  readonly resolver: Resolver
  entryOf(name: string, target: Target): Entry | undefined
  readInline(target: Target, from: Site): SchemaNode
  /** The one node for a schema that many references may lead to. It may be read only later. */
  refer(target: Target, from: Site): SchemaNode
  inspect(target: Target, from: Site): void
  later(check: () => void): void
  doubt(doubt: PlacedDoubt, section: Section): void
}

/** The schema whose keywords are being read. */
export interface Site {
  readonly node: SchemaNode
  readonly schema: JsonObject
  readonly target: Target
  readonly scope: DynamicScope
  readonly section: Section
  readonly isTrial?: true
}

export class KeywordReader implements Reader {
  readonly #builder: GraphBuilder
  readonly #site: Site
  readonly #name: string

  constructor(builder: GraphBuilder, site: Site, name: string) {
    this.#builder = builder
    this.#site = site
    this.#name = name
  }

  get schema(): JsonObject {
    return this.#site.schema
  }

  get node(): SchemaNode {
    return this.#site.node
  }

  get draft(): Draft | undefined {
    return this.#site.target.resource.dialect.draft
  }

  get settings(): Settings {
    return this.#builder.settings
  }

  get assertsFormats(): boolean {
    return this.settings.assertFormats || this.#site.target.resource.dialect.demandsFormats
  }

  get isTrial(): boolean {
    return this.#site.isTrial === true
  }

  knows(name: string): boolean {
    return this.#builder.entryOf(name, this.#site.target) !== undefined
  }

  sibling(name: string): unknown {
    const value = this.schema[name]
    return value !== undefined && this.knows(name) ? value : undefined
  }

  at(name: string): Reader {
    return new KeywordReader(this.#builder, this.#site, name)
  }

  subschema(reach: Reach, schema: unknown, ...path: Key[]): SchemaNode {
    return this.#link(reach, this.#builder.readInline(this.#targetAt(schema, path), this.#site))
  }

  inspect(schema: unknown, ...path: Key[]): void {
    this.#builder.inspect(this.#targetAt(schema, path), this.#site)
  }

  reference(uri: string, kind: 'static' | 'dynamic' | 'recursive'): SchemaNode {
    const { scope } = this.#site
    const named = this.#find(uri)
    const target =
      kind === 'static' ? named : scope.redirect(named, kind === 'dynamic' ? splitFragment(uri)[1] || '#' : '')
    return this.#link('same', this.#builder.refer(target, this.#site))
  }

  lookUp(uri: string): unknown {
    return this.#find(uri).schema
  }

  copy(schema: unknown): Copy {
    const { resource } = this.#site.target
    const named = isLoneReference(schema) ? this.#find(schema.$ref) : undefined
    if (named !== undefined) this.#site.section.sources.push(named)
    const source = named ?? { schema, resource }
    const { dialect } = source.resource
    const target = {
      resource: dialect === resource.dialect ? resource : { ...resource, dialect },
      pointer: this.#pointerTo([]),
    }
    return {
      schema: portableCopy(source.schema, source.resource),
      read: (changed) => this.#link('same', this.#builder.readInline({ ...target, schema: changed }, this.#site)),
    }
  }

  trial(keyword: Keyword, value: unknown): SchemaNode | undefined {
    const schema = { ...this.schema, [keyword.name]: value }
    const node = emptyNode(schema, this.#site.target, this.#site.scope)
    const reader = new KeywordReader(this.#builder, { ...this.#site, schema, node, isTrial: true }, keyword.name)
    try {
      reader.apply(keyword, keyword.read(value, reader))
      return node
    } catch (error) {
      if (error instanceof SchemaError) return undefined
      throw error
    }
  }

  apply<Operand>(keyword: Keyword<Operand>, operand: Operand | undefined): undefined {
    if (operand !== undefined) addRule(this.node, keyword, operand, this.#name)
    return undefined
  }

  later(check: () => void): void {
    this.#builder.later(check)
  }

  doubt(doubt: Doubt, ...path: Key[]): void {
    const { target, section, isTrial } = this.#site
    // A client's value, such as the name of an unknown format, fails the check and is no news to the developer.
    if (!isTrial)
      this.#builder.doubt({ ...doubt, document: target.resource.document, pointer: this.#pointerTo(path) }, section)
    else if (doubt.isStrict && this.settings.strict) this.refuse(doubt.reason)
  }

  refuse(reason: string, ...path: Key[]): never {
    throw this.#mistake(reason, path)
  }

  #mistake(reason: string, path: readonly Key[]): SchemaError {
    return mistake(reason, this.#site.target.resource.document, this.#pointerTo(path))
  }

  #pointerTo(path: readonly Key[]): string {
    return `${this.#site.target.pointer}/${escapeSegment(this.#name)}${toPointer(path)}`
  }

  #targetAt(schema: unknown, path: readonly Key[]): Target {
    const enclosing = this.#site.target.resource
    const { identifiers } = enclosing
    const pointer = this.#pointerTo(path)
    // A schema that was made while reading, such as a macro's, has not been walked yet.
    const isMade = this.#builder.entryOf(this.#name, this.#site.target)?.keyword.holds === undefined
    if (isMade) identifiers.walk({ schema, resource: enclosing, pointer }, false)
    return { schema, resource: identifiers.resourceOf(schema, enclosing), pointer }
  }

  #link(reach: Reach, target: SchemaNode): SchemaNode {
    addEdge(this.node, reach, target)
    return target
  }

  #find(reference: string): Target {
    const { resolver } = this.#builder
    const base = this.#site.target.resource
    const found = resolver.find(reference, base)
    if (found !== undefined) return found
    throw unresolvedReference(reference, base, resolver, (reason) => this.#mistake(reason, []))
  }
}
