import { isPlainObject } from '../../base/json/values.ts'
import { type MissingParser, UnreadBody } from '../request/unread-body.ts'
import { refuseReplacedBytes } from './replaced-bytes.ts'

/** The little that is needed of Node's `IncomingMessage` or `Http2ServerRequest`. A mock may have none of it. */
interface RawRequest {
  readonly headers?: Readonly<Record<string, unknown>>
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
export function receivedBody(raw: RawRequest | undefined, parsed: unknown, missingParser?: MissingParser): unknown {
  if (raw?.headers === undefined) return parsed
  // Anything but a placeholder is what a parser or earlier middleware meant the handler to have.
  if (!isPlaceholder(parsed)) {
    if (raw.readableEnded === true) refuseReplacedBytes(parsed, raw.headers)
    return parsed
  }
  const wasSent = hasBody(raw, raw.headers)
  if (!wasSent) return wasSent === false ? undefined : parsed
  const wasRead = raw.readableEnded !== false || raw.readableDidRead === true
  return parsed !== undefined && wasRead ? parsed : new UnreadBody(missingParser, !wasRead)
}

/** serverless-http leaves an empty `Buffer` for an event without a body. */
function isPlaceholder(parsed: unknown): boolean {
  if (ArrayBuffer.isView(parsed)) return parsed.byteLength === 0
  if (!isPlainObject(parsed)) return parsed === undefined || parsed === ''
  for (const _ in parsed) return false
  return true
}

/** `undefined` for a mock, which is no stream and has no headers that tell. */
function hasBody(
  { stream, readableEnded, readableDidRead }: RawRequest,
  headers: Readonly<Record<string, unknown>>,
): boolean | undefined {
  const length = headers['content-length']
  if (length !== undefined) return Number(length) > 0
  // A body of unknown length may turn out to be empty.
  if (readableEnded === true && readableDidRead === false) return false
  if (headers['transfer-encoding'] !== undefined) return true
  // HTTP/2 clients leave the stream open even when they have nothing to send.
  if (stream?.endAfterHeaders === false) return headers['content-type'] !== undefined
  return readableEnded === undefined ? undefined : false
}
