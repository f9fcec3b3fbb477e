import { describeLayers, type Layer, type OpenApiDocument, type OpenApiOptions } from '@gatepost/validator-core/openapi'
import { type CopyingRouter, linkEarlyCopies } from './routes/copies.ts'
import type { BetterRouter } from './routes/routers.ts'

export type { OpenApiDocument, OpenApiOptions }

/** @koa/router. Its stack is flat, with every prefix applied. */
interface Router {
  readonly exclusive?: boolean
  readonly stack: readonly {
    readonly path: string | RegExp
    readonly methods: readonly string[]
    readonly stack: readonly unknown[]
    readonly opts: { readonly end?: boolean }
  }[]
}

const syntax = 'path-to-regexp'

/** What the versions of @koa/router put for the path of a `use()` that has none. */
const ANY_PATH = /(?:\(\?:\\\/\|\$\)|\{\/\*rest\}|\(\[\^\/\]\*\)|\(\.\*\))$/

/**
 * The OpenAPI 3.1 document of an app, a router, a `routeTable()`, or a list of these, with the routes that they have now.
 *
 * @example
 * router.get('/openapi.json', (ctx) => {
 *   ctx.body = openapi(app, { info: { title: 'Shop', version: '1.0.0' } })
 * })
 */
export function openapi(appOrRouter: object | readonly object[], options: OpenApiOptions): OpenApiDocument {
  const sources = [appOrRouter].flat()
  if (!sources.every((source) => typeof source === 'function' || isApp(source) || isRouter(source))) {
    throw new TypeError('openapi() takes a Koa app, a router, a route table, or a list of these.')
  }
  return describeLayers(sources.flatMap(listLayers), options)
}

function isApp(source: object): source is { readonly middleware: readonly object[] } {
  return Array.isArray((source as { middleware?: unknown } | undefined)?.middleware)
}

function isRouter(source: object): source is Router | BetterRouter {
  const { stack, routes } = (source ?? {}) as Partial<Router & BetterRouter>
  return Array.isArray(stack) || Array.isArray(routes)
}

function listLayers(source: object): Layer[] {
  if (isApp(source)) return source.middleware.flatMap(listLayers)
  // The middleware from `router.routes()` names its router.
  const router = (source as { router?: object }).router ?? source
  if (!isRouter(router)) return [{ syntax, paths: [], middleware: [source], isPrefix: true }]
  if ('stack' in router) return routerLayers(router)
  return router.routes.map(({ method, path, middlewares }) => ({
    syntax,
    paths: [[path]],
    methods: [method],
    middleware: middlewares,
  }))
}

function routerLayers(router: Router): Layer[] {
  linkEarlyCopies(router as unknown as CopyingRouter)
  return router.stack.flatMap(({ path, methods, stack: middleware, opts }): Layer | [] => {
    const layer = { syntax, middleware, scope: router } as const
    if (methods.length > 0) return { ...layer, paths: [[path]], methods }
    // An exclusive router runs the matching route alone.
    if (router.exclusive) return []
    return { ...layer, paths: [[typeof path === 'string' ? path.replace(ANY_PATH, '') : path]], isPrefix: !opts.end }
  })
}
