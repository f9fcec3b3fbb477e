import { SchemaError } from '../../base/errors/schema-error.ts'
import { isObject } from '../../base/json/values.ts'
import { metaSchemas } from '../../base/lazy/libraries.cjs'
import type { Settings } from '../../base/options/settings.ts'
import { isAlike } from '../../base/support/snapshot.ts'
import { resolveUri, splitFragment } from './uri.ts'

export interface Document {
  /** The URI that it was registered under, against which its own id resolves. */
  readonly uri: string
  readonly schema: unknown
}

/** The `schemas` option by URI. A document goes by its key and by its id. Nothing inside it is read yet. */
export function listDocuments(
  { schemas = [], dialect }: Settings,
  documents = new Map<string, Document>(),
): Map<string, Document> {
  const add = (uri: string, document: Document): void => {
    const known = documents.get(uri) ?? document
    if (!isAlike(known.schema, document.schema)) {
      throw new SchemaError(conflict(uri))
    }
    documents.set(uri, known)
  }
  for (const [key, schema] of Object.entries(schemas)) {
    const id = idOf(schema, dialect === 'draft-04')
    const given = Array.isArray(schemas) ? id : key
    if (given === undefined) {
      throw new SchemaError(`Entry ${key} of "schemas" has no "$id". Give it one, or pass a record from URI to schema.`)
    }
    const document = { uri: resolveUri('', splitFragment(given)[0]), schema }
    add(document.uri, document)
    if (id !== undefined && id !== given) add(resolveId(document.uri, id), document)
  }
  return documents
}

/** A document's id. A relative id that repeats the URI it was registered under is that URI. */
export function resolveId(base: string, id: string): string {
  const [reference] = splitFragment(id)
  return reference === base ? base : resolveUri(base, reference)
}

export function officialDocument(uri: string): Document | undefined {
  const withoutScheme = (text: string): string => text.replace(/^https?:|#$/g, '')
  if (!withoutScheme(uri).startsWith('//json-schema.org/')) return undefined
  const schema = metaSchemas().find((each) => withoutScheme(idOf(each, true) ?? '') === withoutScheme(uri))
  return schema && { uri, schema }
}

export function conflict(uri: string): string {
  return `Two different schemas have the id "${uri}". Rename one, or use the same schema in both places.`
}

function idOf(schema: unknown, mayBeDraft04: boolean): string | undefined {
  if (!isObject(schema)) return undefined
  const isDraft04 = typeof schema.$schema === 'string' && schema.$schema.includes('draft-04')
  const id = schema.$id ?? (mayBeDraft04 || isDraft04 ? schema.id : undefined)
  return typeof id === 'string' ? id : undefined
}
