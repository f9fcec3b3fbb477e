import type { JsonObject } from '../base/json/values.ts'

/** The fields of a document that the routes cannot tell. They are copied as they are. */
interface Preamble {
  readonly info: { readonly title: string; readonly version: string; readonly [field: string]: unknown }
  readonly servers?: readonly { readonly url: string; readonly [field: string]: unknown }[]
  readonly tags?: readonly { readonly name: string; readonly [field: string]: unknown }[]
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[]
  readonly externalDocs?: { readonly url: string; readonly description?: string }
  readonly [extension: `x-${string}`]: unknown
}

export interface OpenApiOptions extends Preamble {
  /** Goes under `components`, for `security` to name. */
  readonly securitySchemes?: Readonly<Record<string, JsonObject>>
  /** Chooses the operations. By default, those that have a validator. `path` is as in the document. */
  readonly include?: (route: { method: string; path: string; isValidated: boolean }) => boolean
  /** OpenAPI templates for paths that have none, such as regular expressions. An empty list leaves a path out. */
  readonly paths?: Readonly<Record<string, string | readonly string[]>>
}

/** An OpenAPI 3.1 document. It is plain JSON, and yours to change. */
export interface OpenApiDocument extends Preamble {
  openapi: string
  /** Operations by path, and then by method in lower case. */
  paths: Record<string, Record<string, JsonObject>>
  components: { schemas: JsonObject; securitySchemes?: JsonObject }
}
