import { SchemaError } from '../../base/errors/schema-error.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { Reach, SchemaNode } from '../../base/graph/model.ts'
import type { Copy, Reader } from '../../base/graph/reader.ts'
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
import { unresolvedReference } from './unresolved-reference.ts'
import { splitFragment } from './uri.ts'

/** The reading of a whole graph, as one keyword's reader needs it. */
export interface Reading {
  readonly settings: Settings
  readonly resolver: Resolver
  readonly afterwards: (() => void)[]
  entryOf(name: string, target: Target): Entry | undefined
  read(target: Target, scope: DynamicScope): SchemaNode
  /** Reads a schema that many references may lead to, once. */
  readShared(target: Target, scope: DynamicScope): SchemaNode
}

/** The schema whose keywords are being read. */
export interface Site {
  readonly node: SchemaNode
  readonly schema: JsonObject
  readonly target: Target
  readonly scope: DynamicScope
}

export class KeywordReader implements Reader {
  readonly #reading: Reading
  readonly #site: Site
  readonly #name: string

  constructor(reading: Reading, site: Site, name: string) {
    this.#reading = reading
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
    return this.#reading.settings
  }

  get assertsFormats(): boolean {
    return this.settings.assertFormats || this.#site.target.resource.dialect.demandsFormats
  }

  knows(name: string): boolean {
    return this.#reading.entryOf(name, this.#site.target) !== undefined
  }

  sibling(name: string): unknown {
    const value = this.schema[name]
    return value !== undefined && this.knows(name) ? value : undefined
  }

  at(name: string): Reader {
    return new KeywordReader(this.#reading, this.#site, name)
  }

  subschema(reach: Reach, schema: unknown, ...path: Key[]): SchemaNode {
    return this.#link(reach, this.#reading.read(this.#targetAt(schema, path), this.#site.scope))
  }

  inspect(schema: unknown, ...path: Key[]): void {
    this.#reading.readShared(this.#targetAt(schema, path), this.#site.scope)
  }

  reference(uri: string, kind: 'static' | 'dynamic' | 'recursive'): SchemaNode {
    const { scope } = this.#site
    const named = this.#find(uri)
    const target =
      kind === 'static' ? named : scope.redirect(named, kind === 'dynamic' ? splitFragment(uri)[1] || '#' : '')
    return this.#link('same', this.#reading.readShared(target, scope))
  }

  lookUp(uri: string): unknown {
    return this.#find(uri).schema
  }

  copy(schema: unknown): Copy {
    const { resource } = this.#site.target
    const source = isLoneReference(schema) ? this.#find(schema.$ref) : { schema, resource }
    const { dialect } = source.resource
    const target = {
      resource: dialect === resource.dialect ? resource : { ...resource, dialect },
      pointer: this.#pointerTo([]),
    }
    return {
      schema: portableCopy(source.schema, source.resource, this.#reading.resolver.identifiers),
      read: (changed) => this.#link('same', this.#reading.read({ ...target, schema: changed }, this.#site.scope)),
    }
  }

  trial(keyword: Keyword, value: unknown): SchemaNode | undefined {
    const schema = { ...this.schema, [keyword.name]: value }
    const node = emptyNode(schema, this.#site.target, this.#site.scope)
    const reader = new KeywordReader(this.#reading, { ...this.#site, schema, node }, keyword.name)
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
    this.#reading.afterwards.push(check)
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
    const { identifiers } = this.#reading.resolver
    const enclosing = this.#site.target.resource
    const pointer = this.#pointerTo(path)
    // A schema that was made while reading, such as a macro's, has not been walked yet.
    const isMade = this.#reading.entryOf(this.#name, this.#site.target)?.keyword.holds === undefined
    if (isMade) identifiers.walk({ schema, resource: enclosing, pointer }, false)
    return { schema, resource: identifiers.resourceOf(schema, enclosing), pointer }
  }

  #link(reach: Reach, target: SchemaNode): SchemaNode {
    addEdge(this.node, reach, target)
    return target
  }

  #find(reference: string): Target {
    const { resolver } = this.#reading
    const base = this.#site.target.resource
    const found = resolver.find(reference, base)
    if (found !== undefined) return found
    throw unresolvedReference(reference, base, resolver, (reason) => this.#mistake(reason, []))
  }
}
