import { headerOf } from '../request/collections.ts'
import { isJson, parseContentType } from '../request/media-type.ts'
import { UnreadBody } from '../request/unread-body.ts'

/**
 * The body of a request whose host gives it as text. Another media type than JSON is refused by the route with 415.
 * Malformed JSON throws a body parser's kind of error, which `problemResponse` answers with 400.
 *
 * @example
 * route.validate({ headers, body: jsonBody(await request.text(), headers) })
 */
export function jsonBody(text: string | null | undefined, headers: unknown): unknown {
  if (!text) return undefined
  if (!isJson(parseContentType(headerOf(headers, 'content-type')).mediaType)) return new UnreadBody()
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    // The engine's own message quotes the text.
    throw Object.assign(new SyntaxError('The request body is malformed JSON.'), {
      status: 400,
      type: 'entity.parse.failed',
    })
  }
}
