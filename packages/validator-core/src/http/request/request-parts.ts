import type { JsonObject } from '../../base/json/values.ts'

/** A request as its framework parsed it. Properties named under `extra` stand beside the four parts. */
export interface RequestParts {
  readonly params?: unknown
  readonly query?: unknown
  readonly headers?: unknown
  readonly body?: unknown
}

// The four parts are spelt out because V8 reaches a property much faster by a fixed name.

export function partOf(request: RequestParts, name: string): unknown {
  if (name === 'body') return request.body
  if (name === 'query') return request.query
  if (name === 'params') return request.params
  return name === 'headers' ? request.headers : (request as JsonObject)[name]
}

export function setPart(request: JsonObject, name: string, value: unknown): void {
  if (name === 'body') request.body = value
  else if (name === 'query') request.query = value
  else if (name === 'params') request.params = value
  else if (name === 'headers') request.headers = value
  else request[name] = value
}
