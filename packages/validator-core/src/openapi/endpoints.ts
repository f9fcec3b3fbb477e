import type { JsonObject } from '../base/json/values.ts'
import { remember } from '../base/support/remember.ts'
import { DECLARATION, type Declaration, type DeclaredRoute, ROUTES } from '../http/adapter/declaration.ts'
import type { Layer } from './layer.ts'
import type { OpenApiOptions } from './options.ts'
import { routeKeysOf } from './route-keys.ts'
import { align, type Template, templatesOf, variableNames, writeTemplate } from './template.ts'

const EVERYDAY_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']
const OPENAPI_METHODS = [...EVERYDAY_METHODS, 'HEAD', 'OPTIONS', 'TRACE']

/** A validator that runs for an endpoint. */
interface Check {
  readonly declaration: Declaration
  /** The key under which it sees each variable of the endpoint's path, if it does. */
  readonly keys: readonly (string | undefined)[]
}

/** One method on one path. */
export interface Endpoint {
  readonly method: string
  readonly path: string
  readonly template: Template
  /** What `path` calls each of the template's variables. */
  readonly names: readonly string[]
  readonly checks: readonly Check[]
  /** Its summary, its security and the like. */
  readonly routeKeys: JsonObject
}

/** Validators that hand the request on, and so also run for later routes. */
interface Guard {
  readonly layer: Step
  readonly template: Template
  readonly declarations: readonly Declaration[]
}

/** A layer, or an entry of the route table that a layer holds. */
type Step = Layer & { readonly table?: Layer }

/** The endpoints to describe, each with every validator that a request to it passes. */
export function findEndpoints(layers: readonly Layer[], options: OpenApiOptions): Endpoint[] {
  const { include = ({ isValidated }) => isValidated, paths } = options
  const guards: Guard[] = []
  const endpoints = new Map<string, Endpoint>()
  const namesByOutline = new Map<string, string[]>()

  function addEndpoint(layer: Layer, method: string, template: Template): void {
    const keys = template.variables.map(({ name }) => name)
    const checks = [
      ...checksBefore(guards, layer, method, template),
      ...declarationsOf(layer.middleware).map((declaration) => ({ declaration, keys })),
    ].filter((check, index, all) => all.findIndex((other) => isSameCheck(check, other)) === index)
    const names = namesByOutline.get(template.outline) ?? variableNames(template)
    const path = writeTemplate(template, names)
    if (!include({ method, path, isValidated: checks.length > 0 })) return
    const routeKeys = routeKeysOf(checks.map(({ declaration }) => declaration))
    if (template.error !== undefined) {
      if (routeKeys.hide) return
      throw template.error
    }

    // The first route answers, unless all that it checks is also checked on the way to a later one.
    const key = `${method} ${template.outline}`
    const earlier = endpoints.get(key)?.checks ?? []
    if (!earlier.every((check) => checks.some((other) => isSameCheck(check, other)))) return
    if (!routeKeys.hide) remember(namesByOutline, template.outline, () => names)
    endpoints.set(key, { method, path, template, names, checks, routeKeys })
  }

  for (const layer of layers.flatMap(withTableEntries)) {
    const declarations = declarationsOf(layer.middleware)
    const handsOn = layer.isPrefix || declarationsOf(layer.middleware.slice(-1)).length > 0
    const templates = templatesOf(layer, paths)
    if (!handsOn || layer.table !== undefined) {
      for (const template of templates) for (const method of methodsOf(layer)) addEndpoint(layer, method, template)
    }
    if (!handsOn || declarations.length === 0) continue
    for (const template of templates) {
      if (template.error !== undefined) throw template.error
      guards.push({ layer, template, declarations })
    }
  }
  // Only now, since a hidden route still answers in the place of a later one.
  return [...endpoints.values()].filter(({ routeKeys }) => !routeKeys.hide)
}

function checksBefore(guards: readonly Guard[], route: Layer, method: string, template: Template): Check[] {
  // A fallback on a regular expression is no part of the API just because a validator stands before everything.
  if (template.error !== undefined) return []
  const checks: Check[] = []
  let previous: Guard | undefined
  for (const guard of guards) {
    const keys = runsFor(guard.layer, route, method) && align(guard.template, template, guard.layer.isPrefix ?? false)
    if (!keys || (previous !== undefined && hides(previous, guard))) continue
    checks.push(...guard.declarations.map((declaration) => ({ declaration, keys })))
    previous = guard
  }
  return checks
}

function runsFor({ methods, scope }: Layer, route: Layer, method: string): boolean {
  const isInScope = scope === undefined || scope === route.scope
  return isInScope && (methods?.some((each) => each.toUpperCase() === method) ?? true)
}

/** After an entry has matched, a table goes on only to narrower ones: `/users/me` hides a later `/users/:id`. */
function hides(earlier: Guard, later: Guard): boolean {
  const { table } = earlier.layer
  return table !== undefined && table === later.layer.table && !align(earlier.template, later.template, false)
}

function isSameCheck(one: Check, other: Check): boolean {
  return one.declaration === other.declaration
}

function methodsOf({ methods }: Layer): string[] {
  const given = methods?.map((method) => method.toUpperCase())
  // Only `all()` gives one route both of these.
  if (given === undefined || (given.includes('GET') && given.includes('TRACE'))) return EVERYDAY_METHODS
  return given.filter((method) => OPENAPI_METHODS.includes(method) && !(method === 'HEAD' && given.includes('GET')))
}

function declarationsOf(middleware: readonly unknown[]): Declaration[] {
  return middleware.flatMap((each) => (each as { [DECLARATION]?: Declaration } | undefined)?.[DECLARATION] ?? [])
}

/** A route table needs no router, so each of its entries is a route. */
function withTableEntries(layer: Layer): Step[] {
  const entries = layer.middleware.flatMap(
    (each) => (each as { [ROUTES]?: readonly DeclaredRoute[] } | undefined)?.[ROUTES] ?? [],
  )
  const steps = entries.map(
    ({ method, path, middleware }): Step => ({
      syntax: 'path-to-regexp',
      paths: [[path]],
      methods: method === 'ALL' ? undefined : [method],
      middleware: [middleware],
      table: layer,
    }),
  )
  return [...steps, layer]
}
