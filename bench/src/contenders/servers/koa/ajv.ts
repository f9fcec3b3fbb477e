import type { RouterMiddleware } from '@koa/router'
import type { RouteKind } from '../../../workloads/routes/kind.ts'
import { ajvRoute } from '../../routes/ajv.ts'
import type { CreateServer } from '../../server.ts'
import { koaServer } from '../koa.ts'

// Koa has no usual validator, so applications call Ajv from a middleware of their own.
function check(kind: RouteKind): RouterMiddleware {
  const route = ajvRoute(kind, { allErrors: false })
  return (context, next) => {
    const { params, query, headers, request } = context
    if (route({ params, query, headers, body: request.body }).ok) return next()
    context.status = 400
    return undefined
  }
}

export const createServer: CreateServer = () => koaServer((kind) => [check(kind)])
