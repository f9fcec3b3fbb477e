import { childAt, escapeSegment, parsePointer } from '../json/pointer.ts'
import { isContainer, isObject, type JsonObject } from '../json/values.ts'
import type { Settings } from '../options/settings.ts'
import { chooseDialect } from './choose-dialect.ts'
import { type Dialect, dialectOf } from './dialect.ts'
import { conflict, type Document, isSameSchema, listDocuments, officialDocument, resolveId } from './documents.ts'
import { mistake, type Resource, type Target } from './resource.ts'
import { decodeFragment, resolveUri, splitFragment } from './uri.ts'

/** Every schema that a reference can name. A registered document is walked only once something may be in it. */
export class Resources {
  readonly #settings: Settings
  readonly #documents: ReadonlyMap<string, Document>
  readonly #byUri = new Map<string, Resource>()
  readonly #byRoot = new Map<unknown, Resource>()
  readonly #opened = new Map<Document, Resource>()
  readonly #walked = new Set<unknown>()
  /** Objects under unknown keywords. Ids in there count only when nothing else answers to them. */
  readonly #containers: Target[] = []
  /** Objects that a reference has led into, which makes them containers of schemas and not misspelt keywords. */
  readonly entered = new Set<unknown>()

  constructor(settings: Settings) {
    this.#settings = settings
    this.#documents = listDocuments(settings)
  }

  get knownUris(): string[] {
    return [...this.#documents.keys(), ...this.#byUri.keys()]
  }

  /** Takes in the schema being compiled. */
  openRoot(schema: unknown): Target {
    return this.#rootOf(this.#open({ uri: '', schema }, true))
  }

  /** The resource that a subschema belongs to. */
  resourceOf(schema: unknown, enclosing: Resource): Resource {
    return this.#byRoot.get(schema) ?? enclosing
  }

  /** Takes in a schema that was made while reading, such as a macro's. */
  adopt(target: Target): void {
    this.#walk(target.schema, target.resource, target.pointer, false)
  }

  find(reference: string, base: Resource): Target | undefined {
    const [uri, fragment] = splitFragment(reference)
    const search = (): Target | undefined => {
      const resource = uri === '' ? base : (this.#resourceAt(resolveUri(base.uri, uri)) ?? this.#resourceAt(uri))
      return resource && this.#within(resource, decodeFragment(fragment))
    }
    return search() ?? (uri === '' ? undefined : this.#afterOpeningAll(search)) ?? this.#afterWalkingContainers(search)
  }

  #resourceAt(uri: string): Resource | undefined {
    const known = this.#byUri.get(uri)
    if (known !== undefined) return known
    const document = this.#documents.get(uri) ?? officialDocument(uri)
    return document && this.#open(document, true)
  }

  #within(resource: Resource, fragment: string): Target | undefined {
    const keys = parsePointer(fragment)
    if (keys === undefined) return resource.anchors.get(fragment)
    let target = this.#rootOf(resource)
    for (const key of keys) {
      const schema = childAt(target.schema, key)
      if (schema === undefined) return undefined
      this.entered.add(schema)
      target = {
        schema,
        resource: this.resourceOf(schema, target.resource),
        pointer: `${target.pointer}/${escapeSegment(key)}`,
      }
    }
    // A pointer may lead where the walk for ids did not go.
    this.#walk(target.schema, target.resource, target.pointer, true)
    return { ...target, resource: this.resourceOf(target.schema, target.resource) }
  }

  #afterOpeningAll(search: () => Target | undefined): Target | undefined {
    for (const document of this.#documents.values()) this.#open(document, false)
    return search()
  }

  #afterWalkingContainers(search: () => Target | undefined): Target | undefined {
    // The list grows while it is walked, as containers nest.
    for (const { schema, resource, pointer } of this.#containers) this.#walk(schema, resource, pointer, true)
    const found = search()
    const holds = ({ resource, pointer }: Target): boolean =>
      resource.document === found?.resource.document && `${found.pointer}/`.startsWith(`${pointer}/`)
    for (const container of this.#containers.filter(holds)) this.entered.add(container.schema)
    return found
  }

  #open(document: Document, isNeeded: boolean): Resource {
    const opened = this.#opened.get(document) ?? this.#byRoot.get(document.schema)
    if (opened !== undefined) return opened
    const { uri: given, schema } = document
    const dialect = this.#dialectOf(schema, dialectOf(this.#settings.dialect), given, '', isNeeded)
    const id = isObject(schema) ? schema[dialect.idKeyword] : undefined
    const uri = typeof id === 'string' ? resolveId(given, id) : given
    const resource = this.#register({ uri, root: schema, dialect, document: given, pointer: '' }, false)
    this.#opened.set(document, resource)
    if (!this.#byUri.has(given)) this.#byUri.set(given, resource)
    this.#walk(schema, resource, '', false)
    return resource
  }

  #dialectOf(schema: unknown, inherited: Dialect, document: string, pointer: string, isNeeded: boolean): Dialect {
    if (!isObject(schema) || schema.$schema === undefined) return inherited
    return chooseDialect(schema.$schema, {
      inherited,
      documents: this.#documents,
      mustBeKnown: isNeeded && this.#settings.strict,
      mistake: (reason) => mistake(reason, document, `${pointer}/$schema`),
    })
  }

  #register(fields: Omit<Resource, 'anchors' | 'dynamicAnchors'>, yields: boolean): Resource {
    const { uri, root, document, pointer } = fields
    const known = this.#byUri.get(uri)
    const rival = known?.root ?? this.#documents.get(uri)?.schema ?? root
    const isCopy = rival === root || isSameSchema(rival, root)
    if (!isCopy && !yields) throw mistake(conflict(uri), document, pointer)
    const resource = (isCopy && known) || { ...fields, anchors: new Map(), dynamicAnchors: new Map() }
    if (isCopy) this.#byUri.set(uri, resource)
    if (isObject(root)) this.#byRoot.set(root, resource)
    return resource
  }

