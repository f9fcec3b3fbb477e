import { compileRequest } from '@gatepost/validator-core'
import type { RouteKind } from '../../workloads/routes/kind.ts'
import type { Route } from '../validator.ts'

export function gatepostRoute({ schemas: { cookies, ...parts }, options }: RouteKind): Route {
  const route = compileRequest(cookies ? { ...parts, extra: { cookies } } : parts, options)
  return (request) => route.validate(request)
}
