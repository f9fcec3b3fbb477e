import { SchemaError } from '../../base/errors/schema-error.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { suggestion } from '../../base/support/suggestion.ts'

/** One entry of a table, found free of mistakes. */
export interface TableRoute<Middleware> {
  /** In upper case. */
  readonly method: string
  readonly path: string
  /** The method and the path as the table has it, such as `GET /users/:id`. */
  readonly name: string
  readonly middleware: Middleware
}

interface TableReading<Middleware> {
  /** The methods that the server can receive. An entry for another would never be used. */
  readonly methods: readonly string[]
  /** Makes middleware of a route's description. */
  validate(spec: JsonObject): Middleware
}

const QUERY_METHODS: readonly string[] = ['GET', 'HEAD', 'DELETE']

/**
 * Compiles every entry of a route table, or throws a `SchemaError` that names the first faulty one.
 *
 * @example
 * readTable([{ method: 'GET', path: '/users', schema }], { methods: http.METHODS, validate })
 */
export function readTable<Middleware>(table: unknown, style: TableReading<Middleware>): TableRoute<Middleware>[] {
  if (!Array.isArray(table)) throw new SchemaError('A route table must be an array of { method, path, … }.')
  const routes = Array.from(table, (entry, index) => readEntry(entry, index, style))
  const names = new Set<string>()
  for (const { name } of routes) {
    if (names.has(name)) throw new SchemaError(`The route table lists ${name} twice. Join the two entries.`)
    names.add(name)
  }
  return routes
}

function readEntry<Middleware>(
  entry: unknown,
  index: number,
  { methods, validate }: TableReading<Middleware>,
): TableRoute<Middleware> {
  const { method: given, path, ...description } = isObject(entry) ? entry : ({} as JsonObject)
  if (typeof given !== 'string' || typeof path !== 'string' || !path.startsWith('/')) {
    throw new SchemaError(`Entry ${index} of the route table needs a "method", and a "path" that starts with "/".`)
  }
  const method = given.toUpperCase()
  const name = `${method} ${path}`
  try {
    if (!methods.includes(method)) throw new SchemaError(`Unknown method "${given}".${suggestion(method, methods)}`)
    return { method, path, name, middleware: validate(toSpec(method, description)) }
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error
    const { reason, part, document, pointer } = error
    throw new SchemaError(`${reason} (In the route table, at ${name}.)`, {
      part,
      document,
      pointer: pointer || undefined,
    })
  }
}

function toSpec(method: string, description: JsonObject): JsonObject {
  if (!('schema' in description)) return description
  const { schema, ...spec } = description
  const part = QUERY_METHODS.includes(method) ? 'query' : 'body'
  if (part in spec) throw new SchemaError(`Here "schema" means "${part}". Give only one of them.`)
  return { ...spec, [part]: schema }
}
