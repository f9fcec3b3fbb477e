// A table that matches nothing validates nothing, and the app works all the same.

import type { TableRoute } from '@gatepost/validator-core/routes'
import type { Context } from 'koa'
import { type Router, type RouterView, viewRouter } from './routers.ts'
import type { Check, Warn } from './table.ts'

type Entry = Pick<TableRoute<Check>, 'method' | 'path'>

/** Warns of entries that were likely meant for a route which they will not cover. Only the app's own middleware can be seen. */
export function reviewTable(
  table: unknown,
  entries: readonly Entry[],
  given: RouterView | undefined,
  { app }: Context,
  warn: Warn,
): void {
  const chain: readonly unknown[] = app?.middleware ?? []
  const position = chain.indexOf(table)
  const earlier = routesOf(routersIn(chain.slice(0, Math.max(position, 0))))
  const later = routesOf([...(given ? [given] : []), ...(position === -1 ? [] : routersIn(chain.slice(position)))])
  const covered = new Set(entries.map(({ method, path }) => `${method} ${patternOf(path)}`))
  const uncovered = [...later].filter(([key]) => !covered.has(key))
  for (const { method, path } of entries) {
    const name = `${method} ${path}`
    const pattern = patternOf(path)
    if (later.has(`${method} ${pattern}`)) continue
    if (earlier.has(`${method} ${pattern}`)) {
      warn('GATEPOST_ENTRY_SKIPPED', `The router for ${name} runs before the route table. Mount the table first.`)
      continue
    }
    const meant = uncovered.find(
      ([key]) => key.startsWith(`${method} `) && isNearMiss(pattern, key.slice(method.length + 1)),
    )
    if (meant === undefined) continue
    const reason = `No route has the path of ${name}, and no entry that of ${method} ${meant[1]}.`
    warn('GATEPOST_ENTRY_SKIPPED', `${reason} Check its spelling and the table's "prefix".`)
  }
}

/** @koa/router notes itself on the middleware that it gives. */
function routersIn(chain: readonly unknown[]): RouterView[] {
  const routers = chain.map((middleware) => (middleware as { router?: { stack?: unknown } }).router)
  return routers.filter((router) => Array.isArray(router?.stack)).map((router) => viewRouter(router as Router, 'It'))
}

/** Each route's path, by its method and pattern. */
function routesOf(routers: readonly RouterView[]): Map<string, string> {
  const routes = routers.flatMap((router) => router.listRoutes())
  return new Map(routes.flatMap(({ methods, path }) => methods.map((method) => [`${method} ${patternOf(path)}`, path])))
}

/** A path without the names of its params, and without the spellings that a table does not tell apart. */
function patternOf(path: string): string {
  return path
    .toLowerCase()
    .replace(/([:*])\w+/g, '$1')
    .replace(/\/+/g, '/')
    .replace(/\/$/, '')
}

/** The route has a prefix that the entry lacks, or the entry has OpenAPI's `{id}`, or an "s" too many or too few. */
function isNearMiss(entry: string, route: string): boolean {
  const loosely = (pattern: string): string => pattern.replace(/\{\w+\}/g, ':').replace(/s(?=\/|$)/g, '')
  return /[^/:]/.test(entry) && loosely(route).endsWith(loosely(entry))
}
