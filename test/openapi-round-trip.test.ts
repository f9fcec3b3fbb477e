// What swagger-client, and so Swagger UI, sends by our own document must reach the handler as it was meant.

import SwaggerClient from 'swagger-client'
import { describe, expect, test } from 'vitest'
import { documented } from './openapi-apps.ts'
import { boolean, closed, integer, list, number, object, string } from './schemas.ts'

const URLENCODED = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'
const FORMS = [URLENCODED, MULTIPART]
const FIELDS = ['query', ...FORMS]
const PLACES = ['path', 'header', 'cookie', ...FIELDS]

const nullable = (schema) => ({ ...schema, type: [schema.type, 'null'] })
const either = (...anyOf) => ({ anyOf })
const point = object({ x: integer, label: string })
const points = [{ x: 1, label: 'a,b' }, { x: 2 }]
const kind = (name, properties) => closed({ kind: { const: name }, ...properties }, ['kind'])
const texts = (collectionFormat) => list(string, { collectionFormat })

/** A shape is tried everywhere, unless `only` names the places in which OpenAPI has a way to write its values. */
const shapes = [
  { name: 'text', schema: string, values: ['a', 'a, b&c=d+e/f?', '007', '[a]'] },
  { name: 'text beyond ASCII', schema: string, values: ['Zoë 🙂'], only: ['path', 'cookie', ...FIELDS] },
  // swagger-client leaves a cookie's percent signs as they are.
  { name: 'an escape', schema: string, values: ['%20'], only: ['path', 'header', ...FIELDS] },
  { name: 'integer', schema: integer, values: [0, -7] },
  { name: 'number', schema: number, values: [1.5, 1e21] },
  { name: 'boolean', schema: boolean, values: [true, false] },
  { name: 'enum', schema: { enum: [1, 'all'] }, values: [1, 'all'] },
  { name: 'strings', schema: list(string), values: [['a', 'b c'], ['a'], ['1'], ['1', 'true']] },
  { name: 'strings with commas', schema: list(string), values: [['a,b', 'c'], ['a,b']], only: FIELDS },
  { name: 'a list of anything', schema: { type: 'array' }, values: [['a', 'b']] },
  { name: 'integers', schema: list(integer), values: [[1, 2], [1]] },
  { name: 'numbers', schema: list(number), values: [[1, 5], [1.5, 2], [1.5]] },
  { name: 'booleans', schema: list(boolean), values: [[true, false], [false]] },
  { name: 'enums', schema: list({ enum: ['a', 'b'] }), values: [['a', 'b'], ['b']] },
  { name: 'a tuple', schema: { type: 'array', prefixItems: [string, integer] }, values: [['a', 1]] },
  { name: 'a tuple with an object', schema: { type: 'array', prefixItems: [integer, point] }, values: [[1, { x: 1 }]] },
  { name: 'csv', schema: texts('csv'), values: [['a b', 'c'], ['a']] },
  ...['ssv', 'tsv', 'pipes', 'multi'].map((name) => ({
    name,
    schema: texts(name),
    values: [['a,b', 'c'], ['a']],
    only: FIELDS,
  })),
  { name: 'a flat object', schema: point, values: [{ x: 1, label: 'a,b=c' }, { label: '1' }, { label: '' }] },
  { name: 'a map', schema: { type: 'object', additionalProperties: integer }, values: [{ a: 1, b: 2 }] },
  { name: 'a free-form object', schema: { type: 'object' }, values: [{ a: 1, b: { c: ['d'] } }, {}] },
  { name: 'a map of anything', schema: { type: 'object', additionalProperties: {} }, values: [{ a: [1] }] },
  { name: 'nested objects', schema: object({ at: point }), values: [{ at: points[0] }, { at: {} }] },
  {
    name: 'lists in an object',
    schema: object({ tags: list(string), ids: list(integer), csv: texts('csv') }),
    values: [{ tags: ['a,b', 'c'], ids: [1, 2] }, { tags: ['a'] }, { tags: [] }, { csv: ['a,b'] }],
  },
  {
    name: 'members that text cannot tell apart',
    schema: object({ note: nullable(string), id: either(integer, string) }),
    values: [
      { note: null, id: 1 },
      { note: 'null', id: '1' },
    ],
  },
  { name: 'objects', schema: list(point), values: [points, [points[0]]] },
  { name: 'objects with lists', schema: list(object({ tags: list(string) })), values: [[{ tags: ['a,b', 'c'] }]] },
  { name: 'lists', schema: list(list(integer)), values: [[[1, 2], [3]], [[1, 2]]] },
  { name: 'lists of strings', schema: list(list(string)), values: [[['a,b', 'c'], ['d']]] },
  { name: 'integer or boolean', schema: either(integer, boolean), values: [7, true] },
  { name: 'integer or integers', schema: either(integer, list(integer)), values: [1, [1, 2]] },
  { name: 'text or texts', schema: either(string, list(string)), values: ['a,b', ['a', 'b']], only: FIELDS },
  { name: 'integer or object', schema: either(integer, point), values: [1, points[0]] },
  { name: 'text or object', schema: either(string, point), values: ['a', points[0]], only: FIELDS },
  { name: 'object or objects', schema: either(point, list(point)), values: [points[0], points] },
  { name: 'object or texts', schema: either(point, list(string)), values: [points[0], ['a', 'b']], only: FIELDS },
  {
    name: 'tagged objects',
    schema: { oneOf: [kind('one', { id: integer }), kind('many', { ids: list(string) })] },
    values: [
      { kind: 'one', id: 1 },
      { kind: 'many', ids: ['a', 'b'] },
    ],
  },
  { name: 'a named object', schema: { $id: 'Point', ...point }, values: [points[0]] },
  { name: 'a list under allOf', schema: { allOf: [list(string), { minItems: 1 }] }, values: [['a', 'b']] },
  { name: 'a nullable integer', schema: nullable(integer), values: [1] },
  { name: 'a nullable list', schema: nullable(list(string)), values: [['a', 'b']] },
  { name: 'a nullable object', schema: { ...point, nullable: true }, values: [points[0]] },
  { name: 'nullable items', schema: list(nullable(integer)), values: [[1, null]], only: FIELDS },
  // As a parameter, null is not sent at all.
  ...[integer, point, list(point)].map((schema) => ({
    name: `null for ${schema.type}`,
    schema: nullable(schema),
    values: [null],
    only: FORMS,
  })),
]

