import { isPlainObject } from '../json/values.ts'
import { UnreadBody } from '../request/body.ts'

/** The little that is needed of Node's `IncomingMessage` or `Http2ServerRequest`. */
export interface RawRequest {
  readonly headers: Readonly<Record<string, unknown>>
  readonly readableEnded?: boolean
  readonly stream?: { readonly endAfterHeaders?: boolean }
}

/**
 * Tells a body that was parsed from one that was not sent, or that nothing read. Parsers leave `{}` for all three.
 * `missingParser` says how to install a parser, and is given only if the app is known to have none.
 *
 * @example
 * receivedBody(req, req.body, 'body' in req ? undefined : 'Add express.json() before it.')
 */
export function receivedBody(raw: RawRequest, parsed: unknown, missingParser?: string): unknown {
  // Anything but a placeholder is what a parser or earlier middleware meant the handler to have.
  if (!isPlaceholder(parsed)) return parsed
  if (!hasBody(raw)) return undefined
  return parsed !== undefined && raw.readableEnded !== false ? parsed : new UnreadBody(missingParser)
}

function isPlaceholder(parsed: unknown): boolean {
  if (!isPlainObject(parsed)) return parsed === undefined || parsed === ''
  for (const _ in parsed) return false
  return true
}

function hasBody({ headers, stream }: RawRequest): boolean {
  const length = headers['content-length']
  if (headers['transfer-encoding'] !== undefined) return true
  return length === undefined ? stream?.endAfterHeaders === false : Number(length) > 0
}
