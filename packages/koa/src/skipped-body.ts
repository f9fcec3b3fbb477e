// Over HTTP/2, a body needs neither Content-Length nor Transfer-Encoding. koa-body then takes it for absent.

import type { IncomingMessage } from 'node:http'
import { parse as parseForm } from 'node:querystring'
import { jsonBody } from '@gatepost/validator-core/adapter'

const JSON_OR_FORM = /^application\/(?:json|(x-www-form-urlencoded))\s*(?:;|$)/i

/** The limits that koa-body has by default. */
const MOST_JSON_BYTES = 1024 * 1024
const MOST_FORM_BYTES = 56 * 1024

export function isSkippedForItsLength(req: IncomingMessage | undefined): boolean {
  if (req?.httpVersionMajor !== 2 || req.readableDidRead || req.readableEnded) return false
  const { 'content-length': length, 'content-encoding': coding, 'content-type': type = '' } = req.headers
  return length === undefined && coding === undefined && JSON_OR_FORM.test(type)
}

/** Rejects with a body parser's kind of error, which `problemDetails` answers. */
export async function readSkippedBody(req: IncomingMessage): Promise<unknown> {
  const isForm = JSON_OR_FORM.exec(req.headers['content-type'] ?? '')?.[1] !== undefined
  const chunks: Buffer[] = []
  let size = 0
  // The response shares the stream, so it has to stay open.
  for await (const chunk of req.iterator({ destroyOnReturn: false })) {
    size += chunk.length
    if (size > (isForm ? MOST_FORM_BYTES : MOST_JSON_BYTES)) refuse(413, 'entity.too.large', 'is too large')
    chunks.push(chunk)
  }
  const text = toText(Buffer.concat(chunks))
  return isForm ? parseForm(text, '&', '=', { maxKeys: 0 }) : jsonBody(text, req.headers)
}

function toText(bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return refuse(415, 'charset.unsupported', 'must be sent in the charset UTF-8')
  }
}

function refuse(status: number, type: string, fault: string): never {
  throw Object.assign(new Error(`The request body ${fault}.`), { status, type, expose: true })
}
