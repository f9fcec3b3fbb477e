import type { RequestOptions } from '@gatepost/validator-core/adapter'
import { pairRoutes, type TableRoute, type TableValues } from '@gatepost/validator-core/routes'
import type { Context, Middleware } from 'koa'
import { inspectRouter, type Route, type Router } from './routers.ts'
import { type Check, compileTable, readerOf, type TableEntry, type TableReader } from './table.ts'

/**
 * Puts each entry's validator first in the chain of its route. If an entry has a mistake or matches no route,
 * it throws a `SchemaError` and attaches nothing. Call it before the router is mounted in another, or on that other.
 *
 * @example
 * router.get('/users/:id', showUser)
 * attach(router, [{ method: 'GET', path: '/users/:id', params }])
 */
export function attach<
  const Table extends readonly TableEntry[],
  const Options extends RequestOptions<Context> = Record<never, never>,
>(router: Router, table: Table, options?: Options & RequestOptions<Context>): TableReader<TableValues<Table, Options>> {
  const { routes, prefix } = inspectRouter(router)
  const entries = compileTable(table, options ?? {})
  for (const [entry, found] of pairRoutes(entries, routes, prefix)) {
    const check = found.length === 1 ? entry.middleware : once(entry.middleware)
    // In place, as a router that extends another shares the list.
    for (const route of found) route.chain.unshift(onlyFor(entry, route, check))
  }
  return readerOf(entries)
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
  return Object.assign(gatepost, check)
}

/** A route made with `all()` also serves methods that the entry says nothing about. */
function onlyFor({ method }: TableRoute<Check>, route: Route, check: Middleware): Middleware {
  const covers = (other: string): boolean => other === method || (other === 'HEAD' && method === 'GET')
  if (route.methods.every(covers)) return check
  return (ctx, next) => (covers(ctx.method.toUpperCase()) ? check(ctx, next) : next())
}
