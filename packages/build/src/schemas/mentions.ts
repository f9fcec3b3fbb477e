import { resolveUri } from '@gatepost/validator-core/build'
import { isContainer } from './values.ts'

/** A place where a schema gives itself a URI, or names another schema's. */
export interface Mention {
  readonly isId: boolean
  readonly path: readonly string[]
  /** As written, up to the fragment. */
  readonly address: string
  /** With its `#`, or empty. */
  readonly fragment: string
  /** The URI that the address is relative to. */
  readonly base: string
}

const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef', '$schema']
const HOLDING_DATA = ['const', 'enum', 'default', 'example', 'examples']
const HOLDING_NAMES = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies', '$defs', 'definitions']

/** The ids and references in a document that say more than a fragment. It may be full of mistakes. */
export function findMentions(document: unknown, uri: string, dialect: string | undefined): Mention[] {
  const mentions: Mention[] = []
  const ancestors = new Set<unknown>()
  const isDraft04 = String((isContainer(document) && document.$schema) || dialect).includes('draft-04')

  function note(text: unknown, path: readonly string[], base: string, isId: boolean): string {
    const [address = ''] = typeof text === 'string' ? text.split('#') : []
    if (address !== '') mentions.push({ isId, path, address, fragment: String(text).slice(address.length), base })
    return address
  }

  function walk(value: unknown, path: readonly string[], outerBase: string, holdsNames: boolean): void {
    if (!isContainer(value) || ancestors.has(value) || isValidator(value)) return
    ancestors.add(value)
    const idKeyword = isDraft04 ? 'id' : '$id'
    const id = holdsNames ? '' : note(value[idKeyword], [...path, idKeyword], outerBase, true)
    const base = id === outerBase ? id : resolveUri(outerBase, id)
    for (const [key, member] of Object.entries(value)) {
      if (holdsNames) walk(member, [...path, key], base, false)
      else if (REFERENCES.includes(key)) note(member, [...path, key], base, false)
      else if (!HOLDING_DATA.includes(key)) walk(member, [...path, key], base, HOLDING_NAMES.includes(key))
    }
    ancestors.delete(value)
  }

  walk(document, [], uri, false)
  return mentions
}

/** Whether a value is a Standard Schema. A JSON Schema that a library exports may carry the mark too, but hidden. */
export function isValidator(value: unknown): boolean {
  const boxed: object = Object(value)
  const isPlain = Object.getPrototypeOf(boxed) === Object.prototype
  return isPlain ? Object.keys(boxed).includes('~standard') : '~standard' in boxed
}
