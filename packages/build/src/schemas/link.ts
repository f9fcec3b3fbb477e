import { basename } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import type { Options } from '@gatepost/validator-core'
import { resolveUri } from '@gatepost/validator-core/build'
import { isFile } from '../files/find.ts'
import { FindingsError } from '../finding.ts'
import { findMentions, type Mention } from './mentions.ts'
import type { Project } from './project.ts'
import { findingIn, type Source } from './source.ts'
import { replaceAt, toPath, toPointer } from './values.ts'

/** A schema as the compiler gets it. */
export interface Document extends Source {
  schema: unknown
  /** Where each reference in it leads. */
  readonly links: { readonly path: readonly string[]; readonly target: Target }[]
}

/** A place in one of the linked documents. */
interface Target {
  readonly uri: string
  /** With its `#`, or empty. */
  readonly fragment: string
}

/** A schema and all that it refers to, by URI. The schema itself has the empty URI. */
export type Linked = ReadonlyMap<string, Document>

/** Follows references to files and to ids. Nothing is fetched; what leads nowhere is left for the compiler to report. */
export function link(source: Source, project: Project): Promise<Linked> {
  return new Linker(project).link(source)
}

/** The arguments with which `compile` finds all the documents. */
export function toArguments(
  documents: ReadonlyMap<string, Pick<Source, 'schema'>>,
  options: Options = {},
): [schema: object, options: Options] {
  const { '': root, ...schemas } = Object.fromEntries(
    [...documents].map(([uri, { schema }]) => [uri, schema as object]),
  )
  return [root as object, { ...options, schemas }]
}

class Linker {
  readonly #project: Project
  readonly #documents = new Map<string, Document>()
  readonly #references = new Map<Document, Mention[]>()
  readonly #ids = new Map<string, Target>()

  constructor(project: Project) {
    this.#project = project
  }

  async link(source: Source): Promise<Linked> {
    this.#add('', source)
    // The map grows while it is walked.
    for (const [document, references] of this.#references) {
      for (const reference of references) {
        const target = await this.#follow(reference, document)
        if (target !== undefined) document.links.push({ path: reference.path, target })
      }
    }
    return this.#documents
  }

  #add(uri: string, source: Source): void {
    if (this.#documents.has(uri)) return
    const document = { ...source, links: [] }
    const mentions = findMentions(source.schema, uri, this.#project.config.options?.dialect)
    this.#documents.set(uri, document)
    this.#references.set(
      document,
      mentions.filter(({ isId }) => !isId),
    )
    for (const { isId, base, address, path } of mentions) {
      if (isId) this.#ids.set(resolveUri(base, address), { uri, fragment: toFragment(path.slice(0, -1)) })
    }
  }

  async #follow(reference: Mention, from: Document): Promise<Target | undefined> {
    const { base, address } = reference
    const uri = resolveUri(base, address)
    const file = this.#ids.has(uri) ? undefined : fileAt(address, from.file)
    if (file !== undefined) return this.#followPath(file, reference, from)
    // Like the compiler, take an address that leads nowhere from its base for an id as it stands.
    return (await this.#followId(uri, reference, from)) ?? this.#followId(address, reference, from)
  }

  async #followPath(file: string, reference: Mention, from: Document): Promise<Target> {
    const sources = await this.#project.load(file)
    const [name = 'default', ...rest] = toPath(reference.fragment)
    const isNamed = name !== 'default' && sources.has(name)
    const source = sources.get(isNamed ? name : 'default')
    if (source === undefined) refuse(reference, from, `${reference.address} exports no schema as "${name}".`)
    // A named export is a document of its own, in which "#" is that export and not the module.
    const query = isNamed ? `?${encodeURIComponent(name)}` : ''
    const fragment = isNamed ? toFragment(rest) : reference.fragment

    // A URI cannot climb above its base, so "../a.json" and "a.json" may come to the same one. The later is renamed.
    for (let copy = 1; ; copy++) {
      const address = reference.address.replace(/[^/]*$/, copy === 1 ? '$&' : `${copy}-$&`) + query
      const uri = resolveUri(reference.base, address)
      if ((this.#documents.get(uri) ?? source).file !== file) continue
      if (address !== reference.address) from.schema = replaceAt(from.schema, reference.path, address + fragment)
      this.#add(uri, source)
      return { uri, fragment }
    }
  }

  async #followId(id: string, reference: Mention, from: Document): Promise<Target | undefined> {
    if (!this.#ids.has(id)) {
      const holders = await this.#project.withId(id)
      const owners = holders.filter(({ isNested }) => !isNested).map(({ source }) => source)
      const [owner] = owners
      if (owners.some(({ schema }) => !isDeepStrictEqual(schema, owner?.schema))) {
        const places = owners.map(({ file, pointer }) => basename(file) + (pointer && `#${pointer}`)).join(' and ')
        refuse(reference, from, `Different schemas have the id "${id}": ${places}. Rename one.`)
      }
      if (owner !== undefined) {
        this.#add(id, owner)
        this.#ids.set(id, { uri: id, fragment: '' })
      } else if (holders[0] !== undefined) this.#add(`holder-${this.#documents.size}`, holders[0].source)
    }
    const target = this.#ids.get(id)
    return target && within(target, reference.fragment)
  }
}

/** Nothing for an anchor below a document's root, which no fragment of that document can name. */
function within({ uri, fragment: outer }: Target, inner: string): Target | undefined {
  if (outer === '') return { uri, fragment: inner }
  return /^#[^/]/.test(inner) ? undefined : { uri, fragment: outer + inner.slice(1) }
}

function toFragment(path: readonly string[]): string {
  return path.length === 0 ? '' : `#${toPointer(path)}`
}

function refuse({ path }: Mention, from: Document, message: string): never {
  throw new FindingsError(findingIn(from, toPointer(path), message))
}

/** The file that a relative reference names, if there is one. */
function fileAt(address: string, referrer: string): string | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|[/\\])/i.test(address)) return undefined
  try {
    const file = fileURLToPath(new URL(address, pathToFileURL(referrer)))
    return isFile(file) ? file : undefined
  } catch {
    return undefined
  }
}
