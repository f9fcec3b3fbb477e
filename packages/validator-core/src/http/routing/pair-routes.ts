import { SchemaError } from '../../base/errors/schema-error.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { collapseSlashes, joinPaths, trimSlash } from './paths.ts'
import type { TableRoute } from './table.ts'

/** A route that a router already has. */
interface RouterRoute {
  /** In upper case. */
  readonly methods: readonly string[]
  /** In full. */
  readonly path: string
}

/**
 * The router's routes for each entry of a table, whose paths are in full or follow the router's prefix.
 * A `SchemaError` lists the entries that have none.
 *
 * @example
 * for (const [entry, routes] of pairRoutes(table, router.stack, '/api')) routes[0].stack.unshift(entry.middleware)
 */
export function pairRoutes<Middleware, Route extends RouterRoute>(
  table: readonly TableRoute<Middleware>[],
  routes: readonly Route[],
  prefix: string,
): Map<TableRoute<Middleware>, Route[]> {
  const pairs = new Map(table.map((entry) => [entry, findRoutes(entry, routes, prefix)]))
  const strays = table.filter((entry) => pairs.get(entry)?.length === 0)
  if (strays.length === 0) return pairs
  const names = routes.flatMap(({ methods, path }) => methods.map((method) => `${method} ${path}`))
  const lines = strays.map(({ name, method, path }) => {
    const hint = suggestion(name, names) || suggestion(`${method} ${joinPaths(prefix, path)}`, names)
    return `\n  ${name}.${hint}`
  })
  throw new SchemaError(
    `Nothing was attached. Add the routes first, and name their params alike. The router has no route for:${lines.join('')}`,
  )
}

/**
 * The router's routes for one entry, if it has any.
 *
 * @example
 * findRoutes({ method: 'GET', path: '/users' }, router.stack, '/api')
 */
export function findRoutes<Route extends RouterRoute>(
  { method, path }: Pick<TableRoute<unknown>, 'method' | 'path'>,
  routes: readonly Route[],
  prefix: string,
): Route[] {
  const plain = (each: string): string => trimSlash(collapseSlashes(each))
  for (const wanted of [path, joinPaths(prefix, path)]) {
    const similar = routes.filter((route) => route.methods.includes(method) && plain(route.path) === plain(wanted))
    // A strict router may have one route with the trailing slash and another without.
    const same = similar.filter((route) => route.path === wanted)
    if (similar.length > 0) return same.length > 0 ? same : similar
  }
  return []
}
