import { parsePointer } from '../../base/json/pointer.ts'
import { decodeLeniently } from '../../base/support/decode-leniently.ts'
import { officialDocument } from './documents.ts'
import type { Identifiers } from './identifiers.ts'
import { childOf, type Resource, rootOf, type Target } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

type Search = () => Target | undefined

/** Finds the schema that a reference names. A registered document is walked only once something may be in it. */
export class Resolver {
  /** The ids in the schema being compiled. */
  readonly own: Identifiers
  readonly #registered: Identifiers

  constructor(own: Identifiers, registered: Identifiers) {
    this.own = own
    this.#registered = registered
  }

  get knownUris(): string[] {
    return [...this.#registered.documents.keys(), ...this.own.byUri.keys()]
  }

  /** Takes in the schema being compiled. */
  openRoot(schema: unknown): Target {
    return rootOf(this.own.open({ uri: '', schema }, true))
  }

  find(reference: string, base: Resource): Target | undefined {
    const [uri, fragment] = splitFragment(reference)
    const at = (wanted: string): Resource | undefined => base.identifiers.byUri.get(wanted) ?? this.#documentAt(wanted)
    const search: Search = () => {
      const resource = uri === '' ? base : (at(resolveUri(base.uri, uri)) ?? at(uri))
      return resource && within(resource, decodeLeniently(fragment))
    }
    return (
      search() ??
      (uri === '' ? undefined : this.#afterOpeningAll(search)) ??
      afterWalkingContainers(base.identifiers, search) ??
      afterWalkingContainers(this.#registered, search)
    )
  }

  #documentAt(uri: string): Resource | undefined {
    const known = this.#registered.byUri.get(uri)
    if (known !== undefined) return known
    const document = this.#registered.documents.get(uri) ?? officialDocument(uri)
    return document && this.#registered.open(document, true)
  }

  #afterOpeningAll(search: Search): Target | undefined {
    for (const document of this.#registered.documents.values()) this.#registered.open(document, false)
    return search()
  }
}

function within(resource: Resource, fragment: string): Target | undefined {
  const keys = parsePointer(fragment)
  if (keys === undefined) return resource.anchors.get(fragment)
  const found = follow(rootOf(resource), keys)
  // Strictly "#/" names the empty key, but people write it for the root.
  return found ?? (fragment === '/' ? rootOf(resource) : undefined)
}

function follow(root: Target, keys: readonly string[]): Target | undefined {
  const { identifiers } = root.resource
  let target = root
  for (const key of keys) {
    target = inOwnResource(childOf(target, key))
    if (target.schema === undefined) return undefined
    identifiers.noteEntered(key, target.schema)
  }
  // A pointer may lead where the walk for ids did not go.
  identifiers.walk(target, true)
  return inOwnResource(target)
}

function inOwnResource({ schema, resource, pointer }: Target): Target {
  return { schema, resource: resource.identifiers.resourceOf(schema, resource), pointer }
}

function afterWalkingContainers(identifiers: Identifiers, search: Search): Target | undefined {
  const { containers } = identifiers
  // The list grows while it is walked, as containers nest.
  for (const container of containers) identifiers.walk(container, true)
  const found = search()
  const holdsFound = ({ resource, pointer }: Target): boolean =>
    resource.document === found?.resource.document && `${found.pointer}/`.startsWith(`${pointer}/`)
  for (const { schema, pointer } of containers.filter(holdsFound)) {
    identifiers.noteEntered(parsePointer(pointer)?.at(-1) ?? '', schema)
  }
  return found
}
