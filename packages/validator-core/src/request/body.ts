import { SchemaError } from '../errors/schema-error.ts'
import type { SchemaNode } from '../graph/model.ts'
import { sameValueSchemas, typesOf } from '../graph/node.ts'
import { CONTAINER, NOT_JSON, STRING } from '../json/type-set.ts'
import { isObject, isPlainObject, type JsonObject } from '../json/values.ts'
import { alternatives } from '../keywords/wording.ts'
import { type Checker, type Failed, failure, type GeneratedSteps, type Outcome } from '../pipeline/outcome.ts'
import { suggestion } from '../support/suggestion.ts'
import { isMisread, looksLikeUtf16 } from './charset.ts'
import { leavingFilesAlone } from './files.ts'
import { headerValue } from './headers.ts'
import { FORM_TYPES, isJson, isUtf8, JSON_TYPE, parseContentType, rangesCovering } from './media-type.ts'
import { type PartSchema, type RouteConfiguration, readPart } from './part.ts'

/**
 * How to install a parser. Text alone means that the app has none at all. An app that has others may well mean to
 * refuse this type, so `ifListed` counts only where the route lists it.
 */
export type MissingParser = string | { readonly ifListed: string }

/** Stands for a body that was sent, but that no parser read. */
export class UnreadBody {
  readonly missingParser: MissingParser | undefined

  constructor(missingParser?: MissingParser) {
    this.missingParser = missingParser
  }
}

export interface BodyDescription {
  readonly isRequired: boolean
  /** Schemas by media range. A lone schema covers every type. */
  readonly content: ReadonlyMap<string, unknown>
  readonly isLongForm: boolean
}

export function describeBody(body: unknown): BodyDescription {
  if (!isPlainObject(body) || !('content' in body))
    return { isRequired: true, content: new Map([['*/*', body]]), isLongForm: false }
  const refuse = (reason: string, key: string): never => {
    throw new SchemaError(reason, { part: 'body', pointer: `/${key}` })
  }
  const { content, required = true, description: _, ...others } = body
  for (const key of Object.keys(others))
    refuse(`Unknown key "${key}" beside "content".${suggestion(key, ['required'])}`, key)
  if (typeof required !== 'boolean') refuse('Expected true or false.', 'required')
  if (!isObject(content) || Object.keys(content).length === 0) refuse('Expected schemas by media type.', 'content')
  const entries = Object.entries(content as JsonObject).map(([range, schema]): [string, unknown] => {
    const { mediaType } = parseContentType(range)
    if (!/^[^\s/]+\/[^\s/]+$/.test(mediaType))
      refuse(`"${range}" is no media type, such as "application/json".`, 'content')
    // OpenAPI wraps each schema in an object. Left unnoticed, that would be a schema that checks nothing.
    return [mediaType, isPlainObject(schema) && 'schema' in schema ? schema.schema : schema]
  })
  return { isRequired: required as boolean, content: new Map(entries), isLongForm: true }
}

/** One schema's checkers. The one for forms is made when the first form arrives. */
interface Content {
  readonly schema: PartSchema
  readonly typed: Checker
  form?: Checker
}

/** Checks a body by the schema for its media type. */
export class BodyChecker {
  readonly isAsync: boolean
  readonly #description: BodyDescription
  readonly #content = new Map<string, Content>()
  readonly #json: Content | undefined

  constructor(body: unknown, route: RouteConfiguration) {
    this.#description = describeBody(body)
    for (const [range, given] of this.#description.content) {
      const schema = readPart('body', given, route)
      this.#content.set(range, { schema, typed: schema.checker('typed') })
    }
    this.#json = this.#description.isLongForm ? this.#find(JSON_TYPE) : this.#content.get('*/*')
    this.isAsync = [...this.#content.values()].some(({ typed }) => typed.isAsync)
  }

  /** For a JSON body. */
  generatedSteps(): GeneratedSteps | undefined {
    return this.#json?.typed.generatedSteps?.()
  }

  run(body: unknown, context: unknown, headers: unknown): Outcome {
    if (body === undefined) {
      return this.#description.isRequired
        ? failure('required', { missingProperty: 'body' }, 'is required')
        : { state: 'passed', value: body }
    }
    const header = headerValue(headers, 'content-type')
    const contentType = parseContentType(header)
    const { mediaType } = contentType
    const content = mediaType === JSON_TYPE ? this.#json : this.#find(mediaType)
    if (content === undefined) return this.#unsupported([...this.#content.keys()])
    if (body instanceof UnreadBody) return this.#unread(body, header === undefined ? '' : mediaType)
    const isForm = mediaType !== JSON_TYPE && FORM_TYPES.includes(mediaType)
    if (this.#isUnparsed(body, mediaType, content.schema)) return this.#unsupported([])
    if (isUtf8(contentType) ? isForm && looksLikeUtf16(body) : isMisread(body))
      return failure('charset', { allowedCharsets: ['utf-8'] }, 'must be sent in the charset UTF-8')
    if (!isForm) return content.typed.run(body, context)
    content.form ??= leavingFilesAlone(content.schema.checker('field'), content.schema.graph)
    return content.form.run(body, context)
  }

  /** Raw bytes or text have none of the members that a schema describes, and so could pass it unchecked. */
  #isUnparsed(body: unknown, mediaType: string, { graph }: PartSchema): boolean {
    const isText = typeof body === 'string' && !isJson(mediaType) && !this.#content.has(mediaType)
    if (graph === undefined || !(isText || ArrayBuffer.isView(body))) return false
    const nodes = sameValueSchemas([graph.root])
    const asksForText = nodes.some((node) => (typesOf(node) & (STRING | NOT_JSON)) === STRING)
    return !(isText && asksForText) && nodes.some(describesMembers)
  }

  #find(mediaType: string): Content | undefined {
    return this.#content.get(rangesCovering(mediaType).find((range) => this.#content.has(range)) ?? '')
  }

  #unread({ missingParser }: UnreadBody, mediaType: string): Failed {
    const { isLongForm } = this.#description
    const isListed = this.#content.has(mediaType)
    const isExpected = isLongForm ? isListed : [JSON_TYPE, ...FORM_TYPES].includes(mediaType)
    const fix = typeof missingParser === 'string' ? isExpected && missingParser : isListed && missingParser?.ifListed
    if (fix) throw new Error(`The route has a body schema, but nothing parsed the ${mediaType} body. ${fix}`)
    return this.#unsupported(isLongForm ? [...this.#content.keys()].filter((range) => range !== mediaType) : [])
  }

  #unsupported(allowedMediaTypes: readonly string[]): Failed {
    const message =
      allowedMediaTypes.length === 0
        ? 'has a media type that is not read here'
        : `must be sent as ${alternatives(allowedMediaTypes)}`
    return failure('mediaType', { allowedMediaTypes }, message)
  }
}

function describesMembers({ rules }: SchemaNode): boolean {
  return rules.some(({ appliesTo }) => (appliesTo & ~CONTAINER) === 0)
}