  /** Notes the ids and anchors in a schema. Those that `yield` give way to any that are already known. */
  #walk(schema: unknown, enclosing: Resource, pointer: string, yields: boolean): void {
    if (!isContainer(schema) || this.#walked.has(schema)) return
    this.#walked.add(schema)
    if (!isObject(schema)) {
      for (const [index, item] of (schema as unknown[]).entries())
        this.#walk(item, enclosing, `${pointer}/${index}`, yields)
      return
    }
    const resource = this.#identify(schema, enclosing, pointer, yields)
    for (const key in schema) {
      const value = schema[key]
      if (!isContainer(value)) continue
      const entry = resource.dialect.keywords.get(key)
      if (entry !== undefined && entry.keyword.holds === undefined && key !== 'components') continue
      const at = `${pointer}/${escapeSegment(key)}`
      if (entry?.keyword.holds === 'schemas') this.#walk(value, resource, at, yields)
      else if (entry?.keyword.holds === undefined) this.#containers.push({ schema: value, resource, pointer: at })
      else
        for (const name in value)
          this.#walk((value as JsonObject)[name], resource, `${at}/${escapeSegment(name)}`, yields)
    }
  }

  #identify(schema: JsonObject, enclosing: Resource, pointer: string, yields: boolean): Resource {
    let resource = this.resourceOf(schema, enclosing)
    const { document } = enclosing
    const dialect =
      schema === resource.root
        ? resource.dialect
        : this.#dialectOf(schema, resource.dialect, document, pointer, !yields)
    const id = dialect.refStandsAlone && schema.$ref !== undefined ? undefined : schema[dialect.idKeyword]
    const [reference, fragment] = typeof id === 'string' ? splitFragment(id) : ['', '']
    if (reference !== '' && schema !== resource.root) {
      const uri = resolveUri(enclosing.uri, reference)
      // Generators write ids such as "root.json#/properties/a", which only repeat where the schema is.
      if (uri !== enclosing.uri || fragment === '')
        resource = this.#register({ uri, root: schema, dialect, document, pointer }, yields)
    }
    if (fragment || schema.$anchor || schema.$dynamicAnchor || schema.$recursiveAnchor) {
      this.#noteAnchors(schema, fragment, { schema, resource, pointer }, yields)
    }
    return resource
  }

  #noteAnchors(schema: JsonObject, idFragment: string, target: Target, yields: boolean): void {
    const { anchors, dynamicAnchors, root, document } = target.resource
    for (const name of [idFragment, schema.$anchor, schema.$dynamicAnchor]) {
      if (typeof name !== 'string' || name === '' || name.startsWith('/')) continue
      const known = anchors.get(name) ?? target
      if (!yields && !isSameSchema(known.schema, schema)) throw mistake(conflict(`#${name}`), document, target.pointer)
      anchors.set(name, known)
    }
    if (typeof schema.$dynamicAnchor === 'string')
      dynamicAnchors.set(schema.$dynamicAnchor, anchors.get(schema.$dynamicAnchor) ?? target)
    if (schema.$recursiveAnchor === true && schema === root) dynamicAnchors.set('', target)
  }

  #rootOf(resource: Resource): Target {
    return { schema: resource.root, resource, pointer: resource.pointer }
  }
}
