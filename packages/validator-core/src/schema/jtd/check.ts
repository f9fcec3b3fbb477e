import { SchemaError } from '../../base/errors/schema-error.ts'
import { escapeSegment } from '../../base/json/pointer.ts'
import { isObject } from '../../base/json/values.ts'
import { type JtdSchema, type JtdSchemas, types } from './schema.ts'

interface SchemaPlace {
  readonly pointer: string
  /** The schemas around this place, outermost first. */
  readonly parents: readonly JtdSchema[]
}

interface Keyword {
  /** One schema takes keywords of one form only. Those without a form go with any. */
  readonly form?: string
  check(value: unknown, place: SchemaPlace): void
}

const keywords = new Map<string, Keyword>([
  ['definitions', { check: checkDefinitions }],
  ['metadata', { check: checkObject }],
  ['nullable', { check: checkBoolean }],
  ['ref', { form: 'ref', check: checkReference }],
  ['type', { form: 'type', check: checkType }],
  ['enum', { form: 'enum', check: checkEnum }],
  ['elements', { form: 'elements', check: checkSubschema }],
  ['properties', { form: 'properties', check: checkSubschemas }],
  ['optionalProperties', { form: 'properties', check: checkSubschemas }],
  ['additionalProperties', { form: 'properties', check: checkBoolean }],
  ['values', { form: 'values', check: checkSubschema }],
  ['discriminator', { form: 'discriminator', check: checkString }],
  ['mapping', { form: 'discriminator', check: checkSubschemas }],
])

/** Throws a `SchemaError` at the first breach of RFC 8927, section 2. */
export function checkSchema(schema: unknown): asserts schema is JtdSchema {
  const root: SchemaPlace = { pointer: '', parents: [] }
  checkSubschema(schema, root)
  checkCycles(schema.definitions ?? {}, root)
}

function checkSubschema(schema: unknown, place: SchemaPlace): asserts schema is JtdSchema {
  if (!isObject(schema)) fail('A JTD schema must be an object', place)
  if (place.parents.includes(schema)) fail('A JTD schema cannot contain itself; use "definitions" and "ref"', place)
  const inside: SchemaPlace = { pointer: place.pointer, parents: [...place.parents, schema] }
  let form: string | undefined
  for (const [name, value] of Object.entries(schema)) {
    if (value === undefined) continue
    const keyword = keywords.get(name)
    const here = enter(inside, name)
    if (!keyword) fail(`${JSON.stringify(name)} is no JTD keyword; extensions belong in "metadata"`, here)
    form ??= keyword.form
    if (keyword.form && keyword.form !== form) fail(`"${name}" cannot be part of a schema of the ${form} form`, here)
    keyword.check(value, here)
  }
  if (form === 'properties') checkPropertiesForm(schema, place)
  if (form === 'discriminator') checkDiscriminatorForm(schema, place)
}

function checkPropertiesForm({ properties, optionalProperties }: JtdSchema, place: SchemaPlace): void {
  if (!properties && !optionalProperties) {
    fail('"additionalProperties" needs "properties" or "optionalProperties" beside it', place)
  }
  const shared = Object.keys(optionalProperties ?? {}).find((name) => declares(properties, name))
  if (shared !== undefined) {
    fail('A property cannot be both required and optional', enter(place, 'optionalProperties', shared))
  }
}

function checkDiscriminatorForm({ discriminator, mapping }: JtdSchema, place: SchemaPlace): void {
  if (discriminator === undefined || !mapping) fail('"discriminator" and "mapping" need each other', place)
  for (const [tag, { properties, optionalProperties, nullable }] of Object.entries(mapping)) {
    const here = enter(place, 'mapping', tag)
    if (!properties && !optionalProperties) fail('A mapped schema needs "properties" or "optionalProperties"', here)
    if (nullable) fail('A mapped schema cannot be nullable; put "nullable" beside "discriminator"', here)
    if (declares(properties, discriminator) || declares(optionalProperties, discriminator)) {
      fail(`A mapped schema cannot declare the discriminator, ${JSON.stringify(discriminator)}`, here)
    }
  }
}

/** Every form but `ref` either ends or steps into the data, so only a chain of references can loop for ever. */
function checkCycles(definitions: JtdSchemas, root: SchemaPlace): void {
  for (const start of Object.keys(definitions)) {
    const visited = new Set<string>()
    for (let name: string | undefined = start; name !== undefined; name = definitions[name]?.ref) {
      if (visited.has(name)) fail('This reference cycle consumes no data', enter(root, 'definitions', name, 'ref'))
      visited.add(name)
    }
  }
}

function checkDefinitions(value: unknown, place: SchemaPlace): void {
  if (place.parents.length > 1) fail('"definitions" is only allowed at the root', place)
  checkSubschemas(value, place)
}

function checkSubschemas(value: unknown, place: SchemaPlace): void {
  checkObject(value, place)
  for (const [name, schema] of Object.entries(value)) checkSubschema(schema, enter(place, name))
}

function checkReference(value: unknown, place: SchemaPlace): void {
  checkString(value, place)
  if (!declares(place.parents[0]?.definitions, value)) fail(`There is no definition of ${JSON.stringify(value)}`, place)
  if (/[\ud800-\udfff]/u.test(value)) fail('A name with a lone surrogate cannot be written as a URI', place)
}

function checkType(value: unknown, place: SchemaPlace): void {
  checkString(value, place)
  if (!declares(types, value)) fail(`"type" must be one of ${Object.keys(types).join(', ')}`, place)
}

function checkEnum(value: unknown, place: SchemaPlace): void {
  if (!Array.isArray(value) || value.length === 0) fail('"enum" must be an array of at least one string', place)
  for (const [index, member] of value.entries()) checkString(member, enter(place, String(index)))
  if (new Set(value).size < value.length) fail('"enum" cannot list a value twice', place)
}

function checkObject(value: unknown, place: SchemaPlace): asserts value is object {
  if (!isObject(value)) fail('Expected an object', place)
}

function checkString(value: unknown, place: SchemaPlace): asserts value is string {
  if (typeof value !== 'string') fail('Expected a string', place)
}

function checkBoolean(value: unknown, place: SchemaPlace): void {
  if (typeof value !== 'boolean') fail('Expected true or false', place)
}

function declares(members: unknown, name: string): boolean {
  return isObject(members) && Object.hasOwn(members, name)
}

function enter({ pointer, parents }: SchemaPlace, ...keys: string[]): SchemaPlace {
  return { pointer: [pointer, ...keys.map(escapeSegment)].join('/'), parents }
}

function fail(reason: string, { pointer }: SchemaPlace): never {
  throw new SchemaError(reason, { pointer })
}
