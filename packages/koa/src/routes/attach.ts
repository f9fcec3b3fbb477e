import type { RequestOptions } from '@gatepost/validator-core/adapter'
import { findRoutes, pairRoutes, type TableRoute, type TableValues, warningsTo } from '@gatepost/validator-core/routes'
import type { Context, Middleware } from 'koa'
import { untraced } from '../tracing.ts'
import type { Files } from '../types.ts'
import { onRoutesAdded } from './copies.ts'
import { type Route, type Router, viewRouter } from './routers.ts'
import { type Check, compileTable, covers, readerOf, type TableEntry, type TableReader, type Warn } from './table.ts'

/**
 * Puts each entry's validator first in the chain of its route. If an entry has a mistake or matches no route,
 * it throws a `SchemaError` and attaches nothing.
 *
 * @example
 * router.get('/users/:id', showUser)
 * attach(router, [{ method: 'GET', path: '/users/:id', params }])
 */
export function attach<
  const Table extends readonly TableEntry[],
  const Options extends RequestOptions<Context> = Record<never, never>,
>(
  router: Router,
  table: Table,
  options?: Options & RequestOptions<Context>,
): TableReader<TableValues<Table, Options, Files>> {
  const view = viewRouter(router, 'attach()')
  const entries = compileTable(table, options ?? {})
  const warn = warningsTo(options?.onWarning)
  for (const [entry, found] of pairRoutes(entries, view.listRoutes(), view.prefix())) {
    const check = found.length === 1 ? entry.middleware : once(entry.middleware)
    for (const route of found) route.prepend(onlyFor(entry, route, check), warn)
    if (Reflect.get(router, 'exclusive')) attachToSuccessors(router, entry, found, warn)
  }
  return readerOf(entries)
}

/** In an exclusive router, a route that is added later runs in the place of one with its method and path. */
function attachToSuccessors(router: Router, entry: TableRoute<Check>, found: readonly Route[], warn: Warn): void {
  const view = viewRouter(router, 'attach()')
  let count = view.countRoutes()
  onRoutesAdded(router, () => {
    const added = view.listRoutes().slice(count)
    count += added.length
    for (const route of findRoutes({ method: entry.method, path: found[0]?.path ?? entry.path }, added, '')) {
      route.prepend(onlyFor(entry, route, entry.middleware), warn)
    }
  })
}

/** A request may run through several routes of one path. The later ones get the values, which are not decoded twice. */
function once(check: Check): Middleware {
  const passed = new WeakSet<object>()
  const gatepost: Middleware = (ctx, next) => {
    if (passed.has(ctx)) {
      Object.assign(ctx.params, check.read(ctx).params)
      return next()
    }
    passed.add(ctx)
    return check(ctx, next)
  }
  return untraced(Object.assign(gatepost, check))
}

function onlyFor(entry: TableRoute<Check>, route: Route, check: Middleware): Middleware {
  if (route.methods.every((method) => covers(entry, method))) return check
  return (ctx, next) => (covers(entry, ctx.method.toUpperCase()) ? check(ctx, next) : next())
}
