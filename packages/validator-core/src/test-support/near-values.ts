import fc from 'fast-check'
import { anyJson, anyNumber, anyPrimitive, anyText, objectOf } from './json-arbitraries.ts'
import { anySchema, type SchemaObject } from './schema-arbitraries.ts'

type Value = fc.Arbitrary<unknown>

const DEEPEST = 4
const OBJECT_KEYWORD = /^(?:required|dependent.*|.*[pP]ropert.*)$/
const ARRAY_KEYWORD = /^(?:contains|.*[iI]tems)$/

/** Values that follow a schema loosely, so that many pass and many only just fail. */
function valueNear(root: SchemaObject): Value {
  // Built on demand, since a schema may be recursive.
  const near = (schema: unknown, depth: number): Value =>
    fc.infiniteStream(fc.nat()).chain((choices) => {
      const choose = (count: number): number => choices.next().value % count
      if (depth > DEEPEST) return anyPrimitive
      return choose(10) === 0
        ? anyJson
        : following(gather(schema, root, choose), (child) => near(child, depth + 1), choose)
    })
  return near(root, 0)
}

/** A random schema with values to try on it. */
export const schemaWithValues: fc.Arbitrary<{ schema: SchemaObject; values: unknown[] }> = anySchema.chain((schema) =>
  fc.array(valueNear(schema), { minLength: 1, maxLength: 12, size: 'max' }).map((values) => ({ schema, values })),
)

/** A schema, and one choice among the subschemas that apply to the same value. */
function gather(given: unknown, root: SchemaObject, choose: (count: number) => number): SchemaObject[] {
  if (typeof given !== 'object') return []
  const schema = given as SchemaObject
  const listed = (name: string): unknown[] => Object.values(schema[name] ?? {})
  const picked = ['anyOf', 'oneOf', 'dependentSchemas'].map(listed).map((list) => list[choose(list.length)])
  const target = schema.$ref && (schema.$ref === '#' ? root : (root.$defs as SchemaObject).shared)
  const conditional = choose(2) === 0 ? [schema.if, schema.then] : [schema.else]
  const others = [target, ...listed('allOf'), ...picked, ...conditional]
  return [schema, ...others.flatMap((other) => gather(other, root, choose))]
}

function following(
  schemas: SchemaObject[],
  near: (schema: unknown) => Value,
  choose: (count: number) => number,
): Value {
  const all = (name: string): unknown[] => schemas.flatMap((schema) => (name in schema ? [schema[name]] : []))
  const mentions = (keyword: RegExp): boolean => schemas.flatMap(Object.keys).some((name) => keyword.test(name))
  const allowed = [...all('const'), ...all('enum').flat()]
  if (allowed.length > 0) return fc.constantFrom(...allowed)

  const hinted = [...(mentions(OBJECT_KEYWORD) ? ['object'] : []), ...(mentions(ARRAY_KEYWORD) ? ['array'] : [])]
  const types = all('type').length > 0 ? all('type').flat() : hinted
  const type = types[choose(types.length)]
  if (type === 'object') {
    const declared = all('properties').flatMap((properties) => Object.entries(properties as SchemaObject))
    const members = [
      ...all('required').flatMap((names) => (names as string[]).map((name) => [name, true] as const)),
      ...declared.filter(() => choose(6) < (declared.length > 6 ? 2 : 5)),
    ]
    const entries = fc.tuple(...members.map(([name, schema]) => fc.tuple(fc.constant(name), near(schema))))
    const others = objectOf(near([...all('additionalProperties'), ...all('unevaluatedProperties')][0]), {
      maxLength: choose(3),
    })
    return fc.tuple(others, entries).map(([rest, named]) => ({ ...rest, ...Object.fromEntries(named) }))
  }
  if (type === 'array') {
    if (all('uniqueItems').includes(true) && choose(2) === 0) return longList
    const prefix = (all('prefixItems')[0] ?? []) as unknown[]
    const rest = fc.array(near([...all('items'), ...all('contains'), ...all('unevaluatedItems')][0]), { maxLength: 3 })
    const length = 1 + choose(6)
    return fc.tuple(fc.tuple(...prefix.map(near)), rest).map((parts) => parts.flat().slice(0, length))
  }
  if (type === 'string') return anyText
  return type === 'number' || type === 'integer' ? anyNumber : anyPrimitive
}

/** Long enough that duplicates are found by hashing. The last two items may repeat each other or an earlier one. */
const longList: Value = fc
  .tuple(
    fc.constantFrom<(index: number) => unknown>(
      Number,
      String,
      (a) => ({ a }),
      (a) => [a],
    ),
    anyJson,
    anyJson,
  )
  .map(([item, ...last]) => [...Array.from({ length: 40 }, (_, index) => item(index)), ...last])
