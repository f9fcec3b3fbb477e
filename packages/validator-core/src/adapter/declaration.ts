import type { RequestOptions } from '../options/options.ts'
import type { RouteSpec } from '../types/route.ts'

/** What a piece of middleware was made of, for tools that describe an app. */
export interface Declaration {
  readonly spec: RouteSpec<never>
  readonly options: RequestOptions<never>
}

// From the global registry, so that any copy of this package finds it.
export const DECLARATION: unique symbol = Symbol.for('gatepost.declaration')
