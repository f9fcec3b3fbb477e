import { parse } from 'node:querystring'

export type Schema = Record<string, unknown>

export type RouteSchemas = { params?: Schema; query?: Schema; headers?: Schema; body?: Schema }

export type Parts = { params?: unknown; query?: unknown; headers?: unknown; body?: unknown; cookies?: unknown }

export const formType = 'application/x-www-form-urlencoded'

/** A request before any framework has parsed it. Without a body, `body` is empty. */
export interface WireRequest {
  params: Record<string, string>
  query: string
  headers: Record<string, string>
  body: string
}

export function parseQuery(text: string): unknown {
  return parse(text, '&', '=', { maxKeys: 0 })
}

/** Parts as a framework hands them over. Every object is new, since some contenders decode in place. */
export function parseRequest({ params, query, headers, body }: WireRequest): Parts {
  const parseBody = headers['content-type'] === formType ? parseQuery : JSON.parse
  return {
    params: assign(params),
    query: parseQuery(query),
    headers: assign(headers),
    body: body === '' ? undefined : parseBody(body),
    cookies: headers.cookie === undefined ? undefined : parse(headers.cookie, '; '),
  }
}

// Key by key, as routers and Node's HTTP parser do: V8 lays out a spread copy differently.
function assign(source: Record<string, string>): Record<string, string> {
  const copy: Record<string, string> = {}
  for (const key in source) copy[key] = source[key] as string
  return copy
}
