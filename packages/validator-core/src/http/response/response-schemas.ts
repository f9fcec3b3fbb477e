import { SchemaError } from '../../base/errors/schema-error.ts'
import { escapeSegment } from '../../base/json/pointer.ts'
import { isPlainObject } from '../../base/json/values.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { isStandardSchema, standardChecker } from '../../validator/libraries/standard-schema.ts'
import { type RouteConfiguration, readPart } from '../../validator/part-schema.ts'
import { Serialiser } from '../../validator/stages/serialiser.ts'
import { recipeOf } from '../../validator/validator.ts'

const STATUS_KEY = /^(?:[1-5](?:\d\d|XX)|default)$/
const WITHOUT_CONTENT = ['204', '304']

/** A serialiser for each key of `responses`. None decodes, since the client gets the response as it was checked. */
export function readResponseSchemas(responses: object, route: RouteConfiguration): Map<string, Serialiser> {
  return new Map(
    Object.entries(responses).map(([key, schema]) => {
      checkStatusKey(key)
      return [key, serialiserFor(key, schema, route)]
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

function slipIn(schema: unknown): string | undefined {
  if (schema === undefined) return 'It is undefined. Check its import, or leave the key out.'
  if (schema === null) return 'It is null. For a response without content, write {}.'
  const content = isPlainObject(schema) && schema.type === undefined ? schema.content : undefined
  const isByMediaType = isPlainObject(content) && Object.keys(content).some((key) => key.includes('/'))
  return isByMediaType ? 'It has "content", and so would check nothing. Put the schema of the JSON here.' : undefined
}

function serialiserFor(key: string, schema: unknown, route: RouteConfiguration): Serialiser {
  const part = `${key} response`
  const slip = slipIn(schema)
  if (slip !== undefined) throw new SchemaError(slip, { part })
  const isForeign = isStandardSchema(schema) && recipeOf(schema) === undefined
  const foreign = isForeign ? standardChecker(schema, undefined, route.settings) : undefined
  const filters = route.options.filterResponses === true
  // Another library's JSON Schema is needed only to filter by.
  const { graph } = readPart(part, isForeign && !filters ? true : schema, route)
  if (graph === undefined) {
    throw new SchemaError(
      'It offers no JSON Schema to filter by. Give it as a JSON Schema, or set filterResponses: false for this route.',
      { part },
    )
  }
  const serialiser = new Serialiser(graph, filters, foreign)
  if (filters && !WITHOUT_CONTENT.includes(key)) serialiser.warnOfGaps(part)
  return serialiser
}
