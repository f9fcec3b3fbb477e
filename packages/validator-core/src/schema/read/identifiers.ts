import { isContainer, isObject, type JsonObject } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { remember } from '../../base/support/remember.ts'
import { isAlike, sharedSnapshot } from '../../base/support/snapshot.ts'
import { chooseDialect } from './choose-dialect.ts'
import { type Dialect, dialectOf } from './dialect.ts'
import { conflict, type Document, resolveId } from './documents.ts'
import { childOf, mistake, NO_ANCHORS, type Resource, rootOf, type Target } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

interface OpenedDocument {
  readonly original: unknown
  /** The snapshot that is read. */
  readonly copy: unknown
}

/**
 * The ids and anchors found so far. Those in a place that is not known to hold schemas are `tentative`:
 * they give way to any other, and are never a mistake.
 */
export class Identifiers {
  readonly byUri = new Map<string, Resource>()
  /** Objects under unknown keywords, which the walk passes over. */
  readonly containers: Target[] = []
  readonly documents: ReadonlyMap<string, Document>
  readonly #settings: Settings
  /** By root schema, and by document for the sake of the boolean ones. */
  readonly #byOwner = new Map<unknown, Resource>()
  /** One object may stand in several resources, and has its anchors in each. */
  #walked: Map<Resource, Set<object>> | undefined
  #opened: Map<string, OpenedDocument> | undefined
  /** The objects that references have led into, each with the keys under which they found it. */
  #entered: Map<unknown, Set<string>> | undefined

  constructor(settings: Settings, documents: ReadonlyMap<string, Document>) {
    this.#settings = settings
    this.documents = documents
  }

  /** The registered documents that have been opened, by URI. */
  get opened(): Map<string, OpenedDocument> {
    this.#opened ??= new Map()
    return this.#opened
  }

  /** Whether the schema being compiled has, or may hide under an unknown keyword, an id beside its empty URI. */
  get hasIds(): boolean {
    return this.byUri.size > 1 || this.containers.length > 0
  }

  /** The resource that a subschema belongs to. */
  resourceOf(schema: unknown, enclosing: Resource): Resource {
    return this.#byOwner.get(schema) ?? enclosing
  }

  /** Takes in a document, once. Only one that `isNeeded` must have a known dialect. */
  open(document: Document, isNeeded: boolean): Resource {
    const { uri: given, schema: original } = document
    const known = this.#byOwner.get(document) ?? this.#byOwner.get(original)
    if (known !== undefined) return known
    // Whoever compiles a schema decides whether it needs a snapshot.
    const schema = given === '' ? original : sharedSnapshot(original)
    if (given !== '') this.opened.set(given, { original, copy: schema })
    const place = { document: given, pointer: '' }
    const dialect = this.#dialectOf(schema, dialectOf(this.#settings.dialect), place, isNeeded)
    const id = isObject(schema) ? schema[dialect.idKeyword] : undefined
    const uri = typeof id === 'string' ? resolveId(given, id) : given
    const resource = this.#register({ uri, root: schema, dialect, document: given, pointer: '' }, false)
    this.#byOwner.set(document, resource)
    if (isObject(original)) this.#byOwner.set(original, resource)
    if (!this.byUri.has(given)) this.byUri.set(given, resource)
    this.walk(rootOf(resource), false)
    return resource
  }

