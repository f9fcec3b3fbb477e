import { mentionedNames, sameValueSchemas } from '../decode/mentioned-names.ts'
import { SchemaError } from '../errors/schema-error.ts'
import { isContainer, isObject, isPlainObject, type JsonObject } from '../json/values.ts'
import { alternatives } from '../keywords/wording.ts'
import { type Checker, type Failed, failure, type Outcome } from '../pipeline/outcome.ts'
import { suggestion } from '../support/suggestion.ts'
import { leavingFilesAlone } from './files.ts'
import { FORM_TYPES, isUtf8, JSON_TYPE, parseContentType, rangesCovering } from './media-type.ts'
import { type PartSchema, type RouteConfiguration, readPart } from './part.ts'

/** Stands for a body that was sent, but that no parser read. */
export class UnreadBody {
  /** How to install a parser, when the app has none at all. */
  readonly fix: string | undefined

  constructor(fix?: string) {
    this.fix = fix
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
    this.#json = this.#find(JSON_TYPE)
    this.isAsync = [...this.#content.values()].some(({ typed }) => typed.isAsync)
  }

  run(body: unknown, context: unknown, header: unknown): Outcome {
    if (body === undefined) {
      return this.#description.isRequired
        ? failure('required', { missingProperty: 'body' }, 'is required')
        : { state: 'passed', value: body }
    }
    const contentType = parseContentType(header)
    const { mediaType } = contentType
    const content = mediaType === JSON_TYPE ? this.#json : this.#find(mediaType)
    if (content === undefined) return this.#unsupported([...this.#content.keys()])
    if (body instanceof UnreadBody) return this.#unread(body, header === undefined ? '' : mediaType)
    // Raw bytes have none of the schema's properties, and so would pass one that requires none.
    if (ArrayBuffer.isView(body) && content.schema.graph?.nodes.some(({ descends }) => descends))
      return this.#unsupported([])
    if (!isUtf8(contentType) && isMisread(body))
      return failure('charset', { allowedCharsets: ['utf-8'] }, 'must be sent in the charset UTF-8')
    if (mediaType === JSON_TYPE || !FORM_TYPES.includes(mediaType)) return content.typed.run(body, context)
    content.form ??= formChecker(content.schema)
    return content.form.run(body, context)
  }

  #find(mediaType: string): Content | undefined {
    return this.#content.get(rangesCovering(mediaType).find((range) => this.#content.has(range)) ?? '')
  }

  #unread({ fix }: UnreadBody, mediaType: string): Failed {
    const isExpected = this.#description.isLongForm
      ? this.#content.has(mediaType)
      : [JSON_TYPE, ...FORM_TYPES].includes(mediaType)
    if (fix !== undefined && isExpected)
      throw new Error(`The route has a body schema, but nothing parsed the ${mediaType} body. ${fix}`)
    return this.#unsupported(
      this.#description.isLongForm ? [...this.#content.keys()].filter((range) => range !== mediaType) : [],
    )
  }

  #unsupported(allowedMediaTypes: readonly string[]): Failed {
    const message =
      allowedMediaTypes.length === 0
        ? 'has a media type that is not read here'
        : `must be sent as ${alternatives(allowedMediaTypes)}`
    return failure('mediaType', { allowedMediaTypes }, message)
  }
}

function formChecker(schema: PartSchema): Checker {
  const checker = schema.checker('field')
  // Without a JSON Schema the declared names are unknown, so the other library must see everything.
  return schema.graph === undefined
    ? checker
    : leavingFilesAlone(checker, mentionedNames(sameValueSchemas([schema.graph.root])))
}

/** Whether a parser that took the body for UTF-8 has left its marks: replacement characters, or escapes it could not decode. */
function isMisread(body: unknown): boolean {
  const seen = new Set([body])
  for (const value of seen) {
    if (typeof value === 'string' && /[\uFFFD\0]|%[89a-f][\da-f]/i.test(value)) return true
    if (isContainer(value) && !ArrayBuffer.isView(value))
      for (const entry of Object.entries(value)) seen.add(entry[0]).add(entry[1])
  }
  return false
}
