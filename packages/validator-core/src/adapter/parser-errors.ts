import { isObject } from '../json/values.ts'
import { type ContentType, isUtf8 } from '../request/media-type.ts'

export interface Refusal {
  readonly status: number
  readonly detail: string
}

// The wording is our own, because the parsers' messages quote the body.
const malformed: Refusal = { status: 400, detail: 'The request body is malformed.' }
const malformedJson: Refusal = {
  status: 400,
  detail: 'The request body is malformed JSON, or JSON that is not accepted.',
}
const tooLarge: Refusal = { status: 413, detail: 'The request body is too large.' }
const wrongLength: Refusal = {
  status: 400,
  detail: 'The request body does not match its Content-Length, or is not in the charset UTF-8.',
}
const wrongCharset: Refusal = { status: 415, detail: 'The request body must be sent in the charset UTF-8.' }
const wrongEncoding: Refusal = { status: 415, detail: 'The request body has a Content-Encoding that is not supported.' }

/** By the `type` that body-parser and raw-body give, the `code` that Fastify and multer give, or busboy's message. */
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
    { status: 415, detail: 'The request body has a media type that is not read here.' },
  ],
  [
    'FST_ERR_CTP_EMPTY_JSON_BODY',
    { status: 400, detail: 'The request body is empty, although it is said to be JSON.' },
  ],
  ['FST_ERR_CTP_INVALID_JSON_BODY', malformedJson],
  ['LIMIT_UNEXPECTED_FILE', { status: 400, detail: 'The request body has a file that is not expected.' }],
  ['Multipart: Boundary not found', malformed],
  ['Malformed part header', malformed],
  ['Unexpected end of form', malformed],
])

/** What to tell the client about a body parser's error. Nothing for any other error. */
export function explainParserError(error: unknown, contentType: ContentType): Refusal | undefined {
  if (!isObject(error)) return undefined
  const refusal =
    refusals.get(error.type) ?? refusals.get(error.code) ?? refusals.get(error.message) ?? byKind(error, contentType)
  if (refusal !== malformedJson && refusal !== wrongLength) return refusal
  if (!isUtf8(contentType)) return wrongCharset
  // UTF-16 that is not labelled as such reaches the parser with a zero byte beside each letter.
  const looksLikeUtf16 = typeof error.body === 'string' && error.body.slice(0, 8).includes('\0')
  return looksLikeUtf16 ? wrongCharset : refusal
}

function byKind(
  { name, type, code, message, status, statusCode = status }: Record<string, unknown>,
  { mediaType }: ContentType,
): Refusal | undefined {
  if (name === 'MulterError') return String(code).startsWith('LIMIT_') ? tooLarge : malformed
  if (statusCode === 415 && String(message).startsWith('Unsupported Content-Encoding')) return wrongEncoding
  if (statusCode !== 400) return undefined
  if (String(code).startsWith('Z_')) return malformed
  // Koa's parser and Fastify 4 mark their error with nothing but its class and status.
  if (type !== 'entity.parse.failed' && name !== 'SyntaxError') return undefined
  return mediaType.endsWith('json') ? malformedJson : malformed
}
