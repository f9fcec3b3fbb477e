import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import formats from 'ajv-formats'
import keywords from 'ajv-keywords'
import { formType, type Schema } from '../../workloads/route.ts'
import type { RouteKind } from '../../workloads/routes/kind.ts'
import type { Issue, Route } from '../validator.ts'

function errorWithoutStack(issues: Issue[]): Error {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = 0
  const error: Error & { issues?: Issue[] } = new Error('validation failed')
  Error.stackTraceLimit = stackTraceLimit
  error.issues = issues
  return error
}

function compilePart(schema: Schema, kind: RouteKind, isText: boolean, allErrors: boolean): ValidateFunction {
  const ajv = new Ajv({
    allErrors,
    coerceTypes: isText && 'array',
    useDefaults: true,
    removeAdditional: kind.options?.unknownKeys === 'strip' && 'all',
    $data: kind.options?.$data ?? false,
    discriminator: true,
    allowUnionTypes: true,
  })
  // The formats stay in full mode: fast mode accepts the 31st of February.
  formats.default(ajv)
  keywords.default(ajv, ['transform'])
  // An annotation here. The route's `after` converts.
  ajv.addKeyword('decode')
  for (const keyword of [...(kind.options?.keywords ?? []), ...(kind.ajv?.keywords ?? [])]) {
    ajv.addKeyword({ ...keyword, errors: false })
  }
  return ajv.compile(schema)
}

function withErrorsOf(check: ValidateFunction, earlier: ErrorObject[] | undefined): ErrorObject[] {
  const errors = check.errors as ErrorObject[]
  return earlier ? earlier.concat(errors) : errors
}

/** A route as a careful user of Ajv writes it. It decodes in place, and does not look at the media type. */
export function ajvRoute(kind: RouteKind, { allErrors }: { allErrors: boolean }): Route {
  const { before, after } = kind.ajv ?? {}
  const schemas = { ...kind.schemas, ...kind.ajv?.schemas }
  const [params, query, headers, cookies] = [schemas.params, schemas.query, schemas.headers, schemas.cookies].map(
    (schema) => schema && compilePart(schema, kind, true, allErrors),
  )
  const body = schemas.body && compilePart(schemas.body, kind, kind.contentType === formType, allErrors)

  return (request) => {
    before?.(request)
    let errors: ErrorObject[] | undefined
    if (params && !params(request.params)) errors = withErrorsOf(params, errors)
    if (query && !query(request.query)) errors = withErrorsOf(query, errors)
    if (headers && !headers(request.headers)) errors = withErrorsOf(headers, errors)
    if (body && !body(request.body)) errors = withErrorsOf(body, errors)
    if (cookies && !cookies(request.cookies)) errors = withErrorsOf(cookies, errors)
    if (errors) return { ok: false, error: errorWithoutStack(errors) }
    after?.(request)
    return { ok: true, value: request }
  }
}
