import { brand } from './brand.ts'

interface SchemaErrorOrigin {
  /** The request part whose schema is wrong, such as `body`. */
  readonly part?: string | undefined
  /** The URI of the registered schema that is wrong, when it is not the one being compiled. */
  readonly document?: string | undefined
  readonly pointer?: string | undefined
  readonly cause?: unknown
}

/**
 * A mistake in a schema, a route's description or an option. It is thrown when the route is declared.
 *
 * @example
 * compile({ minLenght: 1 })
 * // SchemaError: Invalid schema at #/minLenght: Unknown keyword "minLenght". Did you mean "minLength"?
 */
export class SchemaError extends Error {
  declare readonly name: 'SchemaError'
  readonly code = 'GATEPOST_SCHEMA'
  /** What is wrong and the likely fix, without the location. */
  readonly reason: string
  readonly part: string | undefined
  readonly document: string | undefined
  /** A JSON Pointer into the schema. */
  readonly pointer: string

  constructor(reason: string, { part, document, pointer, cause }: SchemaErrorOrigin = {}) {
    const subject = part === undefined ? 'schema' : `${part} schema`
    const where = pointer === undefined ? '' : ` at ${document ?? ''}#${pointer}`
    const isLocated = part !== undefined || pointer !== undefined
    super(isLocated ? `Invalid ${subject}${where}: ${reason}` : reason, cause === undefined ? {} : { cause })
    this.reason = reason
    this.part = part
    this.document = document
    this.pointer = pointer ?? ''
  }

  static {
    brand(SchemaError, 'SchemaError')
  }
}
