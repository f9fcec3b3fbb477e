import { isObject, type JsonObject } from '../../base/json/values.ts'
import { headerOf } from '../request/collections.ts'
import { isJson, isUtf8, parseContentType } from '../request/media-type.ts'

interface Refusal {
  readonly status: number
  readonly detail: string
}

// The wording is our own, because the parsers' messages quote the body.
const malformed: Refusal = { status: 400, detail: 'The request body is malformed.' }
const malformedJson: Refusal = {
  status: 400,
  detail: 'The request body is malformed JSON, is not in the charset UTF-8, or is JSON that is not accepted.',
}
const tooLarge: Refusal = { status: 413, detail: 'The request body is too large.' }
const wrongLength: Refusal = {
  status: 400,
  detail: 'The request body does not match its Content-Length, or is not in the charset UTF-8.',
}
const wrongCharset: Refusal = { status: 415, detail: 'The request body must be sent in the charset UTF-8.' }
const wrongEncoding: Refusal = { status: 415, detail: 'The request body has a Content-Encoding that is not supported.' }
const badPath: Refusal = { status: 400, detail: 'The path has a malformed escape. A "%" must be sent as %25.' }
const emptyFile: Refusal = { status: 400, detail: 'The request body has a file that is empty or too small.' }

/** By the `type` that body-parser and raw-body give, or the `code` that Fastify, its plugins and multer give. */
const refusals = new Map<unknown, Refusal>([
  ['entity.too.large', tooLarge],
  ['parameters.too.many', tooLarge],
  ['querystring.parse.rangeError', { status: 400, detail: 'The request body is nested too deeply.' }],
  ['request.size.invalid', wrongLength],
  ['charset.unsupported', wrongCharset],
  ['encoding.unsupported', wrongEncoding],
  ['FST_ERR_CTP_BODY_TOO_LARGE', tooLarge],
  ['FST_ERR_CTP_INVALID_CONTENT_LENGTH', wrongLength],
  [
    'FST_ERR_CTP_INVALID_MEDIA_TYPE',
    {
      status: 415,
      detail: 'The request body must be sent with a Content-Type that the route takes, such as application/json.',
    },
  ],
  [
    'FST_ERR_CTP_EMPTY_JSON_BODY',
    { status: 400, detail: 'The request body is empty, although it is said to be JSON.' },
  ],
  ['FST_ERR_CTP_INVALID_JSON_BODY', malformedJson],
  ['LIMIT_UNEXPECTED_FILE', { status: 400, detail: 'The request body has a file that is not expected.' }],
  ['FST_PARTS_LIMIT', tooLarge],
  ['FST_FILES_LIMIT', tooLarge],
  ['FST_FIELDS_LIMIT', tooLarge],
  ['FST_REQ_FILE_TOO_LARGE', tooLarge],
  ['FST_PROTO_VIOLATION', { status: 400, detail: 'The request body has a field whose name is not accepted.' }],
  ['FST_INVALID_JSON_FIELD_ERROR', malformedJson],
  ['FST_MP_PREMATURE_CLOSE', malformed],
  ['FST_CP_ERR_INVALID_CONTENT_ENCODING', wrongEncoding],
  ['FST_CP_ERR_INVALID_CONTENT', malformed],
  ['FST_ERR_BAD_URL', badPath],
  ['FST_ERR_MAX_PARAM_LENGTH', { status: 414, detail: 'A segment of the path is too long.' }],
])

/** By the `code` that formidable, which koa-body uses, gives beside an `httpCode`. */
const formidableRefusals = new Map<unknown, Refusal>([
  ...[1006, 1007, 1009, 1015, 1016].map((code) => [code, tooLarge] as const),
  ...[1003, 1005, 1011, 1012, 1013, 1014].map((code) => [code, malformed] as const),
  ...[1008, 1010].map((code) => [code, emptyFile] as const),
])

/** Both multipart parsers, busboy and its fork, raise plain errors. These are parts of their messages. */
const MULTIPART_FAULTS = [
  'Multipart: Boundary not found',
  'Malformed content type',
  'Malformed part header',
  'Unsupported content type: multipart/',
  'Unexpected end of form',
  'end of multipart data',
  'The needle cannot',
]

/**
 * What to tell the client about the error of a body parser, or of a router that cannot decode the path. Nothing for any other error.
 * Some parsers' errors look like an app's own, and count only if `isParsing`.
 */
export function explainParserError(error: unknown, headers: unknown, isParsing: boolean): Refusal | undefined {
  if (!isObject(error)) return undefined
  const contentType = parseContentType(headerOf(headers, 'content-type'))
  const isCompressed = headerOf(headers, 'content-encoding') !== undefined
  const refusal =
    refusals.get(error.type) ??
    refusals.get(error.code) ??
    pathFault(error) ??
    (isCompressed ? compressionFault(error, isParsing) : undefined) ??
    (contentType.mediaType.startsWith('multipart/') ? multipartFault(error) : undefined) ??
    syntaxFault(error, contentType.mediaType, isParsing)
  if (refusal !== malformedJson && refusal !== wrongLength) return refusal
  // UTF-16 that is not labelled as such reaches the parser with a zero byte beside each letter.
  const looksLikeUtf16 = typeof error.body === 'string' && error.body.slice(0, 8).includes('\0')
  return looksLikeUtf16 || !isUtf8(contentType) ? wrongCharset : refusal
}

/** Express gives the error of zlib a status, and Koa passes it on as it is. */
function compressionFault({ status, code, message }: JsonObject, isParsing: boolean): Refusal | undefined {
  if (status === 415 && String(message).startsWith('Unsupported Content-Encoding')) return wrongEncoding
  return /^(?:Z_|ERR__ERROR_)/.test(String(code)) && (status === 400 || isParsing) ? malformed : undefined
}

/** The routers of Express, and koa-better-router, mark theirs by the wording alone. */
function pathFault({ status, message }: JsonObject): Refusal | undefined {
  return status === 400 && /^failed to decode param/i.test(String(message)) ? badPath : undefined
}

function multipartFault({ name, code, httpCode, message }: JsonObject): Refusal | undefined {
  if (httpCode !== undefined) return formidableRefusals.get(code)
  if (name === 'MulterError') return String(code).startsWith('LIMIT_') ? tooLarge : malformed
  return MULTIPART_FAULTS.some((fault) => String(message).includes(fault)) ? malformed : undefined
}

/** Koa's parser and Fastify 4 add only a status to what was thrown. For `"constructor": null`, that is a TypeError. */
function syntaxFault(error: JsonObject, mediaType: string, isParsing: boolean): Refusal | undefined {
  const { type, name, status, statusCode = status } = error
  const isUnmarked = isParsing && statusCode === 400 && (name === 'SyntaxError' || name === 'TypeError')
  if (type !== 'entity.parse.failed' && !isUnmarked) return undefined
  return isJson(mediaType) ? malformedJson : malformed
}
