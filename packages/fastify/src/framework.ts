import { type Framework, receivedBody } from '@gatepost/validator-core/adapter'
import type { FastifyRequest } from 'fastify'

const MULTIPART = /^multipart\//i

const NO_FIELDS = { ifListed: 'Register @fastify/multipart with the option attachFieldsToBody.' }

/** What `attachFieldsToBody: true` wraps each text field in. */
interface Field {
  readonly type: 'field'
  readonly value: unknown
  readonly valueTruncated: boolean
  readonly fields: object
}

export const fastify: Framework<FastifyRequest> = {
  get: (request, part) => Reflect.get(request, part),
  set: (request, part, value) => Reflect.set(request, part, value),
  body({ raw, body, method, headers }) {
    // Fastify itself refuses a type that it has no parser for. The multipart plugin has one, but may attach nothing.
    if (!MULTIPART.test(headers['content-type'] ?? '')) return receivedBody(raw, body)
    // For a form without fields, the plugin reads the request and attaches nothing.
    const fields = body === undefined && raw.readableDidRead ? {} : fieldValues(body)
    return receivedBody(raw, fields, method === 'GET' || method === 'HEAD' ? undefined : NO_FIELDS)
  },
}

function fieldValues(body: unknown): unknown {
  if (typeof body !== 'object' || body === null || ArrayBuffer.isView(body)) return body
  const entries = Object.entries(body)
  if (!entries.some(([, parts]) => isField(parts) || (Array.isArray(parts) && parts.some(isField)))) return body
  return Object.fromEntries(
    entries.map(([name, parts]) => [name, Array.isArray(parts) ? parts.map(unwrap) : unwrap(parts)]),
  )
}

function isField(part: unknown): part is Field {
  const { type, fields } = (part ?? {}) as Partial<Field>
  return type === 'field' && typeof fields === 'object'
}

function unwrap(part: unknown): unknown {
  if (!isField(part)) return part
  if (!part.valueTruncated) return part.value
  // The plugin cuts a long field without an error, and the bare value would not show it.
  throw Object.assign(new Error('A field of the form is too large.'), { statusCode: 413, type: 'entity.too.large' })
}
