import { type Framework, receivedBody } from '@gatepost/validator-core/adapter'
import type { FastifyRequest } from 'fastify'
import { fieldValues, mayHaveCutField, mayLackFile } from './multipart.ts'

const MULTIPART = /^multipart\//i

const NO_FIELDS = { ifListed: 'Register @fastify/multipart with the option attachFieldsToBody.' }
const TOO_EARLY = 'Add a parser for it, and make validate() a preHandler hook: onRequest runs before any parser.'
const MAY_BE_CUT =
  "A form's field may have been cut at the limit fieldSize, which attachFieldsToBody: 'keyValues' hides. With attachFieldsToBody: true, the client gets 413."
const MAY_LACK_FILE =
  'A form lacks some of what was sent, so a hook such as onFile may have taken a file that was not checked. Set attachFieldsToBody to true.'

/** Each request's form as the plugin left it. A second validator finds it decoded, and so shorter than it was sent. */
const sentForms = new WeakMap<object, unknown>()

// A mock request may lack `raw`, `headers` and `routeOptions`.
export const fastify: Framework<FastifyRequest> = {
  get: (request, part) => Reflect.get(request, part),
  set: (request, part, value) => Reflect.set(request, part, value),
  body(request, warn) {
    const { raw, body, headers } = request
    // Fastify itself refuses a type that it has no parser for. The multipart plugin has one, but may attach nothing.
    if (!MULTIPART.test(headers?.['content-type'] ?? ''))
      return receivedBody(raw, body, hasNoBody(request) ? undefined : TOO_EARLY)
    const values = fieldValues(body)
    if (values === body && !sentForms.has(request) && mayHaveCutField(body, headers)) {
      warn?.('GATEPOST_CUT_FIELD', MAY_BE_CUT, { part: 'body' })
    }
    if (!sentForms.has(request)) sentForms.set(request, body)
    // For a form without fields, the plugin reads the request and attaches nothing.
    const fields = body === undefined && raw?.readableDidRead ? {} : values
    return receivedBody(raw, fields, hasNoBody(request) ? undefined : NO_FIELDS)
  },
  files(request, warn) {
    const holders = ['file', 'files', 'savedRequestFiles'].map((name) => Reflect.get(request, name))
    // @fastify/multipart has methods under the first two names, where fastify-multer has files.
    const found = holders.filter((holder) => typeof holder === 'object' && holder !== null)
    if (warn && found.length === 0 && mayLackFile(sentForms.get(request), request.headers))
      warn('GATEPOST_UNCHECKED_FILE', MAY_LACK_FILE, { part: 'body' })
    return found
  },
  // A hook of the whole app also meets routes that have no params.
  routePath: ({ routeOptions }) => (routeOptions?.url?.includes(':') ? routeOptions.url : undefined),
  review(request, parts, warn) {
    const { routeOptions } = request
    // Early releases of Fastify 4 have it in `routeSchema`, which later ones warn about.
    const own = routeOptions && 'schema' in routeOptions ? routeOptions.schema : Reflect.get(request, 'routeSchema')
    const schema: Record<string, unknown> = { ...own }
    for (const part of parts.filter((name) => schema[name === 'query' ? 'querystring' : name] !== undefined)) {
      const reason = `${routeOptions.url} has Fastify's own schema for this part too. That runs first, and converts, fills in and removes values before they are checked here. Keep one of the two.`
      warn('GATEPOST_FASTIFY_SCHEMA', reason, { part })
    }
  },
}

/** Fastify parses no body of these methods. */
function hasNoBody({ method }: FastifyRequest): boolean {
  return method === 'GET' || method === 'HEAD'
}
