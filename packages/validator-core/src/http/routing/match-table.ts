import { PathError } from 'path-to-regexp'
import { SchemaError } from '../../base/errors/schema-error.ts'
import { collapseSlashes, decodePath, joinPaths, trimSlash } from './paths.ts'
import { type Params, type PathMatcher, ROUTER_STYLES, type RouterStyle, typicalPath } from './router-styles.ts'
import type { TableRoute } from './table.ts'

interface TableMatch<Middleware> {
  readonly middleware: Middleware
  readonly params: Params
  /** False for an entry that only a less usual kind of router would choose. */
  readonly isLikely: boolean
}

interface TableMatcher<Middleware> {
  /** The entries, with the prefix in their paths. */
  readonly routes: readonly TableRoute<Middleware>[]
  /** Every entry whose handler some router would run for a request. The likely ones come last, in the table's order. */
  match(method: string, path: string): TableMatch<Middleware>[]
}

interface RoutePattern<Middleware> extends TableRoute<Middleware> {
  /** Plain text that every matching path starts with, once it is decoded and in lower case. */
  readonly start: string
  /** How many segments every matching path has, unless that varies. */
  readonly segments: number | undefined
  readonly typicalPath: string
  readonly matchers: ReadonlyMap<RouterStyle, PathMatcher>
}

/**
 * Finds a table's entries for a request without a router.
 *
 * @example
 * matchTable(routes, '/api').match('HEAD', '/API/users/7/') // [{ middleware, params: { id: '7' }, isLikely: true }]
 */
export function matchTable<Middleware>(
  table: readonly TableRoute<Middleware>[],
  prefix: unknown = '',
): TableMatcher<Middleware> {
  if (typeof prefix !== 'string' || !/^(?:\/|$)/.test(prefix)) {
    throw new SchemaError('The option "prefix" must be a path that starts with "/".')
  }
  const routes = table.map((route) => ({ ...route, path: joinPaths(prefix, route.path) }))
  const patterns = routes.map(compilePattern)
  const isDoubled = prefix.endsWith('/')
  return { routes, match: (method, path) => match(patterns, method.toUpperCase(), spellingsOf(path, isDoubled)) }
}

/**
 * Routers double the slash after a prefix or a mount path that ends in one. The first doubled slash is tried apart from
 * the others, which may be a wildcard's text. The most likely spelling comes first.
 */
function spellingsOf(path: string, isDoubledByPrefix: boolean): string[] {
  if (!path.includes('//')) return [path]
  const joined = path.replace('//', '/')
  return [...new Set([isDoubledByPrefix ? joined : path, path, joined, collapseSlashes(path)])]
}

function compilePattern<Middleware>(route: TableRoute<Middleware>): RoutePattern<Middleware> {
  const { path, name } = route
  try {
    return {
      ...route,
      start: trimSlash(collapseSlashes(path).replace(/[^\w/-].*/s, '')).toLowerCase(),
      segments: /[{*]|\.:/.test(path) ? undefined : countSegments(path),
      typicalPath: typicalPath(path),
      matchers: new Map(ROUTER_STYLES.map((style) => [style, style.compile(path)])),
    }
  } catch (cause) {
    if (!(cause instanceof PathError)) throw cause
    const advice = 'Write a param as ":id", an optional part as "{/:id}" and a wildcard as "*rest".'
    throw new SchemaError(`The route table cannot read the path of ${name}. ${advice}`, { cause })
  }
}

/** Empty ones are left out, as routers disagree about them. */
function countSegments(path: string): number {
  let count = 0
  for (let index = 0; index < path.length; index++) if (path[index] !== '/' && path[index - 1] === '/') count++
  return count
}

function match<Middleware>(
  patterns: readonly RoutePattern<Middleware>[],
  method: string,
  spellings: readonly string[],
): TableMatch<Middleware>[] {
  const plainPath = decodePath(collapseSlashes(spellings[0] as string)).toLowerCase()
  const count = countSegments(plainPath)
  const candidates = patterns.filter(
    ({ method: own, segments = count, start }) =>
      segments === count && answers(own, method, true) && plainPath.startsWith(start),
  )
  const found: TableMatch<Middleware>[] = []
  for (const path of spellings) {
    for (const style of ROUTER_STYLES) {
      if (found.length === candidates.length) return found
      const isLikely = found.length === 0
      const routes = candidates.filter((pattern) => answers(pattern.method, method, style.getAnswersHead))
      for (const [middleware, params] of choose(routes, style, path)) {
        if (isLikely) found.push({ middleware, params, isLikely })
        else if (!found.some((each) => each.middleware === middleware)) found.unshift({ middleware, params, isLikely })
      }
    }
  }
  return found
}

function answers(routeMethod: string, method: string, getAnswersHead: boolean): boolean {
  return routeMethod === method || (getAnswersHead && routeMethod === 'GET' && method === 'HEAD')
}

/**
 * The first match, as in a router. A narrower entry after it can only be reached if the first handler calls `next()`,
 * so that is taken to happen.
 */
function choose<Middleware>(
  patterns: readonly RoutePattern<Middleware>[],
  style: RouterStyle,
  path: string,
): Map<Middleware, Params> {
  const chosen = new Map<Middleware, Params>()
  let wider: PathMatcher | undefined
  for (const { matchers, typicalPath, middleware } of patterns) {
    const matcher = matchers.get(style) as PathMatcher
    const params = matcher(path)
    if (params === undefined || (wider !== undefined && wider(typicalPath) === undefined)) continue
    chosen.set(middleware, params)
    wider = matcher
  }
  return chosen
}
