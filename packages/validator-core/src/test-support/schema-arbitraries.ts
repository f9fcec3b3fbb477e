import fc from 'fast-check'
import { anyJson, anyName, anyNumber, anyPrimitive, anyText, objectOf } from './json-arbitraries.ts'

export type SchemaObject = Record<string, unknown>
type Schema = SchemaObject | boolean

type Keywords = fc.Arbitrary<SchemaObject>

const keyword = (name: string, value: fc.Arbitrary<unknown>): Keywords => value.map((each) => ({ [name]: each }))
const oneKeyword = (names: string[], value: fc.Arbitrary<unknown>): Keywords =>
  fc.oneof(...names.map((name) => keyword(name, value)))
const some = (model: Record<string, fc.Arbitrary<unknown>>, ...requiredKeys: string[]): Keywords =>
  fc.record(model, { requiredKeys, noNullPrototype: true })
const merged = (parts: fc.Arbitrary<SchemaObject[]>): Keywords => parts.map((all) => Object.assign({}, ...all))

const count = fc.nat(3)
const names = fc.uniqueArray(anyName, { maxLength: 3 })
const typeName = fc.constantFrom('object', 'array', 'string', 'number', 'integer', 'boolean', 'null')
const pattern = fc.constantFrom('^a', 'b$', '^.*$', '^.$', '^[a-c]+$', '"', '\\\\', '^__', '\\d', '^(a+)+$')
const distinct = (value: fc.Arbitrary<unknown>, minLength: number, maxLength: number): fc.Arbitrary<unknown[]> =>
  fc.uniqueArray(value, { minLength, maxLength, selector: (each) => JSON.stringify(each) })

const assertion = fc.oneof(
  { arbitrary: keyword('type', fc.oneof(typeName, distinct(typeName, 1, 3))), weight: 3 },
  keyword('const', anyJson),
  keyword('enum', fc.oneof(distinct(anyJson, 1, 4), distinct(anyPrimitive, 17, 20))),
  oneKeyword(['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'], anyNumber),
  keyword('multipleOf', fc.constantFrom(2, 3, 0.5)),
  oneKeyword(['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'], count),
  keyword('pattern', pattern),
  keyword('format', fc.constantFrom('date', 'email', 'int32')),
  keyword('required', names),
  keyword('dependentRequired', objectOf(names)),
  keyword('uniqueItems', fc.boolean()),
  keyword('nullable', fc.boolean()),
)

const leaf: fc.Arbitrary<Schema> = fc.oneof(fc.boolean(), {
  arbitrary: merged(fc.array(assertion, { maxLength: 2 })),
  weight: 5,
})

/** Unions whose branches a property tells apart, well or badly, with or without `discriminator`. */
function taggedUnion(rest: fc.Arbitrary<Schema>): Keywords {
  const branches = fc.uniqueArray(fc.tuple(fc.oneof(anyText, anyPrimitive), fc.boolean(), rest), {
    minLength: 2,
    maxLength: 4,
    selector: ([tag]) => tag,
  })
  const shape = fc.tuple(
    fc.constantFrom('anyOf', 'oneOf'),
    anyName,
    branches,
    fc.option(rest, { freq: 2 }),
    fc.boolean(),
  )
  return shape.map(([union, property, tagged, untagged, isDeclared]) => {
    const schemas = tagged.map(([tag, isRequired, other]) => ({
      properties: { [property]: { const: tag } },
      ...(isRequired && { required: [property] }),
      allOf: [other],
    }))
    if (untagged !== null) return { [union]: [...schemas, untagged] }
    return isDeclared ? { [union]: schemas, discriminator: { propertyName: property } } : { [union]: schemas }
  })
}

/** `inPlace` applies to the same value, so only `child` may refer back: no cycle is endless. */
function applicator(inPlace: fc.Arbitrary<Schema>, child: fc.Arbitrary<Schema>): Keywords {
  const list = (schema: fc.Arbitrary<Schema>): fc.Arbitrary<Schema[]> =>
    fc.array(schema, { minLength: 1, maxLength: 3 })
  const rest = fc.oneof(fc.constant(false), child)
  return fc.oneof(
    { arbitrary: some({ properties: objectOf(child), required: names }, 'properties'), weight: 3 },
    keyword('properties', objectOf(leaf, { minLength: 10, maxLength: 20 })),
    keyword('patternProperties', objectOf(child, { maxLength: 2 }, pattern)),
    { arbitrary: oneKeyword(['additionalProperties', 'unevaluatedProperties', 'unevaluatedItems'], rest), weight: 3 },
    keyword('propertyNames', child),
    some({ prefixItems: list(child), items: rest }),
    some({ contains: child, minContains: count, maxContains: count }, 'contains'),
    { arbitrary: oneKeyword(['allOf', 'anyOf', 'oneOf'], list(inPlace)), weight: 3 },
    keyword('not', inPlace),
    some({ if: inPlace, then: inPlace, else: inPlace }, 'if'),
    keyword('dependentSchemas', objectOf(inPlace, { maxLength: 2 })),
    taggedUnion(inPlace).map((union) => ({ allOf: [union] })),
  )
}

const reference = keyword('$ref', fc.constantFrom('#', '#/$defs/shared'))

function schemaObject(depth: number, inPlaceExtra: fc.Arbitrary<Schema>): Keywords {
  const nested = (extra: fc.Arbitrary<Schema>): fc.Arbitrary<Schema> =>
    depth === 0 ? leaf : fc.oneof(leaf, schemaObject(depth - 1, extra))
  const inPlace = fc.oneof({ arbitrary: nested(inPlaceExtra), weight: 4 }, inPlaceExtra)
  const child = fc.oneof({ arbitrary: nested(reference), weight: 3 }, reference)
  const keywords = fc.oneof(assertion, { arbitrary: applicator(inPlace, child), weight: 3 })
  return merged(fc.array(keywords, { minLength: 1, maxLength: 3 }))
}

/** A well-formed 2020-12 schema over all keywords, with OpenAPI's `nullable` and `discriminator`. */
export const anySchema: fc.Arbitrary<SchemaObject> = fc
  .tuple(schemaObject(2, fc.constant({ $ref: '#/$defs/shared' })), schemaObject(1, leaf))
  .map(([root, shared]) => ({ ...root, $defs: { shared } }))
