import { findRoutes, type TableRoute } from '@gatepost/validator-core/routes'
import type { Context, Middleware } from 'koa'
import { keeperOf } from './keep-params.ts'
import type { Route, RouterView } from './routers.ts'
import { type Match, runEntries } from './run-entries.ts'
import { type Check, covers, type Warn } from './table.ts'

type Entry = TableRoute<Check>

/** A table that has been given its router, which then decides for every entry that it has a route for. */
export class RoutedTable {
  readonly #entries: readonly Entry[]
  readonly #router: RouterView
  readonly #warn: Warn
  /** Marks a request that has come through this table. The router may also serve others. */
  readonly #mark = Symbol('gatepost.table')
  /** By the router's own object for a route. */
  readonly #entriesByRoute = new Map<object, Entry[]>()
  readonly #routed = new Set<Check>()
  #routeCount = 0

  constructor(entries: readonly Entry[], router: RouterView, warn: Warn) {
    this.#entries = entries
    this.#router = router
    this.#warn = warn
  }

  /** The entries of the route that will run first, after those that `guess` finds and the router has no route for. */
  match(ctx: Context, guess: (ctx: Context) => readonly Match[]): Match[] {
    if (this.#router.countRoutes() !== this.#routeCount) this.#pair()
    Reflect.set(ctx, this.#mark, true)
    const hasStrays = this.#routed.size < this.#entries.length
    const matches = hasStrays ? guess(ctx).filter(({ middleware }) => !this.#routed.has(middleware)) : []
    const first = this.#router.firstRoute(ctx)
    if (first === undefined) return matches
    for (const entry of this.#entriesByRoute.get(first.source) ?? []) {
      if (covers(entry, ctx.method))
        matches.push({ middleware: entry.middleware, params: first.params, isLikely: true })
    }
    return matches
  }

  /** An entry's path with the router's prefix, if that is how the router has it. */
  pathOf(entry: Entry): string {
    return findRoutes(entry, this.#router.listRoutes(), this.#router.prefix())[0]?.path ?? entry.path
  }

  /** Routes may be added after the table is made, so this waits for a request. */
  #pair(): void {
    const routes = this.#router.listRoutes()
    this.#routeCount = routes.length
    for (const entry of this.#entries) {
      for (const route of findRoutes(entry, routes, this.#router.prefix())) this.#add(entry, route)
    }
  }

  #add(entry: Entry, route: Route): void {
    const entries = this.#entriesByRoute.get(route.source) ?? []
    if (entries.includes(entry)) return
    this.#entriesByRoute.set(route.source, [...entries, entry])
    this.#routed.add(entry.middleware)
    route.prepend(this.#guardFor(entry), this.#warn)
  }

  /** Validates a request that gets to a route in another way: by `next()`, or by a path that is rewritten after the table. */
  #guardFor(entry: Entry): Middleware {
    const { middleware } = entry
    return (ctx, next) => {
      const keeper = keeperOf(ctx)
      if (keeper?.hasPassed(middleware) || !(this.#mark in ctx) || !covers(entry, ctx.method)) return next()
      return runEntries([{ middleware, params: { ...(keeper?.assigned ?? ctx.params) }, isLikely: true }], ctx, next)
    }
  }
}
