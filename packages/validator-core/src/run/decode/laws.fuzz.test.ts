import { compile, compileRequest } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { deepFreeze, fields } from '../../test-support/decoding.ts'
import { engines } from '../../test-support/engines.ts'
import { anyPrimitive } from '../../test-support/json-arbitraries.ts'
import { schemaWithValues } from '../../test-support/near-values.ts'
import { anyModel } from '../../test-support/request-arbitraries.ts'

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }

const isContainer = (value) => typeof value === 'object' && value !== null
const mapEntries = (object, change) => Object.fromEntries(Object.entries(object).map(change))
const noise = ['', ' ', 'null', '0', '1,2', 'a, b', 'on', '[1]', '{"a":"1"}', null, 0, [], {}, ['1', '2'], { 0: '1' }]

/** A value as a client may send it: as text or typed, with a few parts wrong or unknown, and with any prototype. */
function disguise(value, isText, choices) {
  const oneIn = (count) => choices.next().value % count === 1
  const junk = () => structuredClone(noise[choices.next().value % noise.length])
  function rewrite(part) {
    if (!isContainer(part)) return isText ? `${part}` : part
    const child = (each) => (oneIn(25) ? junk() : rewrite(each))
    if (Array.isArray(part)) return isText && part.length === 1 && oneIn(2) ? child(part[0]) : part.map(child)
    const object = mapEntries(part, ([key, each]) => [key, isText && oneIn(15) ? JSON.stringify(each) : child(each)])
    if (oneIn(6)) object.unknown = junk()
    return oneIn(3) ? Object.setPrototypeOf(object, null) : object
  }
  return rewrite(value)
}

/** Objects as their entries, which compare rightly whatever the keys are called. */
function spelledOut(value, arrange) {
  if (!isContainer(value)) return value
  if (Array.isArray(value)) return value.map((item) => spelledOut(item, arrange))
  return { entries: arrange(Object.keys(value)).map((key) => [key, spelledOut(value[key], arrange)]) }
}

const ordered = (value) => spelledOut(value, (keys) => keys)
const unordered = (value) => spelledOut(value, (keys) => keys.sort())

const anyChoices = fc.infiniteStream(fc.noBias(fc.nat()))

const anyPolicy = fc.record({
  part: fc.constantFrom('params', 'query', 'headers', 'body', 'body'),
  contentType: fc.constantFrom('application/json', 'application/json', 'application/x-www-form-urlencoded'),
  coerce: fc.constantFrom(undefined, undefined, undefined, true, false),
  defaults: fc.constantFrom(true, true, true, false),
  unknownKeys: fc.constantFrom('schema', 'strip', 'reject'),
})

/** Holds every law for each value, and gives the shares of them that passed and that were changed. */
function checkLaws(cases) {
  const counts = { all: 0, passed: 0, changed: 0 }
  const laws = ({ schema, values }, { part, contentType, ...policy }, choices) => {
    const options = { ...policy, strict: false, onWarning() {} }
    const isText = policy.coerce ?? (part !== 'body' || contentType !== 'application/json')
    const [interpreted, generated] = engines.map((engine) => {
      const route = compileRequest({ [part]: schema }, { ...options, engine })
      return (sent) => {
        const { value, error } = route.validate({ headers: { 'content-type': contentType }, [part]: deepFreeze(sent) })
        return { value: value?.[part], issues: error?.issues }
      }
    })
    const { is } = compile(schema, { strict: false, onWarning() {} })
    for (const value of values) {
      const sent = disguise(value, isText, choices)
      const outcome = interpreted(sent)
      expect(ordered(generated(sent))).toEqual(ordered(outcome))
      counts.all++
      if (outcome.issues !== undefined) continue
      counts.passed++
      if (JSON.stringify(outcome.value) !== JSON.stringify(sent)) counts.changed++
      expect(is(outcome.value)).toBe(true)
      // Outside a body, null stands for a part that was not sent.
      if (outcome.value === null) continue
      for (const decode of [interpreted, generated]) {
        expect(unordered(decode(outcome.value))).toEqual(unordered(outcome))
      }
    }
  }
  fc.assert(fc.property(cases, anyPolicy, anyChoices, laws), settings)
  return { passed: counts.passed / counts.all, changed: counts.changed / counts.all }
}

const modelWithValues = anyModel.chain(({ schema, value }) =>
  fc.array(value, { minLength: 4, maxLength: 4 }).map((values) => ({ schema, values })),
)

test('the laws hold for schemas as routes have them', () => {
  const { passed, changed } = checkLaws(modelWithValues)
  expect(passed).toBeGreaterThan(0.5)
  expect(passed).toBeLessThan(0.95)
  expect(changed).toBeGreaterThan(0.3)
})

/** Gives about half of the properties a default, which their schemas need not accept. */
function withDefaults(schema, defaults, key = '') {
  if (Array.isArray(schema)) return schema.map((each) => withDefaults(each, defaults))
  if (!isContainer(schema) || key === 'const' || key === 'enum') return schema
  return mapEntries(schema, ([name, each]) => {
    const inner = withDefaults(each, defaults, name)
    const given = key === 'properties' && isContainer(each) ? defaults.next().value : undefined
    return [name, given === undefined ? inner : { ...inner, default: given }]
  })
}

test('the laws hold for schemas of any keywords', () => {
  const defaults = fc.infiniteStream(fc.oneof(fc.constantFrom(undefined, undefined, {}, []), anyPrimitive))
  const cases = fc
    .tuple(schemaWithValues, defaults)
    .map(([{ schema, values }, given]) => ({ schema: withDefaults(schema, given), values }))
  const { passed, changed } = checkLaws(cases)
  expect(passed).toBeGreaterThan(0.3)
  expect(changed).toBeGreaterThan(0.05)
})

/** The fields that spell a value in brackets. An empty container has none, so it is sent as JSON. */
function toFields(name, value, repeats) {
  if (!isContainer(value)) return [[name, `${value}`]]
  if (Object.keys(value).length === 0) return [[name, JSON.stringify(value)]]
  const isRepeated = repeats && Array.isArray(value) && !value.some(isContainer)
  return Object.entries(value).flatMap(([key, each]) => toFields(isRepeated ? name : `${name}[${key}]`, each, repeats))
}

/** `[]` is also the text of a one-item list of strings. */
const isAmbiguous = (value) => JSON.stringify(value).includes('[]')

test('a valid value that is sent as a query decodes to itself', () => {
  let compared = 0
  const roundTrip = ({ schema, values }, repeats, engine, unknownKeys) => {
    const route = compileRequest({ query: schema }, { engine, unknownKeys, defaults: false, onWarning() {} })
    for (const value of values.filter((each) => !isAmbiguous(each))) {
      const search = new URLSearchParams(Object.entries(value).flatMap(([key, each]) => toFields(key, each, repeats)))
      const { value: decoded, error } = route.validate({ query: fields(`${search}`) })
      expect(error?.issues).toBeUndefined()
      expect(unordered(decoded.query)).toEqual(unordered(value))
      compared++
    }
  }
  const policies = fc.constantFrom('schema', 'strip', 'reject')
  fc.assert(fc.property(modelWithValues, fc.boolean(), fc.constantFrom(...engines), policies, roundTrip), settings)
  expect(compared).toBeGreaterThan(2 * settings.numRuns)
})
