import { parsePointer } from '../../base/json/pointer.ts'
import { isContainer } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { decodeLeniently } from '../../base/support/decode-leniently.ts'
import { remember } from '../../base/support/remember.ts'
import { type Document, listDocuments, officialDocument } from './documents.ts'
import { Identifiers } from './identifiers.ts'
import { childOf, type Resource, rootOf, type Target } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

const NO_DOCUMENTS: ReadonlyMap<string, Document> = new Map()

/** Finds the schema that a reference names. A registered document is walked only once something may be in it. */
export class Resolver {
  readonly identifiers: Identifiers
  readonly #documents: ReadonlyMap<string, Document>
  /** The objects that references have led into, each with the keys under which they found it. */
  readonly #entered = new Map<unknown, Set<string>>()

  constructor(settings: Settings) {
    this.#documents = settings.schemas === undefined ? NO_DOCUMENTS : listDocuments(settings)
    this.identifiers = new Identifiers(settings, this.#documents)
  }

  get knownUris(): string[] {
    return [...this.#documents.keys(), ...this.identifiers.byUri.keys()]
  }

  /** Takes in the schema being compiled. */
  openRoot(schema: unknown): Target {
    return rootOf(this.identifiers.open({ uri: '', schema }, true))
  }

  /** Whether a reference has led into a key's value, which makes the key a container and no misspelt keyword. */
  hasEntered(key: string, value: unknown): boolean {
    return this.#entered.get(value)?.has(key) ?? false
  }

  find(reference: string, base: Resource): Target | undefined {
    const [uri, fragment] = splitFragment(reference)
    const search = (): Target | undefined => {
      const resource = uri === '' ? base : (this.#resourceAt(resolveUri(base.uri, uri)) ?? this.#resourceAt(uri))
      return resource && this.#within(resource, decodeLeniently(fragment))
    }
    return search() ?? (uri === '' ? undefined : this.#afterOpeningAll(search)) ?? this.#afterWalkingContainers(search)
  }

  #resourceAt(uri: string): Resource | undefined {
    const known = this.identifiers.byUri.get(uri)
    if (known !== undefined) return known
    const document = this.#documents.get(uri) ?? officialDocument(uri)
    return document && this.identifiers.open(document, true)
  }

  #within(resource: Resource, fragment: string): Target | undefined {
    const keys = parsePointer(fragment)
    if (keys === undefined) return resource.anchors.get(fragment)
    const found = this.#follow(rootOf(resource), keys)
    // Strictly "#/" names the empty key, but people write it for the root.
    return found ?? (fragment === '/' ? rootOf(resource) : undefined)
  }

  #follow(root: Target, keys: readonly string[]): Target | undefined {
    let target = root
    for (const key of keys) {
      target = this.#inOwnResource(childOf(target, key))
      if (target.schema === undefined) return undefined
      this.#enter(key, target.schema)
    }
    // A pointer may lead where the walk for ids did not go.
    this.identifiers.walk(target, true)
    return this.#inOwnResource(target)
  }

  #inOwnResource(target: Target): Target {
    return { ...target, resource: this.identifiers.resourceOf(target.schema, target.resource) }
  }

  #enter(key: string, value: unknown): void {
    if (isContainer(value)) remember(this.#entered, value, () => new Set()).add(key)
  }

  #afterOpeningAll(search: () => Target | undefined): Target | undefined {
    for (const document of this.#documents.values()) this.identifiers.open(document, false)
    return search()
  }

  #afterWalkingContainers(search: () => Target | undefined): Target | undefined {
    const { containers } = this.identifiers
    // The list grows while it is walked, as containers nest.
    for (const container of containers) this.identifiers.walk(container, true)
    const found = search()
    const holdsFound = ({ resource, pointer }: Target): boolean =>
      resource.document === found?.resource.document && `${found.pointer}/`.startsWith(`${pointer}/`)
    for (const { schema, pointer } of containers.filter(holdsFound)) {
      this.#enter(parsePointer(pointer)?.at(-1) ?? '', schema)
    }
    return found
  }
}
