import type { SchemaNode } from '../../base/graph/model.ts'
import { sameValueSchemas, typesOf } from '../../base/graph/node.ts'
import { CONTAINER, NOT_JSON, STRING } from '../../base/json/type-set.ts'
import { headerValue } from '../../run/decode/headers.ts'
import { alternatives } from '../../schema/keywords/wording.ts'
import { type PartSchema, type RouteConfiguration, readPart } from '../../validator/part-schema.ts'
import { type Checker, type Failed, failure, missingBody, type Outcome } from '../../validator/stages/outcome.ts'
import { type BodyDescription, describeBody } from './body-description.ts'
import { isMisread, looksLikeUtf16 } from './charset.ts'
import { leavingFilesAlone } from './files.ts'
import { entryFor, FORM_TYPES, isJson, isUtf8, JSON_TYPE, parseContentType } from './media-type.ts'
import { UnreadBody } from './unread-body.ts'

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
    this.#json = this.#description.isLongForm ? entryFor(this.#content, JSON_TYPE) : this.#content.get('*/*')
    this.isAsync = [...this.#content.values()].some(({ typed }) => typed.isAsync)
  }

  run(body: unknown, context: unknown, headers: unknown): Outcome {
    if (body === undefined) {
      return this.#description.isRequired ? missingBody() : { state: 'passed', value: body }
    }
    const header = headerValue(headers, 'content-type')
    const contentType = parseContentType(header)
    const { mediaType } = contentType
    const content = mediaType === JSON_TYPE ? this.#json : entryFor(this.#content, mediaType)
    if (content === undefined) return this.#unsupported([...this.#content.keys()])
    if (body instanceof UnreadBody) return this.#unread(body, header === undefined ? '' : mediaType)
    const isForm = mediaType !== JSON_TYPE && FORM_TYPES.includes(mediaType)
    if (this.#isUnparsed(body, mediaType, content.schema)) return this.#unsupported([])
    if (isUtf8(contentType) ? isForm && looksLikeUtf16(body) : isMisread(body)) {
      return failure('charset', { allowedCharsets: ['utf-8'] }, 'must be sent in the charset UTF-8')
    }
    if (!isForm) return content.typed.run(body, context)
    content.form ??= leavingFilesAlone(content.schema.checker('form'), content.schema.graph)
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
