// What Express keeps of its routes. Little of it is in its typings.

export type Path = string | RegExp

export interface App {
  readonly parent?: App
  readonly mountpath: Path | Path[]
  /** Express 4 has this method, and keeps its router in `_router`. Reading its `router` throws. */
  readonly lazyrouter?: unknown
  readonly _router?: { readonly stack: StackLayer[] }
  readonly router: { readonly stack: StackLayer[] }
}

export interface Route {
  readonly path: Path | (Path | Path[])[]
  readonly stack: readonly { readonly method?: string; readonly handle: object }[]
}

export type Matcher = (url: string) => false | { readonly path: string; readonly params: Record<string, unknown> }

export interface StackLayer {
  readonly name: string
  readonly handle: object
  readonly route?: Route
  /** Express 4. */
  readonly regexp?: RegExp & { readonly fast_slash?: boolean }
  readonly keys?: readonly { readonly name: string | number }[]
  /** Express 5: one for each path. */
  readonly matchers?: readonly Matcher[]
  /** Express 5: it is mounted at the root. */
  readonly slash?: boolean
  /** Express 5, with `router` 2.3 or later. */
  readonly rawPath?: Path | Path[]
}

export function isApp(value: unknown): value is App {
  return typeof value === 'function' && 'handle' in value && 'set' in value
}

/** The layers of an app or a router. Nothing for other middleware. */
export function stackOf(value: unknown): readonly StackLayer[] | undefined {
  if (isApp(value)) return (value.lazyrouter === undefined ? value.router : value._router)?.stack ?? []
  return typeof value === 'function' && 'stack' in value && Array.isArray(value.stack) ? value.stack : undefined
}
