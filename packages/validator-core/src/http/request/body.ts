import type { Warn } from '../../base/errors/warning.ts'
import type { Graph } from '../../base/graph/model.ts'
import { typesOf } from '../../base/graph/node.ts'
import { ARRAY, CONTAINER, NOT_JSON, OBJECT, STRING } from '../../base/json/type-set.ts'
import { isOpaque, type JsonObject } from '../../base/json/values.ts'
import { alternatives } from '../../schema/keywords/wording.ts'
import { type PartSchema, type RouteConfiguration, readPart } from '../../validator/part-schema.ts'
import { type Failed, failure, malformedJson, missingBody, type Outcome } from '../../validator/stages/outcome.ts'
import { type BodyDescription, describeBody } from './body-description.ts'
import { BodyPlans, type Content, type Plan } from './body-plans.ts'
import { isMisread, sampleName } from './charset.ts'
import { headerOf, isCollection, isIterable, toRecord } from './collections.ts'
import { describedTypes, namedTypes, typesWithKeywords } from './described-types.ts'
import { FileBody, isEmptyStream } from './file-body.ts'
import { describesFile } from './file-fields.ts'
import {
  entryFor,
  FORM_TYPES,
  isJson,
  JSON_TYPE,
  MULTIPART_TYPE,
  parseContentType,
  URLENCODED_TYPE,
} from './media-type.ts'
import type { Part } from './part.ts'
import { explainPlusSigns } from './plus-signs.ts'
import { warnOfTextSchema } from './text-warnings.ts'
import { refuseUnawaited } from './unawaited.ts'
import { UnreadBody } from './unread-body.ts'
import type { FilesOf } from './uploads.ts'

const LEFT_RAW = 'It was left as bytes or a stream. Parse it before validation.'

/** Checks a body by the schema for its media type. */
export class BodyPart implements Part {
  readonly name = 'body'
  readonly isAsync: boolean
  readonly #description: BodyDescription
  readonly #content = new Map<string, Content>()
  readonly #plans: BodyPlans
  readonly #warn: Warn

