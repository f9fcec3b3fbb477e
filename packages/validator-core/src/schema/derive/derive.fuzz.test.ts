import { compile, omit, partial, pick, SchemaError } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { schemaWithValues } from '../../test-support/near-values.ts'

const parameters = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) }

const verdictOf = (schema) => compile(JSON.parse(JSON.stringify(schema)), { strict: false, onWarning() {} }).is
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
const mapValues = (record, map) => Object.fromEntries(Object.entries(record).map(([key, each]) => [key, map(each)]))

/** Nothing for a schema that describes no object. */
function attempt(derive) {
  try {
    return derive()
  } catch (error) {
    if (error instanceof SchemaError && /takes the schema of an object|does not declare/.test(error.message))
      return undefined
    throw error
  }
}

/** The most that deriving may give up: the value's own requirements for some names, and that unions are exclusive. */
function loosest(source, isOptional) {
  function loosen(schema) {
    if (!isObject(schema)) return schema
    const { $ref, oneOf, discriminator, minProperties, ...loose } = schema
    const stays = (names) => names.filter((name) => !isOptional(name))
    if (loose.required) loose.required = stays(loose.required)
    if (loose.dependentRequired) loose.dependentRequired = mapValues(loose.dependentRequired, stays)
    if (loose.dependentSchemas) loose.dependentSchemas = mapValues(loose.dependentSchemas, loosen)
    for (const key of ['then', 'else']) if (key in loose) loose[key] = loosen(loose[key])
    if (loose.anyOf) loose.anyOf = loose.anyOf.map(loosen)
    const conjuncts = [
      ...(loose.allOf ?? []),
      ...(oneOf ? [{ anyOf: oneOf }] : []),
      ...($ref ? [source.$defs.shared] : []),
    ]
    return conjuncts.length > 0 ? { ...loose, allOf: conjuncts.map(loosen) } : loose
  }
  const moved = (schema) => JSON.parse(JSON.stringify(schema).replaceAll('"$ref":"#"', '"$ref":"#/$defs/whole"'))
  return moved({ ...loosen(source), $defs: { ...source.$defs, whole: source } })
}

test('a whole valid value is a valid partial, and partial gives up nothing but requirements', { timeout: 0 }, () => {
  let gained = 0
  fc.assert(
    fc.property(schemaWithValues, ({ schema, values }) => {
      const before = JSON.stringify(schema)
      const derived = attempt(() => [partial(schema), partial(schema, { deep: true })])
      expect(JSON.stringify(schema)).toBe(before)
      if (derived === undefined) return
      const [isWhole, isPartial, isDeep, isLoose] = [schema, ...derived, loosest(schema, () => true)].map(verdictOf)
      for (const value of [...values, {}]) {
        if (isWhole(value)) expect([isPartial(value), isDeep(value)]).toEqual([true, true])
        if (isPartial(value)) expect(isLoose(value)).toBe(true)
        if (isPartial(value) && !isWhole(value)) gained++
      }
    }),
    parameters,
  )
  expect(gained).toBeGreaterThan(10)
})

test('pick and omit refuse what they took out, and give up nothing but its requirements', { timeout: 0 }, () => {
  let passed = 0
  fc.assert(
    fc.property(schemaWithValues, fc.nat(), ({ schema, values }, choice) => {
      const sent = [...new Set(values.filter(isObject).flatMap(Object.keys))].slice(0, 6)
      const declared = sent.filter((name) => attempt(() => omit(schema, [name])))
      const name = declared[choice % declared.length]
      if (name === undefined) return
      const cases = [
        { derived: omit(schema, [name]), isGone: (each) => each === name },
        { derived: pick(schema, [name]), isGone: (each) => each !== name },
      ]
      for (const { derived, isGone } of cases) {
        const [passes, isLoose] = [derived, loosest(schema, isGone)].map(verdictOf)
        const cut = (value) => Object.fromEntries(Object.entries(value).filter(([key]) => !isGone(key)))
        for (const value of [...values, ...values.filter(isObject).map(cut)].filter(passes)) {
          expect(isLoose(value)).toBe(true)
          if (!isObject(value)) continue
          const named = Object.keys(schema.properties ?? {}).concat(name)
          expect(Object.keys(value).filter((key) => named.includes(key) && isGone(key))).toEqual([])
          passed++
        }
      }
    }),
    parameters,
  )
  expect(passed).toBeGreaterThan(50)
})

const anyName = fc.constantFrom('a', 'b', 'c', 'd')
const anyBranch = fc
  .dictionary(anyName, fc.tuple(fc.constantFrom('string', 'number'), fc.boolean()), {
    minKeys: 1,
    noNullPrototype: true,
  })
  .map((fields) => ({
    type: 'object',
    properties: mapValues(fields, ([type]) => ({ type })),
    required: Object.keys(fields).filter((name) => fields[name][1]),
  }))
const anyUnion = fc.tuple(fc.constantFrom('oneOf', 'anyOf'), fc.array(anyBranch, { minLength: 2, maxLength: 3 }))
const anyValues = fc.array(fc.dictionary(anyName, fc.constantFrom('x', 1, null)), { minLength: 20, maxLength: 20 })

test('in a partial union, a field is checked by a branch that declares it', { timeout: 0 }, () => {
  fc.assert(
    fc.property(anyUnion, anyValues, ([keyword, branches], values) => {
      const source = { [keyword]: branches }
      const isPartial = verdictOf(partial(source))
      const isWhole = verdictOf(source)
      const fitsABranch = verdictOf({ anyOf: branches })
      for (const value of values) {
        const typesOf = (name) => branches.flatMap(({ properties }) => properties[name]?.type ?? [])
        const isChecked = ([name, field]) => typesOf(name).length === 0 || typesOf(name).includes(typeof field)
        if (isWhole(value)) expect(isPartial(value)).toBe(true)
        if (isPartial(value) && !fitsABranch(value)) expect(Object.entries(value).every(isChecked)).toBe(true)
      }
      for (const { properties } of branches) {
        for (const [name, { type }] of Object.entries(properties)) {
          expect(isPartial({ [name]: type === 'string' ? 'x' : 1 })).toBe(true)
        }
      }
    }),
    parameters,
  )
})
