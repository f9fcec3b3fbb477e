import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import { isObject } from '../../base/json/values.ts'
import type { Route } from '../request/route.ts'

/**
 * Warns if a validator stands where the router gives it none of the params that it describes, as under `app.use()`.
 * One that the path names is optional, and merely was not sent.
 */
export function warnOfAbsentParams({ fixedParts, settings }: Route, params: unknown, path: string | undefined): void {
  const graph = fixedParts?.find(({ name }) => name === 'params')?.graphFor(undefined)
  if (graph === undefined || path === undefined) return
  const described = [...mentionedNames(sameValueSchemas([graph.root]))]
  const given = [
    ...Object.keys(isObject(params) ? params : {}),
    ...(path.match(/(?<=[:*<"])[\p{ID_Continue}$]+/gu) ?? []),
  ]
  if (described.length === 0 || described.some((name) => given.includes(name))) return
  const place = path === '' ? 'Outside a route' : `At ${path}`
  const fix = 'Put validate() in a route whose path has that name. In Express, a child router needs mergeParams.'
  settings.warn('GATEPOST_UNKNOWN_PARAM', `${place}, the router gives no param "${described[0]}". ${fix}`, {
    part: 'params',
  })
}