  constructor(body: unknown, route: RouteConfiguration & { readonly filesOf?: FilesOf | undefined }) {
    this.#description = describeBody(body)
    this.#warn = route.settings.warn
    this.#plans = new BodyPlans(this.#content, { filesOf: route.filesOf, warn: this.#warn })
    for (const [key, given] of this.#description.content) {
      const schema = readPart('body', given, route)
      const { mediaType: range } = parseContentType(key)
      const file = FileBody.for(schema)
      const isMeantForForms =
        range.endsWith('*') && !file && schema.graph !== undefined && describesFile(schema.graph.root)
      this.#content.set(key, { range, schema, typed: schema.checker('typed'), file, isMeantForForms })
      if (!FORM_TYPES.includes(range)) warnOfMissingType(schema, this.#warn)
      if (range === URLENCODED_TYPE) warnOfTextSchema(this.name, schema, 'form', route.options)
    }
    this.isAsync = [...this.#content.values()].some(({ typed }) => typed.isAsync)
  }

  run(body: unknown, context: unknown, headers: unknown): Outcome {
    const plan = this.#plans.for(contentTypeOf(headers))
    const file = plan.content?.file
    if (file !== undefined) {
      if (isEmptyStream(body, headers)) return this.#runUnusual(undefined, plan, context)
      const outcome = file.run(body, context, headers)
      if (outcome !== undefined) return outcome
    }
    return isParsed(body) ? this.#check(body, plan, context) : this.#runUnusual(body, plan, context)
  }

  graphFor(headers: unknown): Graph | undefined {
    return this.#plans.for(contentTypeOf(headers)).content?.schema.graph
  }

  #check(body: unknown, { checker, mediaType, isUtf8, isForm }: Plan, context: unknown): Outcome {
    if (checker === undefined) return unsupported([...this.#content.keys()])
    if (!isUtf8 && isMisread(body, mediaType === URLENCODED_TYPE)) return wrongCharset()
    const outcome = checker.run(body, context)
    if (!isForm) return outcome
    const name = sampleName(body, outcome.state === 'passed' ? outcome.value : undefined)
    // UTF-16 has a zero byte beside each letter.
    if (name.includes('\0')) return wrongCharset()
    if (mediaType !== URLENCODED_TYPE) return outcome
    if (outcome.state === 'failed') return explainPlusSigns(outcome, checker, body, context)
    return name[0] === '{' && this.#isMislabelledJson(name) ? unsupported([JSON_TYPE]) : outcome
  }

  /** `curl -d` labels JSON as a form. That has one field of no known name, and would pass where all are optional. */
  #isMislabelledJson(name: string): boolean {
    const graph = entryFor(this.#content, JSON_TYPE)?.schema.graph
    return /^\{\s*"/.test(name) && graph !== undefined && (typesWithKeywords(graph.root) & OBJECT) !== 0
  }

  /** For a body that is missing or unread, or is a lone value, bytes or a collection. */
  #runUnusual(body: unknown, plan: Plan, context: unknown): Outcome {
    const { content, mediaType } = plan
    refuseUnawaited(this.name, body)
    // A browser sends no bytes for a form in which nothing is ticked.
    if (plan.isForm && content && (body === undefined || body === '')) return this.#check({}, plan, context)
    if (body === undefined) return this.#description.isRequired ? missingBody() : { state: 'passed', value: body }

    const graph = (content ?? this.#content.values().next().value)?.schema.graph
    if (isCollection(body) && graph && describedTypes(graph) & OBJECT) {
      const implied = plan.header === undefined ? impliedType(body) : undefined
      return this.#check(toRecord(body), implied ? this.#plans.for(implied) : plan, context)
    }
    if (content === undefined) return this.#check(body, plan, context)
    if (body instanceof UnreadBody) return this.#refuseUnread(plan, body)

    const isText = typeof body === 'string' && !isJson(mediaType)
    if (graph === undefined || !(isText || isBytes(body))) return this.#check(body, plan, context)
    const isListed = content.range === mediaType
    if (isText && namedTypes(graph.root) & STRING) return this.#check(body, plan, context)
    if (isText && isListed && mediaType === 'text/plain' && describedTypes(graph) & CONTAINER) {
      return this.#checkJsonText(body, plan, context)
    }
    // Text and bytes have none of the members that a schema describes, and so could pass it unchecked.
    const isRefusedByType = isText && isListed && !(typesOf(graph.root) & STRING)
    const isUnparsed = !isRefusedByType && typesWithKeywords(graph.root) & CONTAINER
    if (!isUnparsed) return this.#check(body, plan, context)
    return this.#refuseUnread(plan, new UnreadBody(isJson(mediaType) ? LEFT_RAW : undefined))
  }

  /** `navigator.sendBeacon` labels JSON as plain text. */
  #checkJsonText(text: string, plan: Plan, context: unknown): Outcome {
    let value: unknown
    try {
      value = JSON.parse(text.replace(/^\uFEFF/, ''))
    } catch {
      // With `coerce`, other text may be read as a list.
      const outcome = this.#check(text, plan, context)
      if (outcome.state === 'passed' && typeof outcome.value === 'object') return outcome
      return malformedJson()
    }
    return this.#check(value, plan, context)
  }

  #refuseUnread({ header, mediaType, content }: Plan, { missingParser }: UnreadBody): Failed {
    const { isLongForm } = this.#description
    const hasNoParser = typeof missingParser === 'string'
    const isUpload = mediaType === MULTIPART_TYPE && content?.isMeantForForms
    const isExpected =
      isUpload ||
      (isLongForm ? content?.range === mediaType : hasNoParser && [JSON_TYPE, ...FORM_TYPES].includes(mediaType))
    if (isExpected && header !== undefined) {
      const fix = hasNoParser ? missingParser : (missingParser?.ifListed ?? 'Put a parser for it before validate().')
      const otherwise = isLongForm || isUpload ? '' : ' If the route takes other types only, list them under "content".'
      const reason = `Nothing parsed a body of type ${mediaType}, so the client got 415. ${fix}${otherwise}`
      this.#warn('GATEPOST_MISSING_PARSER', reason, { part: 'body' })
    }
    // A lone schema takes whatever the app's parsers read, and those cannot be seen from here.
    const forData = mediaType === JSON_TYPE && header !== undefined ? FORM_TYPES.toReversed() : [JSON_TYPE]
    const usual = content?.isMeantForForms ? [MULTIPART_TYPE].filter((type) => type !== mediaType) : forData
    const others = [...this.#content].filter(([, { range }]) => header === undefined || range !== mediaType)
    return unsupported([...new Set(others.flatMap(([key]) => (key === '*/*' ? usual : key)))])
  }
}

function contentTypeOf(headers: unknown): unknown {
  return (headers as JsonObject | undefined)?.['content-type'] ?? headerOf(headers, 'content-type')
}

/** An object or a list, as a parser makes them. Bytes and collections can be iterated. */
function isParsed(body: unknown): boolean {
  if (typeof body !== 'object' || body === null) return false
  if (body.constructor === Object || Array.isArray(body)) return true
  return !(isIterable(body) || isBytes(body) || body instanceof UnreadBody || body instanceof Promise)
}

/** A buffer, a `Blob` or a stream. */
function isBytes(body: unknown): boolean {
  if (typeof body !== 'object' || body === null) return false
  return Symbol.asyncIterator in body || (isOpaque(body) && !(body instanceof Date))
}

/** The type that `fetch` would send a collection as. A `Map` is no form. */
function impliedType(collection: object): string | undefined {
  if (!('getAll' in collection)) return undefined
  return 'sort' in collection ? URLENCODED_TYPE : MULTIPART_TYPE
}

function wrongCharset(): Failed {
  return failure('charset', { allowedCharsets: ['utf-8'] }, 'must be sent in the charset UTF-8')
}

function unsupported(allowedMediaTypes: readonly string[]): Failed {
  const message =
    allowedMediaTypes.length === 0
      ? 'has the right media type, but the server has no parser for it'
      : `must be sent as ${alternatives(allowedMediaTypes)}`
  return failure('mediaType', { allowedMediaTypes }, message)
}

function warnOfMissingType({ graph, isForeign }: PartSchema, warn: Warn): void {
  if (graph === undefined || isForeign || !(typesOf(graph.root) & NOT_JSON) || namedTypes(graph.root) !== 0) return
  const types = typesWithKeywords(graph.root)
  if (types !== OBJECT && types !== ARRAY) return
  const [wanted, other] = types === OBJECT ? ['object', '[]'] : ['array', '{}']
  const reason = `It has no "type", so the body ${other} passes whatever else it asks for. Add type: '${wanted}'.`
  warn('GATEPOST_UNTYPED_BODY', reason, { part: 'body', pointer: '' })
}
