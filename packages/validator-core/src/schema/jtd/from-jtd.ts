import { checkSchema } from './check.ts'
import { translate } from './translate.ts'

type JsonSchema = Record<string, unknown>

/**
 * Translates a JSON Type Definition (RFC 8927) to a JSON Schema of draft 2020-12.
 * Throws a `SchemaError` if the definition is invalid.
 *
 * @example
 * const user = compile(fromJTD({ properties: { name: { type: 'string' }, age: { type: 'uint8' } } }))
 * user.is({ name: 'Ada', age: 36 }) // true
 */
export function fromJTD(schema: unknown): JsonSchema {
  checkSchema(schema)
  const translation = translate(schema)
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    // With an id, the result keeps its dialect and its references inside any other schema.
    // The id follows from the content, so that several results can stand side by side.
    $id: `urn:gatepost:jtd:${fingerprint(JSON.stringify(translation))}`,
    ...translation,
  }
}

/** FNV-1a in 64 bits, over code units. */
function fingerprint(text: string): string {
  let hash = 0xcbf29ce484222325n
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n)
  }
  return hash.toString(16)
}