function routeFor(place, schema) {
  if (FORMS.includes(place)) return { body: { content: { [place]: schema } } }
  if (place === 'cookie') return { extra: { cookies: schema } }
  return { [{ path: 'params', query: 'query', header: 'headers' }[place]]: schema }
}

const partsAt = { path: 'params', query: 'query', header: 'headers', cookie: 'cookies' }

/** Serves a route for each schema, and gives a function that sends a value and tells what arrived. */
async function roundTrip({ adapter, serve }, place, schemas, options = {}) {
  const routes = schemas.map((schema, index) => [
    place === 'path' ? `/${index}/:p` : `/${index}`,
    adapter.validate({ ...routeFor(place, schema), operationId: `route${index}` }, options),
  ])
  const { url, document } = await serve(Object.fromEntries(routes))
  const { spec } = await SwaggerClient.resolve({ spec: { ...document, servers: [{ url }] } })
  return async (index, p) => {
    const request = FORMS.includes(place) ? { requestBody: { p } } : { parameters: { p } }
    const response = await SwaggerClient.execute({ spec, operationId: `route${index}`, ...request }).catch(
      (error) => error.response ?? Promise.reject(error),
    )
    return response.ok ? response.body[partsAt[place] ?? 'body'] : response.body
  }
}

describe.each(documented)('$name', (framework) => {
  describe.each(['interpreter', 'generated'])('%s', (engine) => {
    test.each(PLACES)('%s', { timeout: 60_000 }, async (place) => {
      const tried = shapes.filter(({ only = PLACES }) => only.includes(place))
      const schemas = tried.map(({ schema }) => object({ p: schema }))
      const send = await roundTrip(framework, place, schemas, { engine })
      for (const [index, { name, values }] of tried.entries()) {
        for (const p of values) expect.soft(await send(index, p), name).toEqual({ p })
      }
    })
  })

  test.each(FIELDS)('a field whose shape depends on the branch, in %s', async (place) => {
    const send = await roundTrip(framework, place, [either(closed({ p: integer }), closed({ p: point }))])
    for (const p of [1, points[0]]) expect(await send(0, p)).toEqual({ p })
  })

  test.each(FORMS)("objects as the JSON text of Swagger UI's inputs, in %s", async (place) => {
    const send = await roundTrip(framework, place, [object({ p: list(point) }), object({ p: object({ at: point }) })])
    const typed = (value) => JSON.stringify(value, undefined, 2)
    expect(await send(0, points.map(typed))).toEqual({ p: points })
    expect(await send(0, [typed(points[0])])).toEqual({ p: [points[0]] })
    expect(await send(1, typed({ at: points[0] }))).toEqual({ p: { at: points[0] } })
  })
})
