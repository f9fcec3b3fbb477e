import { type Framework, receivedBody } from '@gatepost/validator-core/adapter'
import type { Context, Request } from 'koa'
import { withDottedNames } from './dotted-names.ts'
import { isSkippedForItsLength, readSkippedBody } from './skipped-body.ts'

const NO_PARSER =
  'Put bodyParser() from @koa/bodyparser, @koa/multer or koa-body before validate(), and let it read this type.'

const NO_DELETE_PARSER = 'Put a body parser before validate(), and add DELETE to its parsedMethods.'

/** The parser leaves no trace on other methods, so nothing can be said there about whether it is installed. */
const PARSED_METHODS = ['POST', 'PUT', 'PATCH']

// A mock context may lack `req`, `request`, `state` and the headers.
export const koa: Framework<Context> = {
  get(ctx, part) {
    if (part === 'query') return queryOf(ctx)
    if (part === 'headers') return ctx.headers ?? ctx.request?.headers
    if (part === 'params') return ctx.params
    const value: unknown = Reflect.get(holderOf(ctx, part), part)
    return part === 'cookies' ? (value ?? cookiesOf(ctx)) : value
  },
  // A route table gives params before any router has run.
  routePath: ({ app, params, routerPath }) => (app !== undefined && params === undefined ? '' : routerPath?.toString()),
  set(ctx, part, value) {
    if (part === 'query') return replaceQuery(ctx, value)
    // @koa/router keeps the params in two places.
    if (part === 'params' && ctx.request && 'params' in ctx.request) Reflect.set(ctx.request, part, value)
    Reflect.set(holderOf(ctx, part), part, value)
  },
  body(ctx) {
    const { req, request = ctx as never, method } = ctx
    const parsed: unknown = Reflect.get(request, 'body')
    const isUntouched = parsed === undefined && !('body' in request)
    const lacksParser = isUntouched && PARSED_METHODS.includes(method)
    if (lacksParser && isSkippedForItsLength(req)) return readSkippedBody(req)
    if (req?.headers === undefined) return parsed
    refuseMisreadBytes(request)
    const fix = lacksParser ? NO_PARSER : isUntouched && method === 'DELETE' ? NO_DELETE_PARSER : undefined
    return withDottedNames(receivedBody(req, parsed, fix), request)
  },
  // Not by `get`, which would first find what the app keeps under these names in `ctx.state`.
  files: ({ request, req }) =>
    [request, req].flatMap((holder) => ['file', 'files'].map((name) => holder && Reflect.get(holder, name))),
}

/** The parser puts U+FFFD, which takes three bytes, for a byte that is not UTF-8. The text then outgrows what was sent. */
function refuseMisreadBytes(request: Request): void {
  const text: unknown = Reflect.get(request, 'rawBody')
  if (typeof text !== 'string' || !text.includes('\uFFFD') || request.get('content-encoding') !== '') return
  if (!(new TextEncoder().encode(text).length > request.length)) return
  const error = new Error('The request body must be sent in the charset UTF-8.')
  throw Object.assign(error, { status: 415, expose: true, type: 'charset.unsupported' })
}

/** Middleware keeps its results in `ctx.state`, on `ctx.request` or on `ctx`. A new one goes in `ctx.state`. */
function holderOf(ctx: Context, part: string): object {
  if (part === 'params') return ctx
  if (part === 'body') return ctx.request ?? ctx
  const holds = (holder: Context['state']): boolean =>
    holder !== undefined && part in holder && !(part === 'cookies' && holder === ctx && isCookieJar(holder[part]))
  const holders: Context['state'][] = [ctx.state, ctx.request, ctx].filter(holds)
  return holders.find((holder) => holder[part] !== undefined) ?? holders[0] ?? ctx.state ?? ctx
}

/** `ctx.cookies` reads and writes cookies one at a time, and is no record of them. */
function isCookieJar(value: { get?: unknown; set?: unknown } | undefined): boolean {
  return typeof value?.get === 'function' && typeof value.set === 'function'
}

/** All that `ctx.cookies.get` would give. It is not asked, since it keeps a pattern for each name for good. */
function cookiesOf(ctx: Context): Record<string, string> {
  const pairs = String((ctx.headers ?? ctx.request?.headers)?.cookie ?? '').split(';')
  const entries = pairs.flatMap((pair) => {
    const [, name, value = ''] = /^ *([^= ][^=]*)=(.*)$/.exec(pair) ?? []
    return name === undefined ? [] : [[name, percentDecoded(value.replace(/^"(.*)"$/, '$1'))] as const]
  })
  // Of two cookies with one name, the first counts.
  return Object.fromEntries(entries.reverse())
}

/** As the cookie parsers of Express and Fastify do. */
function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** Older Koa caches queries in a plain object, where `?__proto__` finds `Object.prototype` and `?toString` a function. */
function queryOf(ctx: Context): unknown {
  const query = ctx.query ?? ctx.request?.query
  return query === Object.prototype || typeof query === 'function' ? { [ctx.querystring]: '' } : query
}

/** Assigning would turn the values back into text and rewrite the URL. A later assignment still does. */
function replaceQuery(ctx: Context, query: unknown): void {
  if (ctx.request) Object.defineProperty(Object.assign(ctx.request, { [DECODED_QUERY]: query }), 'query', queryAccessor)
  // A mock's `query` does not follow that of its request.
  if (ctx.query !== query) Reflect.set(ctx, 'query', query)
}

const DECODED_QUERY = Symbol('gatepost.query')

// One for all requests: with functions of its own, each request would get a slow layout in V8.
const queryAccessor: PropertyDescriptor & ThisType<Request & { [DECODED_QUERY]: unknown }> = {
  configurable: true,
  enumerable: true,
  get() {
    return this[DECODED_QUERY]
  },
  set(replacement) {
    Reflect.deleteProperty(this, 'query')
    this.query = replacement
  },
}
