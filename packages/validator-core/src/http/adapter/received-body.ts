import { isPlainObject } from '../../base/json/values.ts'
import { type MissingParser, UnreadBody } from '../request/unread-body.ts'

/** The little that is needed of Node's `IncomingMessage` or `Http2ServerRequest`. */
interface RawRequest {
  readonly headers: Readonly<Record<string, unknown>>
  readonly readableEnded?: boolean
  readonly readableDidRead?: boolean
  readonly stream?: { readonly endAfterHeaders?: boolean }
}

/**
 * Tells a body that was parsed from one that was not sent, or that nothing read. Parsers leave `{}` for all three.
 * `missingParser` says how to install a parser, and is given only if the app is known to lack it.
 *
 * @example
 * receivedBody(req, req.body, 'body' in req ? undefined : 'Add express.json() before it.')
 */
export function receivedBody(raw: RawRequest, parsed: unknown, missingParser?: MissingParser): unknown {
  // Anything but a placeholder is what a parser or earlier middleware meant the handler to have.
  if (!isPlaceholder(parsed)) return parsed
  if (!hasBody(raw)) return undefined
  const wasRead = raw.readableEnded !== false || raw.readableDidRead === true
  return parsed !== undefined && wasRead ? parsed : new UnreadBody(missingParser)
}

function isPlaceholder(parsed: unknown): boolean {
  if (!isPlainObject(parsed)) return parsed === undefined || parsed === ''
  for (const _ in parsed) return false
  return true
}

function hasBody({ headers, stream, readableEnded, readableDidRead }: RawRequest): boolean {
  const length = headers['content-length']
  if (length !== undefined) return Number(length) > 0
  // A body of unknown length may turn out to be empty.
  if (readableEnded === true && readableDidRead === false) return false
  if (headers['transfer-encoding'] !== undefined) return true
  // HTTP/2 clients leave the stream open even when they have nothing to send.
  return stream?.endAfterHeaders === false && headers['content-type'] !== undefined
}
