// Nothing depends on the engine, or on how many calls came before, and the three laws of decoding hold, also for
// values that no parser makes and for keywords that look around.

import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { engines } from '../test-support/engines.ts'
import { anyPrimitive } from '../test-support/json-arbitraries.ts'
import { schemaWithValues } from '../test-support/near-values.ts'
import { anyModel } from '../test-support/request-arbitraries.ts'
import { snapshotOf, unusual } from '../test-support/unusual-values.ts'

const parameters = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) }
const anyChoices = fc.infiniteStream(fc.noBias(fc.nat()))

const keywords = [
  { keyword: 'unlessBeside', validate: (name, _, __, { parentData }) => parentData?.[name] === undefined },
  { keyword: 'notAt', validate: (key, _, __, { parentDataProperty }) => parentDataProperty !== key },
]

const lookingAround = [
  { unlessBeside: 'a' },
  { notAt: 1 },
  { const: { $data: '1/b' } },
  { maximum: { $data: '/a' } },
  { minLength: { $data: '1/c' } },
]

/** Gives some of the subschemas a keyword that looks around, and some of the properties a default. */
function embellish(schema, additions, key = '') {
  if (Array.isArray(schema)) return schema.map((each) => embellish(each, additions))
  if (schema?.constructor !== Object || ['const', 'enum', 'default', 'discriminator'].includes(key)) return schema
  const entries = Object.entries(schema).map(([name, each]) => {
    const inner = embellish(each, additions, key === 'properties' ? '' : name)
    const isMember = key === 'properties' && inner?.constructor === Object && !('const' in inner)
    return [name, isMember ? { ...additions.next().value, ...inner } : inner]
  })
  return Object.fromEntries(entries)
}

const anyAddition = fc.oneof(
  { arbitrary: fc.constant({}), weight: 4 },
  { arbitrary: fc.oneof(anyPrimitive, fc.constant({})).map((value) => ({ default: value })), weight: 4 },
  fc.constantFrom(...lookingAround),
)

const modelWithValues = anyModel.chain(({ schema, value }) =>
  fc.array(value, { minLength: 4, maxLength: 4 }).map((values) => ({ schema, values })),
)

const anyCase = fc
  .tuple(fc.oneof(schemaWithValues, schemaWithValues, modelWithValues), fc.infiniteStream(anyAddition), anyChoices)
  .map(([{ schema, values }, additions, choices]) => ({
    schema: embellish(schema, additions),
    values: [...values, ...values.map((value) => unusual(value, choices))],
  }))

const anyPolicy = fc.record({
  coerce: fc.constantFrom(false, false, true),
  defaults: fc.constantFrom(true, true, false),
  unknownKeys: fc.constantFrom('schema', 'schema', 'strip', 'reject'),
})

const compileWith = (schema, options) =>
  compile(schema, { keywords, $data: true, strict: false, onWarning() {}, ...options })

function answerOf(validator, value) {
  const { ok, value: decoded, issues } = validator.validate(value)
  return { is: validator.is(value), ok, decoded: snapshotOf(decoded), issues }
}

test('cold, warm, interpreted and generated give one answer', { timeout: 0 }, () => {
  const verdicts = []
  const agree = ({ schema, values }, policy, depth) => {
    const options = { ...policy, limits: { depth } }
    const [interpreted, generated] = engines.map((engine) => compileWith(schema, { ...options, engine }))
    const expected = values.map((value) => answerOf(interpreted, value))
    expect(values.map((value) => answerOf(generated, value))).toEqual(expected)
    const auto = compileWith(schema, options)
    for (let calls = 0; calls < 40 + values.length; calls += values.length) {
      expect(values.map((value) => answerOf(auto, value))).toEqual(expected)
    }
    verdicts.push(...expected.map(({ ok }) => ok))
  }
  fc.assert(fc.property(anyCase, anyPolicy, fc.constantFrom(256, 256, 256, 2), agree), parameters)
  // Agreement would show little if nearly every value passed, or nearly none.
  expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThan(0.2)
  expect(verdicts.filter(Boolean).length / verdicts.length).toBeLessThan(0.8)
})

test.each(engines)('is and validate agree, and the three laws hold (%s)', { timeout: 0 }, (engine) => {
  let changed = 0
  const laws = ({ schema, values }, policy) => {
    const plain = compileWith(schema, { engine })
    const bare = compileWith(schema, { ...policy, engine, defaults: false })
    const filling = compileWith(schema, { ...policy, engine, defaults: true })
    for (const value of values) {
      const before = snapshotOf(value)
      expect(plain.validate(value).ok).toBe(plain.is(value))
      const result = filling.validate(value)
      expect(snapshotOf(value), 'the input is never changed').toEqual(before)
      if (result.ok) expect(plain.is(result.value), 'what is handed on satisfies the schema').toBe(true)
      if (!bare.validate(value).ok) continue
      expect(result.ok, 'a default never makes a valid value fail').toBe(true)
      if (result.value !== value) changed++
    }
  }
  fc.assert(fc.property(anyCase, anyPolicy, laws), parameters)
  expect(changed).toBeGreaterThan(parameters.numRuns / 2)
})

// Two branches that both recurse make the engines remember verdicts.
const branch = (more) => ({ properties: { limit: {}, kids: { items: { $ref: '#/$defs/node' } } }, ...more })
const treeSchemas = {
  'an own keyword': { withinLimit: true },
  $data: { properties: { size: { maximum: { $data: '3/limit' } } } },
}
const withinLimit = {
  keyword: 'withinLimit',
  validate(_, node, __, { path, rootData }) {
    const parent = path.slice(0, -2).reduce((value, key) => value[key], rootData)
    return node === null ? parent.limit > 0 : path.length === 0 || node.size <= parent.limit
  },
}

test.each(Object.entries(treeSchemas))(
  'a verdict by %s is not reused in another place',
  { timeout: 0 },
  (name, rule) => {
    const node = { allOf: [rule], anyOf: [branch({ required: ['never'] }), branch({})] }
    const schema = { $ref: '#/$defs/node', $defs: { node } }
    const validators = engines.map((engine) =>
      compile(schema, { engine, $data: true, keywords: [withinLimit], onWarning() {} }),
    )
    const verdicts = new Set()
    const leaves = [{ size: 0 }, { size: 1 }, { size: 2 }, ...(name === '$data' ? [] : [null])]
    const group = fc.record({ limit: fc.nat(4), kids: fc.array(fc.constantFrom(...leaves), { maxLength: 2 }) })
    const fits = ({ limit, kids }) => kids.every((kid) => (kid === null ? limit > 0 : kid.size <= limit))
    const holds = (groups) => {
      const roomy = Array.from({ length: 20 }, () => ({ limit: 9, kids: leaves }))
      const tree = { limit: 0, kids: [...roomy, ...groups].map((each) => ({ size: 0, ...each })) }
      const expected = groups.every(fits)
      for (const { is, validate } of validators) expect([is(tree), validate(tree).ok]).toEqual([expected, expected])
      verdicts.add(expected)
    }
    fc.assert(fc.property(fc.array(group, { maxLength: 3 }), holds), { ...parameters, numRuns: parameters.numRuns / 4 })
    expect(verdicts.size).toBe(2)
  },
)
