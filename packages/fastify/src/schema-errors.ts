import { type Issue, ValidationError } from '@gatepost/validator-core'
import type { FastifyError } from 'fastify'

/** The params in which Ajv names a key, where it reports at the key's parent. */
const KEY_PARAMS = ['missingProperty', 'additionalProperty']

/** The failure of a route's own `schema` as a `ValidationError`. Nothing for any other error. */
export function fromSchemaError(error: unknown): ValidationError | undefined {
  const { validation, validationContext, statusCode: status = 400 }: Partial<FastifyError> = Object(error)
  if (validationContext === undefined || status >= 500 || error instanceof ValidationError) return undefined
  const part = validationContext === 'querystring' ? 'query' : validationContext
  // Another validator's error has no list, and its message may quote the request.
  const failures = Array.isArray(validation) && validation.length > 0 ? validation : [{}]
  return new ValidationError(
    failures.map((failure) => toIssue(failure, part)),
    { status },
  )
}

function toIssue(failure: Partial<NonNullable<FastifyError['validation']>[number]>, part: string): Issue {
  const { keyword = 'standardSchema', instancePath = '', schemaPath = '#', message = 'is not valid' } = failure
  // `tagValue` is what the client sent.
  const { tagValue: _, ...params } = failure.params ?? { vendor: 'fastify' }
  const key = KEY_PARAMS.map((name) => params[name]).find((value) => typeof value === 'string')
  const pointer = instancePath + (key === undefined ? '' : `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
  const path = pointer
    .split('/')
    .slice(1)
    .map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'))
  const wording = keyword === 'required' ? 'is required' : message
  return { in: part, path, pointer, keyword, params, schemaPath, message: wording } as Issue
}
