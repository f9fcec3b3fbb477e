import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { engines } from '../../test-support/engines.ts'
import { anyName } from '../../test-support/json-arbitraries.ts'
import { schemaWithValues } from '../../test-support/near-values.ts'
import { snapshotOf, unusual } from '../../test-support/unusual-values.ts'

const parameters = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) }
const compileAll = (schema, options) =>
  engines.map((engine) => compile(schema, { engine, strict: false, onWarning() {}, ...options }))

// A model is a schema, and its samples: a value that a handler has, with that value as it should be once filtered.

const anyText = fc.string({
  unit: fc.constantFrom(...'a"\\/<\n\u0000\u001f\u007f\u2028é😀', '\ud800', '\udc00'),
  maxLength: 4,
})
const anyOdd = fc.constantFrom(
  undefined,
  Number.NaN,
  -1 / 0,
  -0,
  1e21,
  () => 1,
  Symbol.iterator,
  new Date(0),
  new Date(Number.NaN),
  Object(1),
  Object('a'),
  Object(false),
  new Map([[1, 2]]),
  Buffer.of(1),
)
const leaf = (schema, values) => ({ schema, sample: values.map((value) => ({ given: value, kept: value })) })
const anyWhole = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    anyText,
    anyOdd,
    fc.sparseArray(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(anyName, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  ),
})).value

const leaves = [
  leaf({ type: 'string' }, anyText),
  leaf({ type: ['number', 'null'] }, fc.double()),
  leaf(
    { type: 'string', format: 'date-time' },
    fc.date({ min: new Date(0), max: new Date(2 ** 42), noInvalidDate: true }),
  ),
  leaf({}, anyWhole),
]

const listOf = ({ schema, sample }) => ({
  schema: { type: 'array', items: schema },
  sample: fc
    .array(sample, { maxLength: 3 })
    .map((items) => ({ given: items.map(({ given }) => given), kept: items.map(({ kept }) => kept) })),
})

function recordOf([members, style]) {
  const declared = members.filter(({ role }) => role !== 'undeclared')
  const schemaOf = (some) => ({
    type: 'object',
    properties: Object.fromEntries(
      some.map(({ name, role, model }) => [name, { allOf: [model.schema], writeOnly: role === 'writeOnly' }]),
    ),
  })
  const whole = schemaOf(declared)
  const schema = {
    plain: whole,
    closed: { ...whole, additionalProperties: false },
    parts: { allOf: declared.length === 0 ? [whole] : declared.map((one) => schemaOf([one])) },
    branches: {
      anyOf: [{ type: 'null' }, { type: 'object' }, whole, { required: ['never'], additionalProperties: true }],
    },
    outcome: { type: 'object', if: { required: ['never'] }, else: whole },
  }[style]
  const entries = fc.tuple(
    ...members.map(({ name, role, model }) => model.sample.map((sample) => ({ name, role, ...sample }))),
  )
  const sample = entries
    .chain((all) => fc.shuffledSubarray(all))
    .map((some) => ({
      given: Object.fromEntries(some.map(({ name, given }) => [name, given])),
      kept: Object.fromEntries(some.filter(({ role }) => role === 'shown').map(({ name, kept }) => [name, kept])),
    }))
  return { schema, sample }
}

function hidden({ schema, sample }) {
  const hide = ({ given, kept }) => ({ given: { secret: 1, toJSON: () => given }, kept })
  return { schema, sample: sample.map(hide) }
}

const anyModel = fc.letrec((tie) => ({
  model: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'model' },
    fc.constantFrom(...leaves),
    tie('container'),
    tie('container').map(hidden),
  ),
  container: fc.oneof(tie('model').map(listOf), tie('record'), tie('record')),
  record: fc
    .tuple(
      fc.uniqueArray(
        fc.record({
          name: anyName,
          role: fc.constantFrom('shown', 'shown', 'writeOnly', 'undeclared'),
          model: tie('model'),
        }),
        { selector: ({ name }) => name, maxLength: 4 },
      ),
      fc.constantFrom('plain', 'closed', 'parts', 'branches', 'outcome'),
    )
    .map(recordOf),
})).container

