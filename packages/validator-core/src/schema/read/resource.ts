import { SchemaError } from '../../base/errors/schema-error.ts'
import { childAt, escapeSegment } from '../../base/json/pointer.ts'
import type { Dialect } from './dialect.ts'
import type { Identifiers } from './identifiers.ts'

/** A document, or a schema within one that has an id of its own. */
export interface Resource {
  readonly uri: string
  readonly root: unknown
  readonly dialect: Dialect
  /** The URI of the document that holds it, or `''` for the schema being compiled. */
  readonly document: string
  readonly pointer: string
  /** The ids that its references see first. */
  readonly identifiers: Identifiers
  anchors: ReadonlyMap<string, Target>
  /** `$dynamicAnchor` by name, and `$recursiveAnchor` under the empty name. */
  dynamicAnchors: ReadonlyMap<string, Target>
}

/** A schema as written, and where. The pointer starts at the document's root. */
export interface Target {
  readonly schema: unknown
  readonly resource: Resource
  readonly pointer: string
}

/** Most resources have no anchors, and share this until they get one. */
export const NO_ANCHORS: ReadonlyMap<string, Target> = new Map()

export function rootOf(resource: Resource): Target {
  return { schema: resource.root, resource, pointer: resource.pointer }
}

export function childOf({ schema, resource, pointer }: Target, key: string): Target {
  return { schema: childAt(schema, key), resource, pointer: `${pointer}/${escapeSegment(key)}` }
}

export function mistake(reason: string, document: string, pointer: string): SchemaError {
  return new SchemaError(reason, { document: document || undefined, pointer })
}

const missing = new WeakMap<object, string>()

/** Notes that loading the document at `uri` would mend a mistake. */
export function withMissingDocument(uri: string, error: SchemaError): SchemaError {
  missing.set(error, uri)
  return error
}

export function missingDocumentOf(error: unknown): string | undefined {
  return missing.get(error as object)
}
