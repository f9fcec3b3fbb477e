import { type Framework, receivedBody } from '@gatepost/validator-core/adapter'
import type { Context, Request } from 'koa'

const NO_PARSER = 'Put bodyParser() from @koa/bodyparser, or @koa/multer, before validate().'

/** The parser leaves no trace on other methods, so nothing can be said there about whether it is installed. */
const PARSED_METHODS = ['POST', 'PUT', 'PATCH']

export const koa: Framework<Context> = {
  get(ctx, part) {
    if (part === 'query') return queryOf(ctx)
    const value: unknown = Reflect.get(holderOf(ctx, part), part)
    return part === 'cookies' ? (value ?? cookiesOf(ctx)) : value
  },
  set(ctx, part, value) {
    if (part === 'query') return replaceQuery(ctx.request, value)
    // @koa/router keeps the params in two places.
    if (part === 'params' && 'params' in ctx.request) Reflect.set(ctx.request, part, value)
    Reflect.set(holderOf(ctx, part), part, value)
  },
  body({ req, request, method }) {
    refuseMisreadBytes(request)
    const lacksParser = !('body' in request) && PARSED_METHODS.includes(method)
    return receivedBody(req, Reflect.get(request, 'body'), lacksParser ? NO_PARSER : undefined)
  },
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
  if (part === 'params' || part === 'headers') return ctx
  if (part === 'body') return ctx.request
  return [ctx.state, ctx.request, ctx].find((holder) => part in holder && !isCookieJar(holder[part])) ?? ctx.state
}

/** `ctx.cookies` reads and writes cookies one at a time, and is no record of them. */
function isCookieJar(value: { get?: unknown; set?: unknown } | undefined): boolean {
  return typeof value?.get === 'function' && typeof value.set === 'function'
}

/** All that `ctx.cookies.get` would give. It is not asked, since it keeps a pattern for each name for good. */
function cookiesOf(ctx: Context): Record<string, string> {
  const pairs = ctx.get('cookie').split(';')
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
function queryOf({ query, querystring }: Context): unknown {
  return query === Object.prototype || typeof query === 'function' ? { [querystring]: '' } : query
}

/** Assigning would turn the values back into text and rewrite the URL. A later assignment still does. */
function replaceQuery(request: Request, query: unknown): void {
  Object.defineProperty(Object.assign(request, { [DECODED_QUERY]: query }), 'query', queryAccessor)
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