test('stringify gives JSON.stringify of the filtered value', { timeout: 0 }, () => {
  let filtered = 0
  const anyCase = anyModel.chain(({ schema, sample }) =>
    fc.tuple(fc.constant(schema), fc.array(sample, { minLength: 3, maxLength: 3 })),
  )
  const holds = ([schema, samples]) => {
    for (const { stringify } of compileAll(schema)) {
      for (const { given, kept } of samples) {
        expect(stringify(given)).toEqual({ ok: true, text: JSON.stringify(kept) })
        if (JSON.stringify(given) !== JSON.stringify(kept)) filtered++
      }
    }
  }
  fc.assert(fc.property(anyCase, holds), parameters)
  expect(filtered).toBeGreaterThan(parameters.numRuns)
})

test('a date is written as by toJSON, on the days around each leap day too', () => {
  const { stringify } = compile({ items: true })
  const aroundLeapDay = fc.tuple(
    fc.constantFrom(1970, 1972, 2000, 2023, 2100, 2400, 9999),
    fc.integer({ min: -62, max: 307 }),
  )
  const anyDate = fc.oneof(
    fc.date(),
    fc.noBias(fc.integer({ min: 0, max: 2 ** 48 })).map((time) => new Date(time)),
    fc.noBias(aroundLeapDay).map(([year, day]) => new Date(Date.UTC(year, 2, day))),
  )
  const holds = (dates) => stringify(dates).text === JSON.stringify(dates)
  fc.assert(fc.property(fc.array(anyDate, { minLength: 60 }), holds), parameters)
})

/** Marks some of the properties' schemas. */
function withMarks(schema, mark, choices, key = '') {
  if (Array.isArray(schema)) return schema.map((each) => withMarks(each, mark, choices))
  if (schema?.constructor !== Object || ['const', 'enum', 'default', 'discriminator'].includes(key)) return schema
  const entries = Object.entries(schema).map(([name, each]) => {
    const inner = withMarks(each, mark, choices, key === 'properties' ? '' : name)
    const isMarked = key === 'properties' && inner?.constructor === Object && choices.next().value % 3 === 0
    return [name, isMarked ? { ...inner, [mark]: true } : inner]
  })
  return Object.fromEntries(entries)
}

const anyChoices = fc.infiniteStream(fc.noBias(fc.nat()))

test('on any schema, the engines write the same text, which passes', { timeout: 0 }, () => {
  let written = 0
  const holds = ({ schema, values }, choices) => {
    const [plain, marked] = [schema, withMarks(schema, 'writeOnly', choices)].map((each) => compileAll(each))
    for (const value of [...values, ...values.map((each) => unusual(each, choices))]) {
      const before = snapshotOf(value)
      for (const [one, other] of [plain, marked]) expect(other.stringify(value)).toEqual(one.stringify(value))
      expect(snapshotOf(value)).toEqual(before)
      const { text } = plain[1].stringify(value)
      if (text === undefined) continue
      expect(plain[0].is(JSON.parse(text))).toBe(true)
      written++
    }
  }
  fc.assert(fc.property(schemaWithValues, anyChoices, holds), parameters)
  expect(written).toBeGreaterThan(parameters.numRuns)
})

test('on any schema, the engines strip the same readOnly properties, which are those that they reject', {
  timeout: 0,
}, () => {
  let stripped = 0
  const holds = ({ schema, values }, choices, defaults) => {
    const marked = withMarks(schema, 'readOnly', choices)
    const [stripping, rejecting] = ['strip', 'reject'].map((readOnly) => compileAll(marked, { readOnly, defaults }))
    for (const value of values) {
      const before = snapshotOf(value)
      const [kept, refused] = [stripping, rejecting].map(([one, other]) => {
        const result = one.validate(value)
        expect(snapshotOf(other.validate(value))).toEqual(snapshotOf(result))
        return result
      })
      expect(snapshotOf(value)).toEqual(before)
      if (refused.ok) expect(snapshotOf(kept)).toEqual(snapshotOf(refused))
      if (refused.ok || !kept.ok || defaults) continue
      expect(new Set(refused.issues.map(({ keyword }) => keyword))).toEqual(new Set(['readOnly']))
      for (const { path } of refused.issues) {
        expect(
          Object.hasOwn(
            path.slice(0, -1).reduce((parent, key) => parent[key], kept.value),
            path.at(-1),
          ),
        ).toBe(false)
      }
      stripped++
    }
  }
  fc.assert(fc.property(schemaWithValues, anyChoices, fc.boolean(), holds), parameters)
  expect(stripped).toBeGreaterThan(parameters.numRuns / 100)
})
