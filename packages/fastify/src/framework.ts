import { type Framework, receivedBody } from '@gatepost/validator-core/adapter'
import type { FastifyRequest } from 'fastify'

const NO_FIELDS = 'Register @fastify/multipart with the option attachFieldsToBody.'

export const fastify: Framework<FastifyRequest> = {
  get: (request, part) => Reflect.get(request, part),
  set: (request, part, value) => Reflect.set(request, part, value),
  body({ raw, body, method, headers }) {
    // Fastify itself refuses a type that it has no parser for. The multipart plugin has one, but may attach nothing.
    if (!headers['content-type']?.toLowerCase().startsWith('multipart/')) return receivedBody(raw, body)
    return receivedBody(
      raw,
      fieldValues(body),
      method === 'GET' || method === 'HEAD' || raw.readableEnded ? undefined : NO_FIELDS,
    )
  },
}

/** With `attachFieldsToBody: true`, each text field comes wrapped in a description of its part. */
function fieldValues(body: unknown): unknown {
  if (typeof body !== 'object' || body === null) return body
  return Object.fromEntries(
    Object.entries(body).map(([name, parts]) => [name, Array.isArray(parts) ? parts.map(unwrap) : unwrap(parts)]),
  )
}

function unwrap(part: { type?: unknown; fields?: unknown; value?: unknown } | null): unknown {
  return part?.type === 'field' && typeof part.fields === 'object' ? part.value : part
}
