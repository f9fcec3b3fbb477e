import type { Parts, RouteSchemas, Schema, WireRequest } from '../route.ts'

/** A request as its client writes it. A `body` that is text is sent as it is, and any other as JSON. */
export interface Sample {
  params?: Record<string, string>
  query?: string
  headers?: Record<string, string>
  body?: unknown
}

/** A keyword in the shape that both Gatepost and Ajv take. */
export interface OwnKeyword {
  keyword: string
  type: 'string'
  validate(value: unknown, text: string): boolean
}

/** What an application adds to Ajv to get the verdicts and values that Gatepost gives. */
export interface AjvGlue {
  schemas?: RouteSchemas
  keywords?: OwnKeyword[]
  /** Changes the request in place before it is checked. */
  before?(request: Parts): void
  /** Changes the request in place once it has passed. */
  after?(request: Parts): void
}

/** One kind of everyday route, with requests that it accepts and requests that it refuses. */
export interface RouteKind {
  schemas: RouteSchemas & { cookies?: Schema }
  options?: { unknownKeys?: 'strip'; $data?: true; keywords?: OwnKeyword[] }
  /** The media type of its bodies, by default `application/json`. */
  contentType?: string
  ajv?: AjvGlue
  valid: Sample[]
  invalid: Sample[]
}

export function object(properties: Record<string, Schema>, required: string[] = []): Schema {
  return { type: 'object', properties, ...(required.length > 0 && { required }) }
}

export function closedObject(properties: Record<string, Schema>, required: string[] = []): Schema {
  return { ...object(properties, required), additionalProperties: false }
}

export function text(maxLength: number): Schema {
  return { type: 'string', minLength: 1, maxLength }
}

export function oneOfTexts(...choices: string[]): Schema {
  return { type: 'string', enum: choices }
}

export function queries(...texts: string[]): Sample[] {
  return texts.map((query) => ({ query }))
}

export function bodies(...values: unknown[]): Sample[] {
  return values.map((body) => ({ body }))
}

const browserHeaders = {
  host: 'api.example.com',
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0',
  accept: 'application/json',
  'accept-language': 'en-GB,en;q=0.9',
  'accept-encoding': 'gzip, deflate, br',
}

export function toWire({ contentType = 'application/json' }: RouteKind, sample: Sample): WireRequest {
  const body = typeof sample.body === 'string' ? sample.body : (JSON.stringify(sample.body) ?? '')
  const bodyHeaders = body !== '' && { 'content-type': contentType, 'content-length': `${Buffer.byteLength(body)}` }
  const headers = { ...browserHeaders, ...bodyHeaders, ...sample.headers }
  // Through JSON, so that the strings are flat like those from a socket, not V8's lazy concatenations.
  return JSON.parse(JSON.stringify({ params: sample.params ?? {}, query: sample.query ?? '', headers, body }))
}
