import { mapValues } from '../../base/json/values.ts'
import type { RequestOptions } from '../../base/options/options.ts'
import { lastSnapshot, sharedSnapshot } from '../../base/support/snapshot.ts'
import type { RouteSpec } from '../../types/route.ts'

/** What a piece of middleware was made of, for tools that describe an app. */
export interface Declaration {
  readonly spec: RouteSpec<never>
  readonly options: RequestOptions<never>
}

/** For a route that has just been compiled. What the app does to its schemas later reaches neither the route nor this. */
export function declarationOf({ spec, options }: Declaration): Declaration {
  const { schemas } = options
  if (schemas === undefined) return { spec: sharedSnapshot(spec), options }
  // Compiling has copied each registered document that the route needs.
  const asRead = Array.isArray(schemas)
    ? schemas.map(lastSnapshot)
    : mapValues(schemas as Record<string, object>, lastSnapshot)
  return { spec: sharedSnapshot(spec), options: { ...options, schemas: asRead } }
}

// From the global registry, so that any copy of this package finds it.
export const DECLARATION: unique symbol = Symbol.for('gatepost.declaration')

/** One entry of a route table, for tools that describe an app. */
export interface DeclaredRoute {
  /** In upper case. */
  readonly method: string
  /** In full, with the table's prefix. */
  readonly path: string
  /** As `validate()` made it. */
  readonly middleware: object
}

/** Marks middleware that validates a table of routes. It holds a list of `DeclaredRoute`. */
export const ROUTES: unique symbol = Symbol.for('gatepost.routes')
