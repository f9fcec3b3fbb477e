import type { Parts, RouteSchemas, Schema } from '../workloads/route.ts'

/** What a route is measured for, so that each library can use its best settings: speed when warm, or starting soon. */
export type Purpose = 'accept' | 'start'

export type Outcome = { ok: true; value: Parts } | { ok: false; error: Error }

export type Route = (request: Parts) => Outcome

export type Issue = { message?: string }

/** Each file in `validators/` exports one of these as `validator`. */
export interface Validator {
  /** Whether its routes convert text and fill in defaults. */
  decodes: boolean
  /** The standard's verdict: formats are annotations, and the document stays as it is. */
  compileVerdict(schema: Schema): Promise<(document: unknown) => boolean>
  /** Asserts formats, fills in defaults, and converts text in every part but the body. */
  compileRoute(schemas: RouteSchemas, purpose: Purpose): Route
}
