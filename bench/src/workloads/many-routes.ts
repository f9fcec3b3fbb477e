import { type Parts, parseRequest, type RouteSchemas } from './route.ts'
import { dateTime, digits, email, uuid } from './values.ts'

export interface DistinctRoute {
  schemas: RouteSchemas
  request: Parts
  /** The same request with nothing left to decode. */
  decoded: Parts
}

/** No two routes share a schema or a pattern, so no cache of compiled schemas helps anyone. */
export function distinctRoute(index: number): DistinctRoute {
  const id = `resource${index}Id`
  const label = `label${index}`
  const schemas = {
    params: { type: 'object', required: [id], properties: { [id]: { type: 'string', format: 'uuid' } } },
    query: {
      type: 'object',
      properties: {
        limit: { type: 'integer', minimum: 1, maximum: 100 + index },
        order: { type: 'string', enum: ['ascending', 'descending'], default: 'ascending' },
      },
    },
    body: {
      type: 'object',
      required: [label, 'email', 'code'],
      additionalProperties: false,
      properties: {
        [label]: { type: 'string', minLength: 1, maxLength: 80 + index },
        email: { type: 'string', format: 'email' },
        startsAt: { type: 'string', format: 'date-time' },
        code: { type: 'string', pattern: `^R${index}-[A-Z]{2}\\d{3,6}$` },
        tags: { type: 'array', maxItems: 10, items: { type: 'string' } },
        owner: { type: 'object', required: ['id'], properties: { id: { type: 'integer', minimum: 1 } } },
      },
    },
  }
  const request = parseRequest({
    params: { [id]: uuid(index) },
    query: 'limit=20',
    headers: { host: 'api.example.com', 'content-type': 'application/json' },
    body: JSON.stringify({
      [label]: `Resource ${index}`,
      email: email(index),
      startsAt: dateTime(index),
      code: `R${index}-AB${digits(index, 4)}`,
      tags: ['new', 'draft'],
      owner: { id: index + 1 },
    }),
  })
  return { schemas, request, decoded: { ...request, query: { limit: 20, order: 'ascending' } } }
}
