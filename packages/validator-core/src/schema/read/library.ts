import { childAt, parsePointer } from '../../base/json/pointer.ts'
import { isContainer, type JsonObject } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { remember } from '../../base/support/remember.ts'
import { ChangeDetector, isAlike } from '../../base/support/snapshot.ts'
import { type Document, listDocuments } from './documents.ts'
import { DynamicScope } from './dynamic-scope.ts'
import { Identifiers } from './identifiers.ts'
import type { Target } from './resource.ts'
import type { Section } from './section.ts'

const NO_DOCUMENTS: ReadonlyMap<string, Document> = new Map()

/** The documents of the `schemas` option, and all that has been read of them under one set of options. */
export class Library {
  readonly settings: Settings
  readonly identifiers: Identifiers
  /** Holds the sections that have been read. */
  readonly scope: DynamicScope = new DynamicScope()
  /** An earlier compilation has used it, and the documents may have been changed since. */
  isUsed = false

  constructor(settings: Settings) {
    this.settings = settings
    this.identifiers = new Identifiers(
      settings,
      settings.schemas === undefined ? NO_DOCUMENTS : listDocuments(settings),
    )
  }

  /** Whether a document no longer says what one of these sections was read from. The rest of it is not looked at. */
  isOutdatedIn(sections: readonly Section[]): boolean {
    return this.isUsed && sections.some((section) => this.#watchesOf(section).some((hasChanged) => hasChanged()))
  }

  #watchesOf(section: Section): (() => boolean)[] {
    section.watches ??= section.sources
      .filter(({ resource }) => resource.identifiers === this.identifiers)
      .map((source) => this.#watch(source))
    return section.watches
  }

  #watch({ schema, resource, pointer }: Target): () => boolean {
    const { original: originalRoot, copy: root } = this.identifiers.opened.get(resource.document) ?? {}
    const keys = parsePointer(pointer) ?? []
    // What a macro made is in no document.
    if (keys.reduce(childAt, root) !== schema) return () => false
    const enclosing = keys.map((_, depth) => keys.slice(0, depth).reduce(childAt, root) as JsonObject)
    const detector = new ChangeDetector(schema)
    return () => {
      let original = originalRoot
      for (let depth = 0; depth < keys.length; depth++) {
        if (!isContainer(original) || !setsSameBase(original as JsonObject, enclosing[depth] as JsonObject)) return true
        original = (original as JsonObject)[keys[depth] as string]
      }
      return detector.hasChanged(original)
    }
  }
}

function setsSameBase({ $id, $schema }: JsonObject, copy: JsonObject): boolean {
  return ($id === copy.$id || isContainer($id)) && ($schema === copy.$schema || isContainer($schema))
}

/** Options that are made anew for each request or tenant must not pile up libraries on a document that they share. */
const MOST_LIBRARIES = 8

/** By their first document, and so gone with it. The latest used comes first. */
const shelves = new WeakMap<object, Library[]>()

/**
 * Takes the library for these options off its shelf, or makes one. Unless it is given back, nobody else gets it,
 * so neither a failed read nor one that is under way can leave half-read nodes to another.
 */
export function borrowLibrary(settings: Settings): Library {
  const shelf = shelfFor(settings)
  const index = shelf.findIndex((library) => readAlike(library.settings, settings))
  return (index === -1 ? undefined : shelf.splice(index, 1)[0]) ?? new Library(settings)
}

export function returnLibrary(library: Library): void {
  const shelf = shelfFor(library.settings)
  library.isUsed = true
  if (shelf.unshift(library) > MOST_LIBRARIES) shelf.pop()
}

function shelfFor({ schemas = [] }: Settings): Library[] {
  const first = Object.values(schemas).find(isContainer)
  return first === undefined ? [] : remember(shelves, first, () => [])
}

/** Whether any schema gives the same nodes under both settings. Every option that a keyword's `read` uses is here. */
export function readAlike(one: Settings, other: Settings): boolean {
  return (
    one.dialect === other.dialect &&
    one.strict === other.strict &&
    one.assertFormats === other.assertFormats &&
    Boolean(one.$data) === Boolean(other.$data) &&
    one.parseDate === other.parseDate &&
    one.now === other.now &&
    (one.schemas === other.schemas || haveSameDocuments(one.schemas ?? [], other.schemas ?? [])) &&
    isAlike(one.formats, other.formats) &&
    isAlike(one.keywords, other.keywords) &&
    (one.languages === other.languages || tagsOf(one) === tagsOf(other))
  )
}

function tagsOf({ languages = {} }: Settings): string {
  return Object.keys(languages).join()
}

function haveSameDocuments(one: object, other: object): boolean {
  const entries = Object.entries(one)
  return (
    entries.length === Object.keys(other).length &&
    entries.every(([key, document]) => document === (other as JsonObject)[key])
  )
}
