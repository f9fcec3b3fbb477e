import { SchemaError } from '@gatepost/validator-core'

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
  /** The router's own list of the route's middleware. */
  readonly chain: unknown[]
}

export function inspectRouter(router: Router): { routes: Route[]; prefix: string } {
  const { stack, opts, routes, options }: Partial<LayerRouter & BetterRouter> = router ?? {}
  if (Array.isArray(stack)) {
    return {
      routes: stack.map((layer) => ({ methods: layer.methods, path: String(layer.path), chain: layer.stack })),
      prefix: opts?.prefix ?? '',
    }
  }
  if (Array.isArray(routes)) {
    return {
      routes: routes.map(({ method, path, middlewares }) => ({ methods: [method], path, chain: middlewares })),
      // This router takes a prefix with or without its leading slash.
      prefix: (options?.prefix ?? '').replace(/^\/?/, '/'),
    }
  }
  throw new SchemaError('attach() takes the router itself: one of @koa/router, koa-better-router or koa-rest-router.')
}
