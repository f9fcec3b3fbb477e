import type { JsonObject } from '../base/json/values.ts'
import { unusedName } from '../base/support/unused-name.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { type Endpoint, findEndpoints } from './endpoints.ts'
import type { Layer } from './layer.ts'
import type { OpenApiDocument, OpenApiOptions } from './options.ts'
import { describeParameters } from './parameters.ts'
import { describeRequestBody } from './request-body.ts'
import { describeResponses } from './responses.ts'
import { checkSecurity } from './route-keys.ts'
import { Schemas } from './schemas.ts'

/**
 * The OpenAPI 3.1 document for a router's layers, which are given in the order that they run.
 *
 * @example
 * describeLayers(
 *   [{ syntax: 'path-to-regexp', paths: [['/api'], ['/users/:id']], methods: ['GET'], middleware: [check, handler] }],
 *   { info: { title: 'Users', version: '1.0.0' } },
 * )
 */
export function describeLayers(layers: readonly Layer[], options: OpenApiOptions): OpenApiDocument {
  if (typeof options?.info?.title !== 'string' || typeof options.info.version !== 'string') {
    throw new TypeError("OpenAPI needs a title and a version, as in { info: { title: 'Shop', version: '1.0.0' } }.")
  }
  const { include: _include, paths: _paths, securitySchemes, ...preamble } = options
  const endpoints = findEndpoints(layers, options)
  const operationIds = assignOperationIds(endpoints)
  const schemas = new Schemas()
  const paths: OpenApiDocument['paths'] = {}
  for (const endpoint of endpoints) {
    checkSecurity(`${endpoint.method} ${endpoint.path}`, endpoint.routeKeys.security, options)
    const operation = describeOperation(endpoint, operationIds.get(endpoint), schemas)
    paths[endpoint.path] = { ...paths[endpoint.path], [endpoint.method.toLowerCase()]: operation }
  }
  const components = { schemas: schemas.named, securitySchemes }
  // The copy shares nothing with the app's own objects, and drops the fields that are `undefined`.
  return JSON.parse(JSON.stringify({ openapi: '3.1.0', ...preamble, paths, components }))
}

function describeOperation(endpoint: Endpoint, operationId: string | undefined, schemas: Schemas): JsonObject {
  const declarations = endpoint.checks.map(({ declaration }) => declaration)
  const parameters = describeParameters(endpoint, schemas)
  return {
    ...endpoint.routeKeys,
    hide: undefined,
    operationId,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: describeRequestBody(declarations, schemas),
    responses: describeResponses(declarations, schemas),
  }
}

/** The description that gives an endpoint its `operationId`. */
function namerOf({ checks }: Endpoint): Declaration['spec'] | undefined {
  return checks.map(({ declaration }) => declaration.spec).findLast(({ operationId }) => operationId !== undefined)
}

/** Ids must be unique. One route may make several operations, and those after the first get a number. */
function assignOperationIds(endpoints: readonly Endpoint[]): Map<Endpoint, string> {
  const owners = new Map<string, Endpoint>()
  const repeats: [string, Endpoint][] = []
  for (const endpoint of endpoints) {
    const spec = namerOf(endpoint)
    if (spec?.operationId === undefined) continue
    const owner = owners.get(spec.operationId)
    if (owner === undefined) owners.set(spec.operationId, endpoint)
    else if (namerOf(owner) === spec) repeats.push([spec.operationId, endpoint])
    else {
      throw new Error(
        `${owner.method} ${owner.path} and ${endpoint.method} ${endpoint.path} both have the operationId "${spec.operationId}". Rename one.`,
      )
    }
  }
  for (const [id, endpoint] of repeats) {
    owners.set(
      unusedName(id, (name) => owners.has(name)),
      endpoint,
    )
  }
  return new Map([...owners].map(([id, endpoint]) => [endpoint, id]))
}
