import type { RequestOptions } from '@gatepost/validator-core/adapter'
import { matchTable, ROUTES, type TableValues, warningsTo } from '@gatepost/validator-core/routes'
import type { Context, Middleware, Next } from 'koa'
import { refuseOtherFramework } from '../slips.ts'
import { untraced } from '../tracing.ts'
import type { Files } from '../types.ts'
import { keeperOf } from './keep-params.ts'
import { reviewTable } from './review-table.ts'
import { RoutedTable } from './routed-table.ts'
import { lastRoutePath, type Router, viewRouter } from './routers.ts'
import { type Match, runEntries } from './run-entries.ts'
import { type Check, compileTable, covers, readerOf, type TableEntry, type TableReader } from './table.ts'

interface RouteTableOptions extends RequestOptions<Context> {
  /** Goes before each entry's path. */
  readonly prefix?: string | undefined
  /** The router that follows. The table then asks it which route a request is for. */
  readonly router?: Router | undefined
}

/**
 * App-level middleware that validates each request that an entry matches.
 * Give it the `router`, or list overlapping entries in the order of their routes.
 *
 * @example
 * const routes = routeTable([{ method: 'GET', path: '/users/:id', params }], { prefix: '/api', router })
 * app.use(bodyParser()).use(routes).use(router.routes())
 */
export function routeTable<
  const Table extends readonly TableEntry[],
  const Options extends RouteTableOptions = Record<never, never>,
>(table: Table, options?: Options & RouteTableOptions): Middleware & TableReader<TableValues<Table, Options, Files>> {
  const { prefix, router, ...shared }: RouteTableOptions = options ?? {}
  const { routes: entries, match } = matchTable(compileTable(table, shared), prefix)
  const warn = warningsTo(shared.onWarning)
  const view = router === undefined ? undefined : viewRouter(router, 'The option "router"')
  const routed = view && new RoutedTable(entries, view, warn)
  let isReviewed = false
  const byPath = new Map<unknown, typeof entries>(
    entries.map(({ path }) => [path, entries.filter((each) => each.path === path)]),
  )

  // @koa/router follows `newRouterPath`, where earlier middleware has set it.
  const guess = (ctx: Context): Match[] => match(ctx.method, ctx.newRouterPath || ctx.path)

  /** The entries for the route that a router has run. koa-mount hides its own part of the path from the router. */
  function entriesOfLastRoute(ctx: Context): typeof entries {
    const path = lastRoutePath(ctx)
    if (typeof path !== 'string') return []
    const found = (ctx.mountPath ? byPath.get(ctx.mountPath + path) : undefined) ?? byPath.get(path)
    return found?.filter((entry) => covers(entry, ctx.method)) ?? []
  }
  const answeringEntry = (ctx: Context): Check | undefined => entriesOfLastRoute(ctx)[0]?.middleware

  function warnIfSkipped(ctx: Context): void {
    const found = entriesOfLastRoute(ctx)
    if (found.length === 0 || found.some(({ middleware }) => keeperOf(ctx)?.hasPassed(middleware))) return
    warn(
      'GATEPOST_ENTRY_SKIPPED',
      `A router ran its route for ${found[0]?.name} on a request that the route table had not taken for it, and so had not validated. Give the table that router, as in routeTable(table, { router }), or use attach().`,
    )
  }

  async function run(ctx: Context, next: Next): Promise<void> {
    if (!isReviewed) {
      isReviewed = true
      reviewTable(gatepost, declare(), view, ctx, warn)
    }
    const matches = routed === undefined ? guess(ctx) : routed.match(ctx, guess)
    await (matches.length === 0 ? next() : runEntries(matches, ctx, next, answeringEntry))
    warnIfSkipped(ctx)
  }

  function gatepost(ctx: Context, next: Next): Promise<void> {
    refuseOtherFramework(next)
    return run(ctx, next)
  }

  const declare = (): { method: string; path: string; middleware: Check }[] =>
    entries.map((entry) => ({
      method: entry.method,
      path: routed?.pathOf(entry) ?? entry.path,
      middleware: entry.middleware,
    }))
  Object.defineProperty(gatepost, ROUTES, { enumerable: true, get: declare })
  return untraced(Object.assign(gatepost, readerOf<TableValues<Table, Options, Files>>(entries)))
}