  noteEntered(key: string, value: unknown): void {
    this.#entered ??= new Map()
    if (isContainer(value)) remember(this.#entered, value, () => new Set()).add(key)
  }

  /** Whether a reference has led into a key's value, which makes the key a container and no misspelt keyword. */
  hasEntered(key: string, value: unknown): boolean {
    return this.#entered?.get(value)?.has(key) ?? false
  }

  /** Notes the ids and anchors in a schema, or in a list of schemas. */
  walk(target: Target, tentative: boolean): void {
    const { schema } = target
    if (!mayHoldIdentifiers(schema, 0)) return
    if (Array.isArray(schema)) this.#walkMembers(target, tentative)
    if (!isObject(schema) || this.#walked?.get(this.resourceOf(schema, target.resource))?.has(schema)) return

    const resource = this.#identify(schema, target, tentative)
    this.#walked ??= new Map()
    remember(this.#walked, resource, () => new Set()).add(schema)
    for (const key in schema) {
      if (!isContainer(schema[key])) continue
      const keyword = resource.dialect.keywords.get(key)?.keyword
      const value = childOf({ ...target, resource }, key)
      if (keyword?.holds === 'schemas') this.walk(value, tentative)
      else if (keyword?.holds === 'named-schemas') this.#walkMembers(value, tentative)
      else if (keyword === undefined || key === 'components') this.containers.push(value)
    }
  }

  #walkMembers(container: Target, tentative: boolean): void {
    for (const key of Object.keys(container.schema as object)) this.walk(childOf(container, key), tentative)
  }

  #identify(schema: JsonObject, { resource: enclosing, pointer }: Target, tentative: boolean): Resource {
    let resource = this.resourceOf(schema, enclosing)
    const place = { document: enclosing.document, pointer }
    const isKnownRoot = schema === resource.root
    const dialect = isKnownRoot ? resource.dialect : this.#dialectOf(schema, resource.dialect, place, !tentative)
    const id = dialect.refStandsAlone && schema.$ref !== undefined ? undefined : schema[dialect.idKeyword]
    const [reference, fragment] = typeof id === 'string' ? splitFragment(id) : ['', '']
    if (reference !== '' && !isKnownRoot) {
      const uri = resolveUri(enclosing.uri, reference)
      // Generators write ids such as "root.json#/properties/a", which only repeat where the schema is.
      const repeatsLocation = uri === enclosing.uri && fragment !== ''
      if (!repeatsLocation) resource = this.#register({ uri, root: schema, dialect, ...place }, tentative)
    }
    if (fragment || schema.$anchor || schema.$dynamicAnchor || schema.$recursiveAnchor) {
      noteAnchors(schema, fragment, { schema, resource, pointer }, tentative)
    }
    return resource
  }

  #dialectOf(schema: unknown, inherited: Dialect, place: SchemaPlace, isNeeded: boolean): Dialect {
    if (!isObject(schema) || schema.$schema === undefined) return inherited
    return chooseDialect(schema.$schema, {
      inherited,
      documents: this.documents,
      strict: this.#settings.strict,
      isNeeded,
      document: place.document,
      pointer: `${place.pointer}/$schema`,
    })
  }

  /** Each equal copy of a schema is a resource of its own, and their URI names the first. */
  #register(fields: Omit<Resource, 'identifiers' | 'anchors' | 'dynamicAnchors'>, tentative: boolean): Resource {
    const { uri, root, dialect, document, pointer } = fields
    const rival = this.byUri.get(uri)?.root ?? this.documents.get(uri)?.schema ?? root
    const agrees = (pointer === '' && rival === this.#opened?.get(document)?.original) || isAlike(rival, root)
    if (!agrees && !tentative) throw mistake(conflict(uri), document, pointer)
    const anchors = NO_ANCHORS
    const resource = { uri, root, dialect, document, pointer, identifiers: this, anchors, dynamicAnchors: anchors }
    if (agrees && !this.byUri.has(uri)) this.byUri.set(uri, resource)
    if (isObject(root)) this.#byOwner.set(root, resource)
    return resource
  }
}

/** Deeper than this, a schema may well contain itself. */
const DEEPEST_SCAN = 32

/** A quick look that allocates nothing, since most schemas have no identifiers and then need no walk. */
function mayHoldIdentifiers(value: unknown, depth: number): boolean {
  if (!isContainer(value)) return false
  if (depth > DEEPEST_SCAN) return true
  for (const key in value) {
    const child = (value as JsonObject)[key]
    if (
      typeof child === 'object'
        ? mayHoldIdentifiers(child, depth + 1)
        : key === 'id' || (key[0] === '$' && key !== '$ref')
    ) {
      return true
    }
  }
  return false
}

type SchemaPlace = Pick<Resource, 'document' | 'pointer'>

function noteAnchors(schema: JsonObject, idFragment: string, target: Target, tentative: boolean): void {
  const { resource } = target
  const { root, document } = resource
  if (resource.anchors === NO_ANCHORS) Object.assign(resource, { anchors: new Map(), dynamicAnchors: new Map() })
  const anchors = resource.anchors as Map<string, Target>
  const dynamicAnchors = resource.dynamicAnchors as Map<string, Target>
  for (const name of [idFragment, schema.$anchor, schema.$dynamicAnchor]) {
    if (typeof name !== 'string' || name === '' || name.startsWith('/')) continue
    const known = remember(anchors, name, () => target)
    if (!tentative && !isAlike(known.schema, schema)) throw mistake(conflict(`#${name}`), document, target.pointer)
    if (name === schema.$dynamicAnchor) dynamicAnchors.set(name, known)
  }
  if (schema.$recursiveAnchor === true && schema === root) dynamicAnchors.set('', target)
}
