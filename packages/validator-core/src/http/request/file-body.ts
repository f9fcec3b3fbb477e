// A body that is one file: the bytes or text that a parser read, or a stream that nothing has read yet.

import { isFileNode } from '../../base/graph/files.ts'
import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { possibilities, sameValueSchemas, typesOf } from '../../base/graph/node.ts'
import { has, MAY_TAKE_FILE } from '../../base/graph/traits.ts'
import { CONTAINER } from '../../base/json/type-set.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { standInFor } from '../../base/support/files.ts'
import { ANY_BYTES, essenceOf } from '../../run/files/keywords.ts'
import { viewForFiles } from '../../run/files/view.ts'
import type { PartSchema } from '../../validator/part-schema.ts'
import { type Checker, failure, mapPassed, type Outcome } from '../../validator/stages/outcome.ts'
import { headerOf } from './collections.ts'
import { missingFact } from './file-fields.ts'
import { UnreadBody } from './unread-body.ts'
import { bytesOf } from './uploads.ts'
import { toWebFile } from './web-file.ts'

export class FileBody {
  readonly #checker: Checker
  readonly #nodes: readonly SchemaNode[]
  readonly #isForeign: boolean
  /** Otherwise the schema is a union, which takes parsed data as well. */
  readonly #takesFilesOnly: boolean

  /** Nothing unless the schema, or one of its branches, is a file. */
  static for(schema: PartSchema): FileBody | undefined {
    const { graph } = schema
    const isFile = graph !== undefined && has(graph.root, MAY_TAKE_FILE) && possibilities([graph.root]).some(isFileNode)
    return isFile ? new FileBody(schema, graph) : undefined
  }

  private constructor(schema: PartSchema, graph: Graph) {
    this.#checker = schema.checkerForFiles('typed')
    this.#nodes = sameValueSchemas([graph.root])
    this.#isForeign = schema.isForeign
    this.#takesFilesOnly = !(typesOf(viewForFiles(graph).root) & CONTAINER)
  }

  /** Nothing for a body that is to be checked like any other. */
  run(body: unknown, context: unknown, headers: unknown): Outcome | undefined {
    if (body === undefined || (body instanceof UnreadBody && !body.isIntact)) return undefined
    const bytes = typeof body === 'string' && this.#takesFilesOnly ? new TextEncoder().encode(body) : bytesOf(body)
    const isBlob = body instanceof Blob
    if (bytes === undefined && !isBlob && !isStream(body)) {
      return this.#takesFilesOnly ? this.#checker.run(body, context) : undefined
    }

    const type = headerOf(headers, 'content-type') ?? (isBlob ? body.type : '')
    const size = bytes?.byteLength ?? (isBlob ? body.size : announcedSize(headers))
    const facts = { size, mediaType: essenceOf(String(type)) || ANY_BYTES }
    if (missingFact(this.#nodes, facts) !== undefined) {
      const params = { missingProperty: 'content-length' }
      return failure('required', params, 'must be sent with a Content-Length, and without a Content-Encoding')
    }
    const file = body instanceof UnreadBody ? undefined : body
    if (this.#isForeign) return handingOn(this.#checker.run(toWebFile({ file, bytes, ...facts }), context), file, bytes)
    const standIn = standInFor(() => file, facts)
    return mapPassed(this.#checker.run(standIn, context), (value) => (value === standIn ? file : value))
  }
}

/** A `File` without its bytes is of no use to the handler, which gets the stream. */
function handingOn(outcome: Outcome, file: unknown, bytes: Uint8Array | undefined): Outcome {
  return bytes !== undefined || file instanceof Blob ? outcome : mapPassed(outcome, () => file)
}

/** Fastify hands a request to its parser even if it has no bytes. */
export function isEmptyStream(body: unknown, headers: unknown): boolean {
  return isStream(body) && announcedSize(headers) === 0
}

function isStream(body: unknown): boolean {
  return (
    body instanceof UnreadBody ||
    (isObject(body) && typeof (body as JsonObject)[Symbol.asyncIterator as never] === 'function')
  )
}

/** Node holds a client to its `Content-Length`. That says nothing of how large a compressed body turns out to be. */
function announcedSize(headers: unknown): number | undefined {
  const length = String(headerOf(headers, 'content-length'))
  const encoding = headerOf(headers, 'content-encoding') ?? 'identity'
  return /^\d+$/.test(length) && encoding === 'identity' ? Number(length) : undefined
}
