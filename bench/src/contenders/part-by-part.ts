import type { RouteSchemas, Schema } from '../workloads/route.ts'
import type { Issue, Route } from './validator.ts'

/** Answers nothing when the part is valid. It may decode the part in place. */
type PartCheck = (part: unknown) => readonly Issue[] | null | undefined

/** Makes a route of a library that knows single schemas only, as a careful user would by hand. */
export function partByPart(schemas: RouteSchemas, compilePart: (schema: Schema, isText: boolean) => PartCheck): Route {
  const params = schemas.params && compilePart(schemas.params, true)
  const query = schemas.query && compilePart(schemas.query, true)
  const headers = schemas.headers && compilePart(schemas.headers, true)
  const body = schemas.body && compilePart(schemas.body, false)

  // A call site for each part, where a loop would keep V8 from inlining them.
  return (request) => {
    const inParams = params?.(request.params)
    const inQuery = query?.(request.query)
    const inHeaders = headers?.(request.headers)
    const inBody = body?.(request.body)
    if (!inParams && !inQuery && !inHeaders && !inBody) return { ok: true, value: request }
    const issues = [...(inParams ?? []), ...(inQuery ?? []), ...(inHeaders ?? []), ...(inBody ?? [])]
    return { ok: false, error: Object.assign(new Error('validation failed'), { issues }) }
  }
}
