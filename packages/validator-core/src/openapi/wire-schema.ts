import { isContainer, isObject, type JsonObject } from '../base/json/values.ts'
import { omittedIn } from '../schema/keywords/object/omitted-names.ts'

/** These say what the server does with a value, and nothing about what is sent. */
const SERVER_KEYWORDS = ['decode', 'transform', 'errorMessage', 'collectionFormat', 'typeof', 'instanceof', '$async']

/** The schemas that admit more than they were written to, since a `$data` check has been left out. */
const loosened = new WeakSet<object>()

/** A schema as a client needs it. Its subschemas have already been through here. */
export function forTheWire(schema: JsonObject): JsonObject {
  const kept = Object.entries(schema).filter(([name, value]) => !SERVER_KEYWORDS.includes(name) && !isFromData(value))
  const written = Object.fromEntries(kept)
  if (refusesOmittedAnyway(written)) delete written.propertyNames
  // Under these keywords, a subschema that admits more would refuse what the server accepts.
  if (isLoose(written.not)) delete written.not
  if (isLoose(written.if)) for (const name of ['if', 'then', 'else']) delete written[name]
  if (isLoose(written.oneOf)) {
    written.anyOf ??= written.oneOf
    delete written.oneOf
  }
  if (Object.values(schema).some((value) => isFromData(value) || isLoose(value))) loosened.add(written)
  return written
}

/** `pick` and `omit` list the names that they took out, which a closed object does not need. */
function refusesOmittedAnyway({
  propertyNames,
  properties,
  patternProperties,
  additionalProperties,
}: JsonObject): boolean {
  const names = omittedIn(propertyNames)
  if (names === undefined || additionalProperties !== false || patternProperties !== undefined) return false
  return !names.some((name) => isObject(properties) && Object.hasOwn(properties, name))
}

function isFromData(value: unknown): boolean {
  return isObject(value) && typeof value.$data === 'string'
}

function isLoose(value: unknown): boolean {
  return isContainer(value) && (loosened.has(value) || Object.values(value).some(isLoose))
}
