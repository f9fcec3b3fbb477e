import { SchemaError } from '../../base/errors/schema-error.ts'
import { escapeSegment } from '../../base/json/pointer.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { isStandardSchema, standardChecker } from '../../validator/libraries/standard-schema.ts'
import { type RouteConfiguration, readPart } from '../../validator/part-schema.ts'
import type { Checker } from '../../validator/stages/outcome.ts'
import { SchemaChecker } from '../../validator/stages/schema-checker.ts'
import { recipeOf } from '../../validator/validator.ts'

const STATUS_KEY = /^(?:[1-5](?:\d\d|XX)|default)$/

/** A checker for each key of `responses`. None decodes, since the client gets the response as it is. */
export function readResponseSchemas(responses: object, route: RouteConfiguration): Map<string, Checker> {
  return new Map(
    Object.entries(responses).map(([key, schema]) => {
      checkStatusKey(key)
      return [key, checkerFor(`${key} response`, schema, route)]
    }),
  )
}

function checkStatusKey(key: string): void {
  if (STATUS_KEY.test(key)) return
  const hint = suggestion(key, STATUS_KEY.test(key.toUpperCase()) ? [key.toUpperCase()] : ['default'])
  throw new SchemaError(`"${key}" is no status such as 200, no range such as "4XX", and not "default".${hint}`, {
    part: 'responses',
    pointer: `/${escapeSegment(key)}`,
  })
}

function checkerFor(part: string, schema: unknown, route: RouteConfiguration): Checker {
  if (isStandardSchema(schema) && recipeOf(schema) === undefined) {
    return standardChecker(schema, undefined, route.settings)
  }
  const graph = schema === undefined ? undefined : readPart(part, schema, route).graph
  if (graph === undefined) throw new SchemaError('It is undefined. Check its import, or leave the key out.', { part })
  return new SchemaChecker(graph, undefined)
}
