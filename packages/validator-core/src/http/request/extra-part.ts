import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph } from '../../base/graph/model.ts'
import { typesOf } from '../../base/graph/node.ts'
import type { Place } from '../../base/graph/place.ts'
import { NOT_JSON, NULL, OBJECT, typeOf } from '../../base/json/type-set.ts'
import { isObject } from '../../base/json/values.ts'
import type { RequestOptions } from '../../base/options/options.ts'
import { isFile } from '../../base/support/files.ts'
import type { PartSchema } from '../../validator/part-schema.ts'
import { type Checker, failure, type Outcome } from '../../validator/stages/outcome.ts'
import { SchemaChecker } from '../../validator/stages/schema-checker.ts'
import { isCollection, toRecord } from './collections.ts'
import { describedTypes, namedTypes, typesWithKeywords } from './described-types.ts'
import type { Part } from './part.ts'
import { refuseUnawaited } from './unawaited.ts'

/** Where multipart parsers put uploads. */
const UPLOAD_NAMES = ['file', 'files']

const EMPTY_VALUES = [{}, [], '', 0]

/** A property that earlier middleware put on the request, such as `user`, `session` or `file`. */
export class ExtraPart implements Part {
  readonly name: string
  readonly isAsync: boolean
  readonly #schema: PartSchema
  readonly #checker: Checker
  /** The same without `unknownKeys`, where that option is one for all parts and so was not meant for the server's objects. */
  readonly #lenient: Checker | undefined
  #plain: Checker | undefined

  constructor(name: string, schema: PartSchema, options: RequestOptions<never>) {
    const isShared = options.unknownKeys !== undefined && !namesPart(options, name)
    const lenient = isShared ? schema.checker('typed', { ...options, unknownKeys: undefined }) : undefined
    this.name = name
    this.#schema = schema
    this.#lenient = lenient
    this.#checker = lenient && UPLOAD_NAMES.includes(name) ? lenient : schema.checker('typed')
    this.isAsync = this.#checker.isAsync
  }

  run(found: unknown, context: unknown): Outcome {
    const { graph } = this.#schema
    if (found instanceof Promise && graph && describedTypes(graph) & OBJECT) refuseUnawaited(this.name, found)
    if ((found === undefined || found === null) && this.#needsValue(found, context)) {
      return failure('required', { missingProperty: this.name }, 'is required')
    }
    const value = graph && isCollection(found) && describedTypes(graph) & OBJECT ? toRecord(found) : found
    if (this.#lenient === undefined) return this.#checker.run(value, context)
    if (isServerObject(found)) return this.#lenient.run(value, context)
    const outcome = this.#checker.run(value, context)
    const isExcused = outcome.state === 'failed' && outcome.findings.every(isInServerObject)
    return isExcused ? this.#lenient.run(value, context) : outcome
  }

  graphFor(): Graph | undefined {
    return this.#schema.graph
  }

  /** Nothing passes `{ required: ['id'] }`, as it is no object. So a schema without a type is asked about empty values. */
  #needsValue(found: null | undefined, context: unknown): boolean {
    const { graph, isForeign } = this.#schema
    if (graph === undefined || isForeign || !(typesOf(graph.root) & NOT_JSON)) return false
    if (found === null && namedTypes(graph.root) & NULL) return false
    const types = typesWithKeywords(graph.root)
    this.#plain ??= new SchemaChecker(graph, undefined)
    return EMPTY_VALUES.some((empty) => types & typeOf(empty) && this.#plain?.run(empty, context).state === 'failed')
  }
}

export function namesPart({ unknownKeys }: RequestOptions<never>, name: string): boolean {
  return isObject(unknownKeys) && unknownKeys[name] !== undefined
}

/** An instance, an object with methods, or multer's record of an upload. */
export function isServerObject(value: unknown): boolean {
  return isFile(value) || (isObject(value) && 'fieldname' in value && 'originalname' in value)
}

function isInServerObject({ place }: Finding): boolean {
  for (let outer: Place | undefined = place.parent; outer !== undefined; outer = outer.parent) {
    if (isServerObject(outer.value)) return true
  }
  return false
}
