import type { RouteKind } from './kind.ts'
import { type KindName, kinds } from './kinds.ts'

export interface ServedRoute {
  method: 'get' | 'post'
  /** With a `:name` for each path parameter. */
  path: string
  kind: RouteKind
}

// The kinds that every framework's usual validator takes with no glue.
const names: KindName[] = [
  'pagination',
  'path-params',
  'headers',
  'form',
  'charset',
  'nested-defaults',
  'conditional-defaults',
  'nullable-unions',
  'records',
  'several-parts',
]

/** The routes of each server in the `http` suite. */
export const servedRoutes: ServedRoute[] = names.map((name) => {
  const kind = kinds[name]
  const params = Object.keys(kind.schemas.params?.properties ?? {}).map((param) => `/:${param}`)
  return { method: kind.schemas.body ? 'post' : 'get', path: `/${name}${params.join('')}`, kind }
})

/** What every handler answers. It takes each part, because frameworks parse some of them only on demand. */
export function receiptFor(params: unknown, query: unknown, body: unknown): object {
  return { params: typeof params, query: typeof query, body: typeof body }
}
