import { SchemaError } from '@gatepost/validator-core'
import type { Context, Middleware } from 'koa'
import { type CopyingRouter, type Layer, prependToCopies } from './copies.ts'
import type { Params } from './keep-params.ts'
import type { Warn } from './table.ts'

/** The little that is needed of @koa/router. */
interface LayerRouter {
  readonly stack: readonly { readonly methods: readonly string[]; readonly path: unknown; readonly stack: unknown[] }[]
  readonly opts?: { readonly prefix?: string | undefined }
}

/** The little that is needed of koa-better-router, which koa-rest-router extends. */
export interface BetterRouter {
  readonly routes: readonly { readonly method: string; readonly path: string; readonly middlewares: unknown[] }[]
  readonly options?: { readonly prefix?: string | undefined }
}

export type Router = LayerRouter | BetterRouter

export interface Route {
  readonly methods: readonly string[]
  readonly path: string
  /** The router's own object for the route. */
  readonly source: object
  /** Puts middleware first in the route's chain. */
  prepend(middleware: Middleware, warn: Warn): void
}

/** Either kind of router, as it is at the time of each call. */
export interface RouterView {
  prefix(): string
  countRoutes(): number
  listRoutes(): Route[]
  /** The route that the router would run first for a request. */
  firstRoute(ctx: Context): { source: object; params: Params } | undefined
}

interface MatchingRouter extends CopyingRouter {
  readonly opts: { readonly prefix?: string; readonly routerPath?: string; readonly exclusive?: unknown }
  readonly exclusive?: boolean
  matchHost?(host: string): boolean
  match(path: string, method: string): { readonly pathAndMethod: readonly Layer[] }
}

type BetterRoute = BetterRouter['routes'][number] & { match(path: string): Params | false }

export function viewRouter(router: Router, taker: string): RouterView {
  const { stack, routes }: Partial<LayerRouter & BetterRouter> = router ?? {}
  if (Array.isArray(stack)) return viewLayerRouter(router as MatchingRouter)
  if (Array.isArray(routes)) return viewBetterRouter(router as BetterRouter)
  throw new SchemaError(`${taker} takes the router itself: one of @koa/router, koa-better-router or koa-rest-router.`)
}

function viewLayerRouter(router: MatchingRouter): RouterView {
  return {
    prefix: () => router.opts?.prefix ?? '',
    countRoutes: () => router.stack.length,
    listRoutes: () =>
      router.stack.map((layer) => ({
        methods: layer.methods,
        path: String(layer.path),
        source: layer,
        prepend: (middleware, warn) => prependToCopies(router, layer, middleware, warn),
      })),
    firstRoute(ctx) {
      if (router.matchHost?.(ctx.host) === false) return undefined
      const path = router.opts.routerPath || ctx.newRouterPath || ctx.path
      const layers = router.match(path, ctx.method).pathAndMethod
      const layer = router.exclusive ? onlyLayer(router, layers) : layers.find(({ methods }) => methods.length > 0)
      return layer && { source: layer, params: layer.params(path, layer.captures(path)) }
    },
  }
}

/** An exclusive router runs the last match alone or, by `specificity`, the first of those with the fewest params. */
function onlyLayer({ opts }: MatchingRouter, layers: readonly Layer[]): Layer | undefined {
  if (opts.exclusive !== 'specificity') return layers.at(-1)
  return layers.toSorted((one, other) => one.paramNames.length - other.paramNames.length)[0]
}

function viewBetterRouter(router: BetterRouter): RouterView {
  return {
    // This router takes a prefix with or without its leading slash.
    prefix: () => (router.options?.prefix ?? '').replace(/^\/?/, '/'),
    countRoutes: () => router.routes.length,
    listRoutes: () =>
      router.routes.map((route) => ({
        methods: [route.method],
        path: route.path,
        source: route,
        // In place, as a router that extends another shares the list.
        prepend: (middleware) => route.middlewares.unshift(middleware),
      })),
    firstRoute({ method, path }) {
      for (const route of router.routes as readonly BetterRoute[]) {
        const params = route.method === method && route.match(path)
        if (params) return { source: route, params }
      }
      return undefined
    },
  }
}

/** The path of the route that a router ran last for a request, as the router has it. */
export function lastRoutePath({ route, routerPath, matched, method }: Context): unknown {
  if (routerPath === undefined) return route?.path
  // It may also be the path of a `use()`.
  const isRoute = (layer: Layer): boolean => layer.path === routerPath && layer.methods.includes(method)
  return matched?.some(isRoute) ? routerPath : undefined
}
